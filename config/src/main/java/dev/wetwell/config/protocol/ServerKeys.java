package dev.wetwell.config.protocol;

import dev.wetwell.config.value.Address;
import dev.wetwell.config.yaml.Keys;
import dev.wetwell.config.yaml.Kind;

/** The keys that several of the station's servers have. */
final class ServerKeys {
  static final Kind NAMES = Kind.oneOrList("names", 0, 16, Kind.like("station.example.org"));
  static final Keys ANONYMOUS =
      new Keys().key("anonymous", Kind.words("none", "read"), "none", "What needs no login");

  private ServerKeys() {}

  static Keys listen(int port) {
    Kind address = Kind.like(String.valueOf(port), "0.0.0.0:" + port);
    return new Keys()
        .key("listen", address, Address.LOOPBACK + ":" + port, "A port alone is on loopback");
  }
}
