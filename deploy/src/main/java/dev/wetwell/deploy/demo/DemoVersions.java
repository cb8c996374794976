package dev.wetwell.deploy.demo;

import dev.wetwell.config.station.StationSource;
import dev.wetwell.foundation.file.DurableFile;
import dev.wetwell.historian.folder.DataFolder;
import dev.wetwell.historian.state.StationVersion;
import dev.wetwell.historian.state.StationVersion.Cause;
import dev.wetwell.historian.state.StationVersions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;

/** A made-up past for the demo's station file, so that there are versions to compare. */
final class DemoVersions {
  private static final String MADE_UP = "# A made-up earlier version.\n";
  private static final String WEBHOOK =
      "\nnotifications:\n  recipients:\n    on-call: {webhook: https://hooks.example.org/%s}\n";

  private DemoVersions() {}

  /** With its earlier versions. */
  static Path writeStationFile(DemoFolder folder) throws IOException {
    Path stationFile = folder.writeStationFile();
    DurableFile.makeFolder(folder.dataDir());
    Instant now = Instant.now();
    String second =
        MADE_UP
            + Files.readString(stationFile)
                .replace("start: 1.7 m", "start: 1.8 m")
                .replace("high_level: 2.0 m", "high_level: 2.05 m");
    String first = second.replace("alternation: rotate", "alternation: fixed");
    StationVersions versions = new StationVersions(new DataFolder(folder.dataDir()));
    versions.add(
        new StationVersion(
            now.minus(Duration.ofDays(40)),
            Cause.START,
            new StationSource(stationFile.toString(), first + WEBHOOK.formatted("a"), Map.of())));
    versions.add(
        new StationVersion(
            now.minus(Duration.ofDays(9)),
            Cause.RELOAD,
            new StationSource(stationFile.toString(), second + WEBHOOK.formatted("b"), Map.of())));
    return stationFile;
  }
}
