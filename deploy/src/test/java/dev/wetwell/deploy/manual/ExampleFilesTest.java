package dev.wetwell.deploy.manual;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import com.google.gson.JsonObject;
import dev.wetwell.config.StationFile;
import dev.wetwell.config.station.Station;
import dev.wetwell.deploy.cli.ExitStatus;
import dev.wetwell.deploy.testing.Cli;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.office.settings.OfficeFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every file under config/examples does what it is there for. */
class ExampleFilesTest {
  private static final String STORM = "-design-storm.csv";

  @TempDir Path folder;

  static List<Path> files() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of(Cli.example("")))) {
      return files.filter(Files::isRegularFile).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("files")
  void runs(Path file) throws IOException, BadInput {
    String name = file.toString();
    if (name.endsWith(STORM)) {
      holds(name.replace(STORM, ".yaml"), file);
    } else if (!name.endsWith(".yaml")) {
      fail("Say here how to run " + file);
    } else if (Files.readString(file).contains("\noffice:")) {
      assertEquals(List.of(), OfficeFile.load(file).notices());
    } else {
      runsAsAStation(file);
    }
  }

  private void runsAsAStation(Path file) throws IOException, BadInput {
    Station station = StationFile.load(file);
    assertEquals(List.of(), station.notices());
    if (!station.settings().devices().isEmpty()) {
      StationFile.loadWired(file);
    }

    Cli check = Cli.run("check", file.toString(), "--json");
    assertNotEquals(ExitStatus.BAD_INPUT, check.status(), check.err());
    assertFalse(check.json().getAsJsonArray("findings").isEmpty());

    double flowM3s = station.settings().pumps().get(0).capacityM3s() / 2;
    String steady = "time (h),inflow (m3/s)\n0,%s\n2,%s\n".formatted(flowM3s, flowM3s);
    holds(file.toString(), Files.writeString(folder.resolve("steady.csv"), steady));
  }

  private static void holds(String station, Path inflow) {
    Cli run = Cli.run("simulate", station, "--inflow", inflow.toString(), "--step", "1s", "--json");
    assertEquals(ExitStatus.DONE, run.status(), run.err());
    JsonObject result = run.json();
    assertTrue(
        result.get("pumped_m3").getAsDouble() > result.get("inflow_m3").getAsDouble() / 2,
        run.out());
  }
}
