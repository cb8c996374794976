package dev.wetwell.hmi.report;

import dev.wetwell.controller.alarm.Alarm;
import dev.wetwell.controller.alarm.AlarmDefinitions;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.history.History;
import dev.wetwell.controller.history.JournalEntry;
import dev.wetwell.controller.point.PointIds;
import dev.wetwell.controller.point.PointValue;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.foundation.json.Json;
import dev.wetwell.foundation.text.Words;
import dev.wetwell.foundation.time.TimeRange;
import dev.wetwell.hmi.print.PrintedPage;
import dev.wetwell.hmi.print.PrintedTable;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The alarms that came or stood in the period, and which of them nag. Tests count apart. */
final class AlarmsPart implements ReportPart {
  private static final PointValue REAL = new PointValue(true, Quality.GOOD);
  private static final PointValue SIMULATED = new PointValue(true, Quality.UNCERTAIN);
  private static final int MAX_LISTED = 40;
  private static final int OFTEN = 10;
  private static final int OFTEN_IN_A_DAY = 3;
  private static final Duration DAY = Duration.ofDays(1);

  /** What one alarm did. */
  private static final class Activity {
    final Deque<Instant> latest = new ArrayDeque<>();
    long raised;
    boolean bunched;
    long activeMs;
    long longestMs;

    void raisedAt(Instant time) {
      raised++;
      latest.add(time);
      if (latest.size() == OFTEN_IN_A_DAY) {
        bunched |= Duration.between(latest.remove(), time).abs().compareTo(DAY) < 0;
      }
    }

    void stood(TimeRange stretch) {
      activeMs += Stretches.ms(stretch);
      longestMs = Math.max(longestMs, Stretches.ms(stretch));
    }

    /** Empty if it does not. */
    String nags() {
      List<String> ways = new ArrayList<>();
      if (raised >= OFTEN || bunched) {
        ways.add("Comes often");
      }
      if (longestMs >= DAY.toMillis()) {
        ways.add("Stays on");
      }
      return String.join("\n", ways);
    }
  }

  private final Map<String, Activity> byId = new TreeMap<>();
  private final Map<String, Alarm> alarms = new HashMap<>();
  private final Map<String, List<TimeRange>> simulated = new HashMap<>();
  private final Coverage coverage;
  private long tests;

  AlarmsPart(ReportedStation station, Coverage coverage) throws History.Unavailable {
    this.coverage = coverage;
    List<TimeRange> recorded = coverage.recorded().within(coverage.range()).all();
    for (Alarm alarm : station.control().alarms()) {
      alarms.put(alarm.id(), alarm);
      if (!recorded.isEmpty()) {
        String point = PointIds.alarmActive(alarm.id());
        TimeRange range =
            new TimeRange(recorded.get(0).from(), recorded.get(recorded.size() - 1).to());
        List<TimeRange> its = simulated.computeIfAbsent(alarm.id(), any -> new ArrayList<>());
        Stretches.each(station.history(), point, range, REAL::equals, of(alarm.id())::stood);
        Stretches.each(station.history(), point, coverage.range(), SIMULATED::equals, its::add);
      }
    }
    station.eachEntry(coverage.range(), this::count, Event.Kind.ALARM);
    // One that was never announced was shelved, or only followed from another.
    byId.values().removeIf(its -> its.raised == 0 && its.nags().isEmpty());
  }

  @Override
  public List<String> findings() {
    if (byId.isEmpty()) {
      return List.of();
    }
    List<String> nagging = worstFirst().filter(id -> !of(id).nags().isEmpty()).toList();
    long raised = byId.values().stream().mapToLong(its -> its.raised).sum();
    return List.of(
        "Alarms were raised %s. %s"
            .formatted(
                ReportWords.counted(raised, "time"),
                nagging.isEmpty()
                    ? "None of them nags."
                    : "Those that nag: " + Words.shown(String.join(", ", nagging), 200) + "."));
  }

  @Override
  public void write(PrintedPage page) {
    PrintedTable table =
        new PrintedTable()
            .text("Alarm")
            .brief("Priority")
            .number("Times raised")
            .number("Time active")
            .brief("Nags");
    worstFirst().limit(MAX_LISTED).forEach(id -> table.row(cells(id)));
    page.section("Alarms that nag")
        .tableOr(
            table,
            coverage.days().isEmpty()
                ? "Not known: the history has no record of these days."
                : tests > 0
                    ? "The journal has no real alarm in this period."
                    : "The journal has no alarm in this period.");
    if (!table.isEmpty()) {
      page.note(
          "An alarm nags if it was raised %d times within 24 hours or %d times in all, or stayed on for 24 hours. Those come first, and then %s."
              .formatted(
                  OFTEN_IN_A_DAY,
                  OFTEN,
                  byId.size() > MAX_LISTED
                      ? "the most frequent; " + (byId.size() - MAX_LISTED) + " more are left out"
                      : "every other that was raised"));
    }
    if (tests > 0) {
      page.note(
          "Not counted: %s raised only as a test, by the alarm test or a simulated level."
              .formatted(ReportWords.counted(tests, "alarm")));
    }
  }

  private void count(JournalEntry raised) {
    Instant time = raised.time();
    if (raised.subject().equals(AlarmDefinitions.SELF_TEST)
        || simulated.getOrDefault(raised.subject(), List.of()).stream()
            .anyMatch(test -> !time.isBefore(test.from()) && time.isBefore(test.to()))) {
      tests++;
    } else {
      of(raised.subject()).raisedAt(time);
    }
  }

  private List<String> cells(String id) {
    Alarm alarm = alarms.get(id);
    Activity its = of(id);
    return List.of(
        id + "\n" + (alarm == null ? "The station no longer has this alarm." : alarm.message()),
        alarm == null ? "" : Json.word(alarm.priority()),
        ReportWords.count(its.raised),
        its.activeMs == 0
            ? ReportWords.NOT_KNOWN
            : (coverage.hasLostTrends() ? "at least " : "") + ReportWords.length(its.activeMs),
        its.nags());
  }

  private Stream<String> worstFirst() {
    return byId.keySet().stream()
        .sorted(
            Comparator.comparing((String id) -> of(id).nags().isEmpty())
                .thenComparingLong(id -> -of(id).raised));
  }

  private Activity of(String id) {
    return byId.computeIfAbsent(id, unused -> new Activity());
  }
}
