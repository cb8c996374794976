package dev.wetwell.deploy.admin;

import dev.wetwell.config.StationFile;
import dev.wetwell.config.setpoint.StartupSettings;
import dev.wetwell.config.station.StationSource;
import dev.wetwell.controller.Control;
import dev.wetwell.controller.history.History;
import dev.wetwell.deploy.cli.DataDirOption;
import dev.wetwell.deploy.cli.ExitStatus;
import dev.wetwell.deploy.cli.Flags;
import dev.wetwell.foundation.file.DamagedFile;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.time.TimeRange;
import dev.wetwell.foundation.time.TypedTime;
import dev.wetwell.historian.BestState;
import dev.wetwell.historian.folder.DataFolder;
import dev.wetwell.historian.format.SavedState;
import dev.wetwell.historian.history.HistoryFile;
import dev.wetwell.historian.state.LastGoodStation;
import dev.wetwell.historian.state.StateFiles;
import dev.wetwell.historian.state.StationVersion;
import dev.wetwell.historian.state.StationVersions;
import dev.wetwell.hmi.report.OperatingReport;
import dev.wetwell.hmi.report.ReportPeriod;
import dev.wetwell.hmi.report.ReportedStation;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "report",
    sortOptions = false,
    description = {
      "Write a station's operating report, to print and sign. It may be running.",
      "With neither --from nor --to, it covers the last 31 days of the record."
    })
public final class ReportCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Mixin DataDirOption data;

  @Option(
      names = "--from",
      paramLabel = "WHEN",
      description = "The first day, month or year, such as 2026-01-31 or 2026-01.")
  @Nullable String from;

  @Option(names = "--to", paramLabel = "WHEN", description = "The last one to include.")
  @Nullable String to;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE.html",
      description = "Where it goes; - is standard output.")
  Path output;

  @Override
  public Integer call() throws BadInput, IOException {
    DataFolder folder = data.existing();
    Path scratch = Path.of(System.getProperty("java.io.tmpdir"));
    try (HistoryFile history = HistoryFile.openToSalvage(folder, scratch)) {
      StationFile.Sourced file = station(folder);
      Instant now = Instant.now();
      ReportPeriod period = period(history, file.station().settings().zone(), now);
      List<String> cautions = cautions(history);
      OperatingReport report = report(file, folder, history, now, period);
      if (!cautions(history).equals(cautions)) {
        // It met damage half way, which the report itself must tell.
        report = report(file, folder, history, now, period);
      }
      write(report, folder);
      cautions(history).forEach(each -> spec.commandLine().getErr().println("Warning: " + each));
      return cautions(history).isEmpty() ? ExitStatus.DONE : ExitStatus.INCOMPLETE;
    } catch (History.Unavailable e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private static OperatingReport report(
      StationFile.Sourced file,
      DataFolder folder,
      HistoryFile history,
      Instant now,
      ReportPeriod period)
      throws IOException, History.Unavailable {
    Optional<SavedState> saved =
        BestState.in(folder, new StateFiles(folder).read()).map(BestState::state);
    ReportedStation.StateAt state =
        saved
            .map(
                its ->
                    new ReportedStation.StateAt(
                        its.retained(), Instant.ofEpochMilli(its.savedAtEpochMs())))
            .orElse(null);
    Control control =
        StartupSettings.of(file, saved.map(SavedState::setpoints).orElse(Map.of()))
            .activeSettings()
            .control();
    return OperatingReport.of(
        new ReportedStation(file.station(), control, history, state, now, cautions(history)),
        period);
  }

  private static List<String> cautions(HistoryFile history) {
    return history.damage().stream()
        .map(HistoryFile.Damage::salvaged)
        .filter(salvaged -> !salvaged.incomplete().isEmpty())
        .map(
            salvaged ->
                "The history is damaged, so this report may be incomplete. "
                    + salvaged.summary()
                    + ".")
        .toList();
  }

  private static StationFile.Sourced station(DataFolder folder) throws BadInput, IOException {
    StationSource source =
        lastRun(folder)
            .orElseThrow(
                () ->
                    new BadInput(
                        "--data-dir: %s has no copy of the station file, which gives the report its pumps, units and time zone; run the station on it once"
                            .formatted(folder.root())));
    return new StationFile.Sourced(StationFile.parse(source), source);
  }

  /** The newest of the file's versions has the same text as the last good station. */
  private static Optional<StationSource> lastRun(DataFolder folder) throws IOException {
    StationVersions versions = new StationVersions(folder);
    List<Integer> numbers = versions.numbers();
    try {
      Optional<StationSource> source = LastGoodStation.read(folder);
      if (source.isPresent() || numbers.isEmpty()) {
        return source;
      }
    } catch (DamagedFile e) {
      if (numbers.isEmpty()) {
        throw e;
      }
    }
    return versions.read(numbers.get(0)).map(StationVersion::source);
  }

  private ReportPeriod period(History history, ZoneId zone, Instant now)
      throws BadInput, History.Unavailable {
    TimeRange range = Flags.range(from, to, new TypedTime(zone, now));
    return ReportPeriod.choose(
        from == null ? null : range.from(), to == null ? null : range.to(), history, zone, now);
  }

  private void write(OperatingReport report, DataFolder folder)
      throws BadInput, IOException, History.Unavailable {
    PrintWriter out = spec.commandLine().getOut();
    ExportTarget.Table page = writer -> writer.write(report.html());
    if (output.toString().equals("-")) {
      ExportTarget.print(page, out);
      return;
    }
    ExportTarget.save(page, output, folder, ".html");
    if (Files.isRegularFile(output) && !output.startsWith("/dev")) {
      out.println("Wrote " + output + ". " + report.headline() + ".");
    }
  }
}
