package dev.wetwell.historian.replay;

import com.google.gson.JsonObject;
import dev.wetwell.foundation.json.Json;
import dev.wetwell.historian.incident.IncidentRecord;
import dev.wetwell.historian.incident.RecordHeader;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A replay as JSON, in SI and UTC. The timeline is written as it comes, a line to an entry. */
public final class ReplayJson {
  private record Entry(
      long scan, String time, double levelM, String subject, String event, String text) {}

  /** Those that JSON allows in a string, but a terminal would obey. */
  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cf}]");

  private final PrintWriter out;
  private String separator = "";

  private ReplayJson(PrintWriter out) {
    this.out = out;
  }

  public static Replay.Verdict write(
      Path file, List<Path> listed, IncidentRecord record, PrintWriter out) {
    ReplayJson json = new ReplayJson(out);
    RecordHeader header = record.header();
    out.print("{");
    json.member("record", file.toString());
    json.member("records", listed.stream().map(Path::toString).toList());
    json.member("station", header.station());
    json.member("time_zone", header.zone());
    json.member("alarm", header.alarm());
    json.member("alarm_time", Instant.ofEpochMilli(header.alarmEpochMs()).toString());
    out.print(",\n  \"timeline\": [");
    ReplayJson lines = new ReplayJson(out);
    Replay.Verdict verdict = Replay.of(record, line -> lines.item("    " + text(entry(line))));
    out.print("\n  ]");
    json.member("account", Review.of(record));
    json.member("scans", verdict.scans());
    json.member("duration_s", verdict.durationMs() / 1000.0);
    json.member("ending", verdict.ending());
    json.member("damage", verdict.damage());
    json.member("identical", verdict.isIdentical());
    json.member("differences", verdict.differences().stream().map(ReplayJson::entry).toList());
    out.println("\n}");
    return verdict;
  }

  private static JsonObject entry(Replay.Line line) {
    JsonObject entry =
        Json.tree(
                new Entry(
                    line.scan(),
                    line.time().toString(),
                    line.levelM(),
                    line.subject(),
                    line.kind(),
                    line.text()))
            .getAsJsonObject();
    if (line.audit() != null) {
      entry.asMap().putAll(Json.tree(line.audit()).getAsJsonObject().asMap());
    }
    return entry;
  }

  private void member(String name, @Nullable Object value) {
    item("  \"" + name + "\": " + text(value));
  }

  private void item(String text) {
    out.print(separator + "\n" + text);
    separator = ",";
  }

  private static String text(@Nullable Object value) {
    return UNPRINTABLE
        .matcher(Json.GSON.toJson(value))
        .replaceAll(
            found ->
                found
                    .group()
                    .chars()
                    .mapToObj("\\\\u%04x"::formatted)
                    .collect(Collectors.joining()));
  }
}
