package dev.wetwell.deploy.cli;

import dev.wetwell.config.StationFile;
import dev.wetwell.config.station.Station;
import dev.wetwell.foundation.text.BadInput;
import java.io.PrintWriter;
import java.nio.file.Path;
import picocli.CommandLine.Parameters;

/** The station file that most commands take. */
public final class StationArgument {
  @Parameters(index = "0", paramLabel = "STATION", description = "The station file (YAML).")
  public Path file;

  public Station load(PrintWriter err) throws BadInput {
    return told(StationFile.load(file), err);
  }

  /**
   * For the commands that need every signal on a device. They control nothing, so a setting that
   * defeats protection is only told of.
   */
  public Station loadWired(PrintWriter err) throws BadInput {
    return told(StationFile.loadSafe(file).sourced().station(), err);
  }

  private static Station told(Station station, PrintWriter err) {
    station.notices().forEach(err::println);
    return station;
  }
}
