package dev.wetwell.hmi.broker;

import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A client id that no other station or entry has, and that is the same after a restart: the new
 * connection then replaces the dead one, whose will would otherwise say "offline" after our
 * "online".
 */
record ClientId(String text) {
  /** What every broker must accept. */
  private static final int LONGEST = 23;

  private static final Set<String> TAKEN = ConcurrentHashMap.newKeySet();

  static ClientId take(String stationId, URI broker) {
    for (int entry = 0; ; entry++) {
      byte[] name = (stationId + " " + broker + " " + entry).getBytes(StandardCharsets.UTF_8);
      String digest = UUID.nameUUIDFromBytes(name).toString().replace("-", "");
      String text = ("wetwell" + digest).substring(0, LONGEST);
      if (TAKEN.add(text)) {
        return new ClientId(text);
      }
    }
  }

  void release() {
    TAKEN.remove(text);
  }
}
