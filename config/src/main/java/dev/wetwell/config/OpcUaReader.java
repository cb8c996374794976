package dev.wetwell.config;

import dev.wetwell.config.telemetry.OpcUaSettings;
import dev.wetwell.config.yaml.Section;
import dev.wetwell.config.yaml.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads {@code opcua}. */
final class OpcUaReader {
  private static final List<String> SECURITY = List.of("none", "sign", "sign-and-encrypt");

  private OpcUaReader() {}

  /** The server is open to all, so it runs only where the file asks for just that. */
  static @Nullable OpcUaSettings read(Value value) {
    Section section = value.section("listen", "security", "anonymous");
    Address address = TelemetryReader.listen(section.get("listen"), 4840);
    Value security = section.get("security");
    List<Value> modes =
        security.isScalar() ? List.of(security) : security.list("modes", 0, SECURITY.size());
    List<String> offered = modes.stream().flatMap(mode -> mode.word(SECURITY).stream()).toList();
    String only = "this version offers only security: [none] with anonymous: read";
    if (!TelemetryReader.anybodyMayRead(section.get("anonymous")) || !offered.contains("none")) {
      value.notice(only + "; the OPC UA server stays off");
      return null;
    }
    if (!offered.stream().allMatch("none"::equals)) {
      security.notice(only + "; the other modes are left out");
    }
    return new OpcUaSettings(address.host(), address.port());
  }
}
