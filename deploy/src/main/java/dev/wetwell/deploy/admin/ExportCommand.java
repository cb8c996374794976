package dev.wetwell.deploy.admin;

import dev.wetwell.config.StationFile;
import dev.wetwell.config.station.StationSource;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.history.History;
import dev.wetwell.controller.point.Point;
import dev.wetwell.controller.unit.UnitSystem;
import dev.wetwell.deploy.cli.DataDirOption;
import dev.wetwell.deploy.cli.ExitStatus;
import dev.wetwell.deploy.cli.Flags;
import dev.wetwell.foundation.file.NewerFormat;
import dev.wetwell.foundation.quantity.Quantity;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.Words;
import dev.wetwell.foundation.time.TimeRange;
import dev.wetwell.foundation.time.TypedTime;
import dev.wetwell.historian.export.Export;
import dev.wetwell.historian.folder.DataFolder;
import dev.wetwell.historian.folder.StoreHealth;
import dev.wetwell.historian.history.HistoryFile;
import dev.wetwell.historian.history.salvage.Salvaged;
import dev.wetwell.historian.state.LastGoodStation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "export",
    sortOptions = false,
    description = "Write a station's records as CSV. It may be running.")
public final class ExportCommand implements Callable<Integer> {
  private static final List<String> KINDS =
      List.of("events", "trends", "daily", "monthly", "overflows");

  @Spec CommandSpec spec;

  @Parameters(
      arity = "0..1",
      paramLabel = "KIND",
      description =
          "events, trends, daily, monthly or overflows. With none, all five go into the folder that --output names.")
  @Nullable String kind;

  @Mixin DataDirOption data;

  @Option(
      names = "--from",
      paramLabel = "WHEN",
      description =
          "A date or time in the station's zone, such as 2026-01-31, 2026-01 or \"2026-01-31 08:00\".")
  @Nullable String from;

  @Option(
      names = "--to",
      paramLabel = "WHEN",
      description = "The last day, month or year to include, or the time to stop at.")
  @Nullable String to;

  @Option(
      names = "--point",
      arity = "1..*",
      split = ",",
      paramLabel = "ID",
      description = "The trends to write, such as well/level. Default: all.")
  List<String> pointIds = new ArrayList<>();

  @Option(
      names = "--step",
      paramLabel = "T",
      description = "Write trends in even steps, such as 15min, with the least, mean and most.")
  @Nullable String step;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Default: standard output.")
  Path output = Path.of("-");

  private ZoneId zone = ZoneOffset.UTC;
  private UnitSystem units = UnitSystem.SI;
  private List<String> pumps = List.of();

  @Override
  public Integer call() throws BadInput, IOException {
    List<String> kinds = kinds();
    DataFolder folder = data.existing();
    Path scratch = Path.of(System.getProperty("java.io.tmpdir"));
    try (HistoryFile history = HistoryFile.openToSalvage(folder, scratch)) {
      learnStation(folder);
      TimeRange range = Flags.range(from, to, new TypedTime(zone, Instant.now()));
      Export export = new Export(history, zone, units, range, Instant.now());
      Map<String, ExportTarget.Table> tables = new LinkedHashMap<>();
      for (String each : kinds) {
        tables.put(each, table(each, export));
      }
      write(tables, folder);
      return history.damage().map(damage -> report(damage, kinds)).orElse(ExitStatus.DONE);
    } catch (History.Unavailable e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private int report(HistoryFile.Damage damage, List<String> kinds) {
    boolean incomplete =
        damage.salvaged().incomplete().stream()
            .flatMap(part -> kindsOf(part).stream())
            .anyMatch(kinds::contains);
    spec.commandLine()
        .getErr()
        .printf(
            "Warning: %s. %s. The export is %s.%n",
            damage.cause(), damage.salvaged().summary(), incomplete ? "incomplete" : "whole");
    return incomplete ? ExitStatus.INCOMPLETE : ExitStatus.DONE;
  }

  private static List<String> kindsOf(Salvaged.Part part) {
    return switch (part) {
      case EVENTS, CLOCK_MARKS -> List.of("events");
      case TRENDS -> List.of("trends");
      case TOTALS -> List.of("daily", "monthly");
      case OVERFLOWS -> List.of("overflows");
    };
  }

  private boolean printing() {
    return output.toString().equals("-");
  }

  private List<String> kinds() throws BadInput {
    if (kind == null) {
      if (printing()) {
        throw new BadInput(
            "Say what to export, straight after the word export: "
                + Words.either(KINDS)
                + ". Or give --output a folder for all five");
      }
      return KINDS;
    }
    String word = Words.lower(kind);
    if (!KINDS.contains(word)) {
      throw new BadInput(
          "There is no export "
              + Words.quoted(kind)
              + "; the nearest is "
              + Words.nearest(word, KINDS).orElseThrow()
              + ", of "
              + Words.either(KINDS));
    }
    if (!word.equals("trends") && (step != null || !pointIds.isEmpty())) {
      throw new BadInput("--point and --step are for trends, not for " + word);
    }
    return List.of(word);
  }

  private void learnStation(DataFolder folder) throws NewerFormat {
    try {
      StationSource source =
          LastGoodStation.read(folder)
              .orElseThrow(
                  () -> new IOException("the data folder has no copy of the station file"));
      StationSettings settings = StationFile.parse(source).settings();
      zone = settings.zone();
      units = settings.units();
      pumps = settings.pumps().stream().map(pump -> pump.id()).toList();
    } catch (NewerFormat e) {
      throw e;
    } catch (BadInput | IOException e) {
      spec.commandLine()
          .getErr()
          .println("Warning: times are in UTC and volumes in m3, since " + StoreHealth.cause(e));
    }
  }

  private ExportTarget.Table table(String name, Export export)
      throws BadInput, History.Unavailable {
    return switch (name) {
      case "events" -> export::events;
      case "trends" -> trends(export);
      case "daily" -> out -> export.daily(out, pumps);
      case "monthly" -> out -> export.monthly(out, pumps);
      default -> export::overflows;
    };
  }

  private ExportTarget.Table trends(Export export) throws BadInput, History.Unavailable {
    List<History.Series> points = export.points(pointIds);
    if (step == null) {
      return out -> export.trends(out, points);
    }
    Duration length = Duration.ofMillis(Flags.read("--step", step, Quantity::durationMs));
    if (length.compareTo(Duration.ofSeconds(1)) < 0) {
      throw new BadInput("--step: found " + Words.quoted(step) + "; expected at least 1 s");
    }
    for (History.Series point : points) {
      if (point.type() == Point.Type.TEXT && !pointIds.isEmpty()) {
        throw new BadInput(
            "--step: " + point.point() + " is text, which has no mean; export it without --step");
      }
    }
    List<History.Series> numbers =
        points.stream().filter(point -> point.type() != Point.Type.TEXT).toList();
    return out -> export.steps(out, numbers, length);
  }

  private void write(Map<String, ExportTarget.Table> tables, DataFolder folder)
      throws BadInput, IOException, History.Unavailable {
    if (kind == null) {
      try {
        Files.createDirectories(output);
      } catch (IOException e) {
        throw new BadInput("--output: all five exports need a folder: " + StoreHealth.cause(e));
      }
    }
    for (Map.Entry<String, ExportTarget.Table> table : tables.entrySet()) {
      if (printing()) {
        ExportTarget.print(table.getValue(), spec.commandLine().getOut());
      } else {
        ExportTarget.save(
            table.getValue(),
            Files.isDirectory(output) ? output.resolve(table.getKey() + ".csv") : output,
            folder,
            ".csv");
      }
    }
  }
}
