package dev.wetwell.hmi.notify;

import dev.wetwell.config.telemetry.NotifySettings.Email;
import dev.wetwell.config.telemetry.NotifySettings.ReportReader;
import dev.wetwell.controller.alarm.SystemFault;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.event.Note;
import dev.wetwell.controller.history.ClockLimits;
import dev.wetwell.controller.history.DayTotals;
import dev.wetwell.controller.history.History;
import dev.wetwell.controller.point.PointIds;
import dev.wetwell.controller.scan.StationClock;
import dev.wetwell.controller.scan.StatusLine;
import dev.wetwell.foundation.file.DamagedFile;
import dev.wetwell.foundation.text.Words;
import dev.wetwell.foundation.thread.Worker;
import dev.wetwell.hmi.notify.SentReports.Extent;
import dev.wetwell.hmi.report.OperatingReport;
import dev.wetwell.hmi.report.ReportPeriod;
import dev.wetwell.hmi.report.ReportedStation;
import dev.wetwell.hmi.station.ServedStation;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Mails each month's operating report once to each recipient that asks for it. A new recipient gets
 * the last month that has a record, and every month from then on.
 */
final class ReportMail {
  /** A clock that is wrong at a start is mostly set within this. */
  static final long STEADY_MS = 600_000;

  private static final long LOOK_MS = 30_000;
  private static final long FIRST_RETRY_MS = 300_000;
  private static final long LAST_RETRY_MS = 3_600_000;
  private static final int FAILURES_TO_ALARM = 3;
  private static final int MAX_MONTHS_BACK = 12;
  private static final String PART = "Monthly report";

  /** The way out. A failure's message is for people, and has no secret and no address. */
  @FunctionalInterface
  interface Post {
    void send(Email to, String subject, String text, OperatingReport report) throws IOException;
  }

  /** How the mail to one recipient is going. */
  private static final class Delivery {
    final ReportReader reader;
    final String mailbox;
    int failures;
    long nextTryMs = Long.MIN_VALUE;
    @Nullable YearMonth settledIn;

    Delivery(ReportReader reader) {
      this.reader = reader;
      mailbox = digest(reader.email().address());
    }
  }

  private final ServedStation station;
  private final History history;
  private final Path file;
  private final StationClock clock;
  private final Post post;
  private final List<Delivery> deliveries;
  private @Nullable Map<String, Map<String, Extent>> sent;
  private boolean unsaved;
  private long clockAheadMs;
  private long steadySinceMs;

  ReportMail(
      ServedStation station,
      History history,
      Path dataDir,
      List<ReportReader> readers,
      StationClock clock,
      Post post) {
    this.station = station;
    this.history = history;
    this.clock = clock;
    this.post = post;
    file = dataDir.resolve(SentReports.NAME);
    deliveries = readers.stream().map(Delivery::new).toList();
    deliveries.forEach(each -> line(station, each.reader).working("Nothing sent since the start."));
    steadySinceMs = clock.nowMs();
    clockAheadMs = clock.wallTime().toEpochMilli() - steadySinceMs;
  }

  /** Returns what stops it. */
  static Runnable start(ServedStation station, List<ReportReader> readers, Post post) {
    History history = station.history();
    Path dataDir = station.dataDir();
    if (readers.isEmpty() || history == null || dataDir == null) {
      readers.forEach(
          each -> line(station, each).failing("Without a data folder there is no report to send."));
      return () -> {};
    }
    ReportMail mail =
        new ReportMail(station, history, dataDir, readers, StationClock.system(0), post);
    return Worker.every("monthly report", LOOK_MS, mail::look).start()::stop;
  }

  /** Sends whatever is owed and due for a try, and waits for the server. */
  void look() {
    Instant now = clock.wallTime();
    if (!isSteady(now)) {
      return;
    }
    // By then the history has the month's last scan.
    YearMonth month =
        YearMonth.from(now.minusMillis(STEADY_MS).atZone(station.file().settings().zone()));
    for (Delivery each : deliveries) {
      if (!month.equals(each.settledIn) && clock.nowMs() >= each.nextTryMs) {
        try {
          if (!isBehindTheRecord(now)) {
            deliver(each, month);
            settled(each, month);
          }
        } catch (IOException | History.Unavailable e) {
          failed(each, String.valueOf(e.getMessage()).replaceFirst("\\.$", ""));
        } catch (RuntimeException e) {
          failed(each, "making it failed with " + e.getClass().getName());
          throw e;
        }
      }
    }
    save();
  }

  private boolean isSteady(Instant now) {
    long nowMs = clock.nowMs();
    long aheadMs = now.toEpochMilli() - nowMs;
    if (Math.abs(aheadMs - clockAheadMs) >= LOOK_MS) {
      steadySinceMs = nowMs;
      deliveries.forEach(each -> each.settledIn = null);
    }
    clockAheadMs = aheadMs;
    return nowMs - steadySinceMs >= STEADY_MS && now.toEpochMilli() >= ClockLimits.PLAUSIBLE_MS;
  }

  /** No right clock shows a time whose future has been recorded. */
  private boolean isBehindTheRecord(Instant now) throws History.Unavailable {
    Instant soon = now.plusMillis(STEADY_MS);
    return !history.spans(PointIds.PUMPS_CALLED, soon, soon.plus(Duration.ofDays(1)), 1).isEmpty();
  }

  private void deliver(Delivery delivery, YearMonth present)
      throws IOException, History.Unavailable {
    NavigableMap<YearMonth, Extent> recorded = recorded(present);
    if (recorded.isEmpty()) {
      return;
    }
    Map<String, Extent> months = sent().computeIfAbsent(delivery.mailbox, any -> new TreeMap<>());
    YearMonth first =
        months.keySet().stream()
            .map(YearMonth::parse)
            .filter(month -> month.isBefore(recorded.lastKey()))
            .min(Comparator.naturalOrder())
            .orElse(recorded.lastKey());
    for (Map.Entry<YearMonth, Extent> month : recorded.tailMap(first, true).entrySet()) {
      String key = month.getKey().toString();
      unsaved |= months.putIfAbsent(key, Extent.NOTHING) == null;
      Extent gone = months.getOrDefault(key, Extent.NOTHING);
      if (month.getValue().exceeds(gone)) {
        send(delivery.reader, month.getKey(), !gone.equals(Extent.NOTHING));
        months.put(key, month.getValue());
        unsaved = true;
        save();
      }
    }
  }

  private NavigableMap<YearMonth, Extent> recorded(YearMonth present) throws History.Unavailable {
    NavigableMap<YearMonth, Extent> months = new TreeMap<>();
    LocalDate first = present.minusMonths(MAX_MONTHS_BACK).atDay(1);
    for (DayTotals day : history.days(first, present.atDay(1).minusDays(1))) {
      YearMonth month = YearMonth.from(day.day());
      months.put(month, months.getOrDefault(month, Extent.NOTHING).and(day));
    }
    return months;
  }

  private void send(ReportReader reader, YearMonth month, boolean again)
      throws IOException, History.Unavailable {
    ReportPeriod period = ReportPeriod.of(month);
    OperatingReport report =
        OperatingReport.of(
            ReportedStation.running(station.file(), station.view().snapshot(), history), period);
    String name = station.file().settings().name();
    List<String> lines = new ArrayList<>(List.of(name + ", " + report.headline() + ".", ""));
    report.findings().forEach(finding -> lines.add("- " + finding));
    lines.add("\nThe report is attached. Open it in a browser to print and sign it.");
    if (again) {
      lines.add("It replaces an earlier one, which went before the month's record was complete.");
    }
    String what = (again ? "corrected " : "") + "operating report for " + period.words();
    post.send(reader.email(), name + ": " + what, String.join("\n", lines) + "\n", report);
    journal("sent to " + reader.name() + ": the " + what);
    line(station, reader).working("The report for " + period.words() + " was delivered.");
  }

  private void settled(Delivery delivery, YearMonth month) {
    if (delivery.failures > 0) {
      line(station, delivery.reader).working("No report is owed.");
    }
    delivery.settledIn = month;
    delivery.failures = 0;
    station.systemFaults().clear(SystemFault.REPORT_NOT_SENT, delivery.reader.name());
  }

  private void failed(Delivery delivery, String cause) {
    String name = delivery.reader.name();
    String sentence = "To " + name + ": " + cause + ".";
    if (delivery.failures == 0) {
      journal("not yet sent to " + name + ", since " + cause + ": the monthly operating report");
    }
    long waitMs = Math.min(LAST_RETRY_MS, FIRST_RETRY_MS << Math.min(delivery.failures, 8));
    delivery.nextTryMs = clock.nowMs() + waitMs;
    delivery.failures++;
    line(station, delivery.reader).failing(sentence);
    if (delivery.failures >= FAILURES_TO_ALARM) {
      station.systemFaults().raise(SystemFault.REPORT_NOT_SENT, name, sentence);
    }
  }

  /** A file of a later Wetwell, or one that cannot be read just now, holds the mail up. */
  private Map<String, Map<String, Extent>> sent() throws IOException {
    if (sent == null) {
      try {
        sent = SentReports.FORMAT.read(file).map(SentReports::mailboxes).orElseGet(TreeMap::new);
      } catch (DamagedFile e) {
        journal(SentReports.NAME + " is damaged, so the last month's report may be sent again");
        sent = new TreeMap<>();
      } catch (IOException e) {
        throw new IOException(SentReports.NAME + " cannot be read: " + e.getMessage(), e);
      }
      sent.keySet().retainAll(deliveries.stream().map(each -> each.mailbox).toList());
    }
    return sent;
  }

  private void save() {
    if (!unsaved || sent == null) {
      return;
    }
    try {
      SentReports.FORMAT.write(file, new SentReports(sent));
      unsaved = false;
      station.systemFaults().clear(SystemFault.STORAGE_FAILED, PART);
    } catch (IOException e) {
      String cause = SentReports.NAME + " cannot be written, so a restart may send a report again.";
      station.systemFaults().raise(SystemFault.STORAGE_FAILED, PART, cause);
    }
  }

  private void journal(String text) {
    station.journal().accept(new Note("station", Event.Kind.NOTIFICATION, text, null));
  }

  private static StatusLine line(ServedStation station, ReportReader reader) {
    return station.diagnostics().line(PART, "to " + reader.name());
  }

  private static String digest(String address) {
    try {
      byte[] bytes = Words.lower(address).getBytes(StandardCharsets.UTF_8);
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes), 0, 8);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }
}
