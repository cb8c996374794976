package dev.wetwell.historian;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.wetwell.config.station.StationSource;
import dev.wetwell.foundation.file.DamagedFile;
import dev.wetwell.historian.folder.DataFolder;
import dev.wetwell.historian.state.LastGoodStation;
import dev.wetwell.historian.state.StationVersion;
import dev.wetwell.historian.state.StationVersions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VersionWriterTest {
  private DataFolder folder;
  private StationVersions versions;

  @BeforeEach
  void open(@TempDir Path root) {
    folder = new DataFolder(root);
    versions = new StationVersions(folder);
  }

  @Test
  void eachFileThatRanIsKeptOnceHoweverQuicklyTheyFollow() throws IOException {
    VersionWriter writer = new VersionWriter(folder, source("a"));
    writer.reloaded(source("b"));
    writer.reloaded(source("a"));
    writer.write();
    new VersionWriter(folder, new StationSource("moved.yaml", "a", Map.of())).write();
    new VersionWriter(folder, new StationSource("s.yaml", "a", Map.of("io.yaml", "x"))).write();
    assertEquals(List.of("4 START a", "3 RELOAD a", "2 RELOAD b", "1 START a"), kept());
  }

  @Test
  void anUpgradedStationBeginsWithWhatItLastRanEvenIfTheFirstTryFails() throws IOException {
    Instant then = Instant.parse("2026-01-31T08:00:00Z");
    LastGoodStation.write(folder, source("old"));
    Files.setLastModifiedTime(folder.lastGoodStation(), FileTime.from(then));
    Files.createFile(folder.stationVersions());
    VersionWriter writer = new VersionWriter(folder, source("new"));
    assertThrows(IOException.class, writer::write);

    LastGoodStation.write(folder, source("new"));
    Files.delete(folder.stationVersions());
    writer.write();
    assertEquals(List.of("2 START new", "1 EARLIER old"), kept());
    assertEquals(then, versions.read(1).orElseThrow().since());
  }

  @Test
  void aDamagedVersionStaysAndTheFileInForceIsKeptAgain() throws IOException {
    new VersionWriter(folder, source("a")).write();
    Files.writeString(folder.stationVersions().resolve("1"), "garbled");
    new VersionWriter(folder, source("a")).write();
    assertEquals(List.of(2, 1), versions.numbers());
    assertThrows(DamagedFile.class, () -> versions.read(1));
  }

  @Test
  void theOldestGoBeyondTheCountAndBeyondTheBytes() throws IOException {
    Files.createDirectory(folder.stationVersions());
    for (int number = 1; number <= StationVersions.MAX_KEPT; number++) {
      Files.createFile(folder.stationVersions().resolve(Integer.toString(number)));
    }
    new VersionWriter(folder, source("a")).write();
    assertEquals(StationVersions.MAX_KEPT, versions.numbers().size());
    assertEquals(2, versions.numbers().get(StationVersions.MAX_KEPT - 1));

    Files.write(folder.stationVersions().resolve("99"), new byte[16 << 20]);
    new VersionWriter(folder, source("b")).write();
    assertEquals(List.of(102, 101, 100), versions.numbers());
  }

  @Test
  void theSampleOpens() throws IOException {
    DataFolder samples = new DataFolder(Path.of("src/test/resources/version-1"));
    assertEquals(
        new StationVersion(
            Instant.parse("2026-01-31T08:00:00Z"),
            StationVersion.Cause.RELOAD,
            new StationSource("lift.yaml", "version: 1\n", Map.of("io.yaml", "unit: 1\n"))),
        new StationVersions(samples).read(1).orElseThrow());
  }

  private List<String> kept() throws IOException {
    List<String> all = new ArrayList<>();
    for (int number : versions.numbers()) {
      StationVersion version = versions.read(number).orElseThrow();
      all.add(number + " " + version.cause() + " " + version.source().text());
    }
    return all;
  }

  private static StationSource source(String text) {
    return new StationSource("s.yaml", text, Map.of());
  }
}
