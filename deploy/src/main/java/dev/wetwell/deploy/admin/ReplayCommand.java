package dev.wetwell.deploy.admin;

import dev.wetwell.deploy.cli.ExitStatus;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.historian.folder.DataFolder;
import dev.wetwell.historian.folder.StoreHealth;
import dev.wetwell.historian.incident.IncidentFolder;
import dev.wetwell.historian.incident.IncidentRecord;
import dev.wetwell.historian.replay.Replay;
import dev.wetwell.historian.replay.ReplayJson;
import dev.wetwell.historian.replay.ReplayText;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "replay",
    description =
        "Show an incident record as a timeline, and check that the logic decides it the same.",
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:identical to the live run",
      "1:this release decides differently",
      "2:no record, a damaged one, or bad usage"
    })
public final class ReplayCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(
      arity = "0..1",
      paramLabel = "RECORD",
      description = "An incident record. Given a folder, lists its records and replays the newest.")
  @Nullable Path given;

  @Option(
      names = "--data-dir",
      paramLabel = "DIR",
      description =
          "The station's data folder, as given to run. RECORD may then be a name from its list.")
  @Nullable Path dataDir;

  @Option(names = "--json", description = "Print one JSON document, in SI and UTC.")
  boolean json;

  @Override
  public Integer call() throws BadInput, IOException {
    try {
      Path target = target();
      List<Path> listed = Files.isDirectory(target) ? recordsIn(target) : List.of();
      return replay(listed.isEmpty() ? target : listed.get(listed.size() - 1), listed);
    } catch (IOException e) {
      throw new BadInput(ReplayText.printable(StoreHealth.cause(e)));
    }
  }

  private int replay(Path file, List<Path> listed) throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    if (!json) {
      // First, so that the others can be found even if the newest does not open.
      ReplayText.list(listed, out);
    }
    IncidentRecord record = IncidentRecord.open(file);
    Replay.Verdict verdict =
        json ? ReplayJson.write(file, listed, record, out) : ReplayText.write(file, record, out);
    if (verdict.damage() != null) {
      throw new IOException(verdict.damage());
    }
    return verdict.isIdentical() ? ExitStatus.DONE : ExitStatus.STATION_FAILS;
  }

  private Path target() throws BadInput {
    if (dataDir != null && !Files.isDirectory(dataDir)) {
      throw new BadInput(
          "--data-dir: there is no folder " + dataDir + "; name the one that run was given");
    }
    if (given == null) {
      if (dataDir == null) {
        throw new BadInput("Name an incident record, or the station's data folder with --data-dir");
      }
      return dataDir;
    }
    return dataDir == null || Files.exists(given)
        ? given
        : new DataFolder(dataDir).incidents().resolve(given);
  }

  private static List<Path> recordsIn(Path folder) throws BadInput, IOException {
    Path incidents = new DataFolder(folder).incidents();
    List<Path> records = IncidentFolder.records(Files.isDirectory(incidents) ? incidents : folder);
    if (records.isEmpty()) {
      throw new BadInput(
          "There is no incident record in "
              + folder
              + ". One is made at each high-level, overflow or pump-failure alarm");
    }
    return records;
  }
}
