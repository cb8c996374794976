package dev.wetwell.deploy.admin;

import dev.wetwell.deploy.cli.DataDirOption;
import dev.wetwell.deploy.cli.ExitStatus;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.historian.backup.Restore;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "restore",
    sortOptions = false,
    description = "Set up a station's data folder and station file from a backup.")
public final class RestoreCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "A file that backup wrote.")
  Path file;

  @Mixin DataDirOption data;

  @Option(
      names = "--station",
      paramLabel = "FILE",
      description = "Where to write the station file. Default: in the data folder.")
  @Nullable Path station;

  @Option(
      names = "--force",
      description = "Set aside what the data folder already holds. Nothing is deleted.")
  boolean force;

  @Override
  public Integer call() throws BadInput, IOException {
    Restore.Done done = Restore.from(file, data.folder(), station, force);
    done.warnings().forEach(warning -> spec.commandLine().getErr().println("Warning: " + warning));
    PrintWriter out = spec.commandLine().getOut();
    out.printf(
        "Restored %s as it was at %s.%n",
        done.station().isEmpty() ? "the station" : "station " + done.station(), done.made());
    done.setAside().ifPresent(aside -> out.println("What the folder held is now in " + aside));
    out.println("Stop the old controller if it still runs, then start this one:");
    out.printf(
        "  wetwell run %s --data-dir %s%n",
        done.stationFile().map(RestoreCommand::forShell).orElse("STATION"),
        forShell(data.root.toRealPath()));
    return ExitStatus.DONE;
  }

  private static String forShell(Path path) {
    String text = path.toString();
    return text.matches("[\\w./+-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
  }
}
