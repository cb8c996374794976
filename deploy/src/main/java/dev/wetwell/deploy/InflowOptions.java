package dev.wetwell.deploy;

import dev.wetwell.config.inflow.InflowFile;
import dev.wetwell.config.text.BadInput;
import dev.wetwell.hydraulics.routing.Hydrograph;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say what an inflow file leaves unsaid. */
final class InflowOptions {
  @Option(
      names = "--flow-unit",
      paramLabel = "U",
      description =
          "The unit of the inflow file's flows, if its header has none: cfs, L/s, m3/s, gpm...")
  @Nullable String flowUnit;

  @Option(
      names = "--column",
      paramLabel = "NAME",
      description = "The inflow file's column to use, if it has several.")
  @Nullable String column;

  Hydrograph read(Path file, PrintWriter err) throws BadInput {
    InflowFile read = InflowFile.read(file, new InflowFile.Options(flowUnit, column));
    read.warnings().forEach(err::println);
    return read.hydrograph();
  }
}
