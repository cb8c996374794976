package dev.wetwell.historian.replay;

import dev.wetwell.controller.cause.FloodAccount;
import dev.wetwell.controller.unit.Durations;
import dev.wetwell.controller.unit.Measure;
import dev.wetwell.historian.incident.IncidentRecord;
import dev.wetwell.historian.incident.RecordEnding;
import dev.wetwell.historian.incident.RecordHeader;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A replay for people: in the station's time and units. */
public final class ReplayText {
  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");
  private static final DateTimeFormatter DAY =
      DateTimeFormatter.ofPattern("uuuu-MM-dd '(UTC'xxx')'", Locale.ROOT);
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("HH:mm:ss.S", Locale.ROOT);
  private static final DateTimeFormatter WHEN =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

  private final RecordHeader header;
  private final PrintWriter out;
  private String day = "";

  private ReplayText(RecordHeader header, PrintWriter out) {
    this.header = header;
    this.out = out;
  }

  public static void list(List<Path> records, PrintWriter out) {
    if (!records.isEmpty()) {
      out.println(printable("Records in " + records.get(0).getParent() + ", oldest first:"));
      records.forEach(record -> out.println(printable("  " + record.getFileName())));
      out.println();
    }
  }

  public static Replay.Verdict write(Path file, IncidentRecord record, PrintWriter out) {
    ReplayText text = new ReplayText(record.header(), out);
    text.head(file);
    Replay.Verdict verdict = Replay.of(record, text::line);
    text.account(Review.of(record));
    text.foot(verdict);
    return verdict;
  }

  /** A record holds users' text, which must not steer the terminal or forge a line. */
  public static String printable(String text) {
    return UNPRINTABLE.matcher(text).replaceAll("?");
  }

  private void head(Path file) {
    print("Record " + file);
    print(
        "Station %s, %s at %s. Times are in %s."
            .formatted(
                header.station(),
                header.alarm(),
                WHEN.format(local(Instant.ofEpochMilli(header.alarmEpochMs()))),
                header.zoneId()));
  }

  private void line(Replay.Line line) {
    ZonedDateTime time = local(line.time());
    if (!DAY.format(time).equals(day)) {
      day = DAY.format(time);
      print("");
      print(day);
    }
    String level =
        Double.isNaN(line.levelM()) ? "-" : header.unitSystem().show(Measure.LEVEL, line.levelM());
    String what =
        switch (line.kind()) {
          case "level" -> "";
          case "reason" -> line.subject() + ": " + line.text();
          case "difference" -> "DIFFERS in " + line.subject() + ": " + line.text();
          default -> line.subject() + " " + line.kind() + ": " + line.text();
        };
    String from = line.audit() == null ? "" : " (from " + line.audit().from() + ")";
    print("%s %10s  %s%s".formatted(TIME.format(time), level, what, from).stripTrailing());
  }

  private void account(Review review) {
    print("");
    Stream.of(review.outcome(), review.cause()).filter(Objects::nonNull).forEach(this::print);
    for (FloodAccount.Sentence sentence : review.sentences()) {
      print("  " + WHEN.format(local(sentence.time())) + "  " + sentence.text());
    }
    review.caveats().forEach(this::print);
  }

  private void foot(Replay.Verdict verdict) {
    print("");
    print(
        "%s scans in %s. %s"
            .formatted(
                verdict.scans(),
                Durations.show(verdict.durationMs()),
                verdict.ending().sentence()));
    if (verdict.isIdentical()) {
      print(
          "The replay is identical to the live run"
              + (verdict.ending() == RecordEnding.UNFINISHED
                  ? ", as far as the record goes."
                  : "."));
    } else if (!verdict.differences().isEmpty()) {
      print("The timeline is what the station did. " + verdict.severity().conclusion);
      print("The first difference of each sort:");
      for (Replay.Line line : verdict.differences()) {
        print(
            "  %s, scan %s, %s: %s"
                .formatted(
                    WHEN.format(local(line.time())), line.scan(), line.subject(), line.text()));
      }
    }
  }

  private ZonedDateTime local(Instant time) {
    return time.atZone(header.zoneId());
  }

  private void print(String line) {
    out.println(printable(line));
  }
}
