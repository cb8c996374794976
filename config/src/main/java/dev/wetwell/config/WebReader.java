package dev.wetwell.config;

import dev.wetwell.config.telemetry.WebSettings;
import dev.wetwell.config.yaml.Section;
import dev.wetwell.config.yaml.Value;

/** Reads {@code web}. */
final class WebReader {
  private WebReader() {}

  static WebSettings read(Value value) {
    Section section = value.section("listen", "anonymous", "hosts");
    Address address = TelemetryReader.listen(section.get("listen"), 8080);
    return new WebSettings(
        address.host(),
        address.port(),
        TelemetryReader.anybodyMayRead(section.get("anonymous")),
        TelemetryReader.names(section.get("hosts")));
  }
}
