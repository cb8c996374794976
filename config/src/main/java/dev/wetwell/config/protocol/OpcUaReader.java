package dev.wetwell.config.protocol;

import dev.wetwell.config.telemetry.OpcUaSettings;
import dev.wetwell.config.telemetry.OpcUaSettings.Security;
import dev.wetwell.config.value.Address;
import dev.wetwell.config.yaml.Section;
import dev.wetwell.config.yaml.Value;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads {@code opcua}. */
final class OpcUaReader {
  private static final List<String> SECURITY = List.of("none", "sign", "sign-and-encrypt");

  private OpcUaReader() {}

  static OpcUaSettings read(Value value) {
    Section section = value.section("listen", "security", "anonymous", "advertise");
    Address address = TelemetryReader.listen(section.get("listen"), 4840);
    return new OpcUaSettings(
        address.host(),
        address.port(),
        security(section.get("security")),
        TelemetryReader.anybodyMayRead(section.get("anonymous")),
        TelemetryReader.names(section.get("advertise")));
  }

  private static Set<Security> security(Value value) {
    if (!value.isGiven()) {
      return Set.of(Security.SIGN_AND_ENCRYPT);
    }
    return (value.isScalar() ? List.of(value) : value.list("modes", 1, SECURITY.size()))
        .stream()
            .flatMap(mode -> mode.word(SECURITY).stream())
            .map(word -> Security.valueOf(word.replace('-', '_').toUpperCase(Locale.ROOT)))
            .collect(Collectors.toUnmodifiableSet());
  }
}
