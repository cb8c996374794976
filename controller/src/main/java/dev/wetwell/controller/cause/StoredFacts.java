package dev.wetwell.controller.cause;

import dev.wetwell.controller.Control;
import dev.wetwell.controller.alarm.SystemFault;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.history.History;
import dev.wetwell.controller.history.JournalEntry;
import dev.wetwell.controller.history.JournalQuery;
import dev.wetwell.controller.history.Overflow;
import dev.wetwell.controller.point.PointIds;
import dev.wetwell.controller.point.PointValue;
import dev.wetwell.controller.signal.Quality;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gathers the facts around an overflow from the trends, and from the journal where they fail. */
final class StoredFacts {
  private static final Duration BEFORE = Duration.ofHours(6);

  /** A pump that moves no water is found out only after it has run for a while. */
  private static final Duration AFTER = Duration.ofMinutes(10);

  private final History history;
  private final FloodFacts facts;
  private final Instant from;
  private final Instant to;

  private StoredFacts(History history, Control control, Overflow spill) {
    this.history = history;
    from = spill.began().minus(BEFORE);
    to = spill.began().plusMillis(Math.min(spill.durationMs(), AFTER.toMillis()) + 1000);
    facts = new FloodFacts(control, from.toEpochMilli());
    facts.add(spill);
    facts.reachTo(to.toEpochMilli());
  }

  static FloodFacts around(Overflow spill, History history, Control control)
      throws History.Unavailable {
    StoredFacts stored = new StoredFacts(history, control, spill);
    for (String point : stored.facts.points()) {
      stored.readTrend(point);
    }
    // A count is known whenever anything is recorded.
    Trace recorded = stored.facts.trace(PointIds.PUMPS_CALLED);
    OptionalLong firstMs =
        recorded.first(stored.facts.fromMs(), stored.facts.toMs(), Objects::nonNull);
    if (firstMs.isEmpty()) {
      stored.readAlarmsFromJournal();
    } else {
      stored.findAbsences(recorded, firstMs.getAsLong());
    }
    return stored.facts;
  }

  private void readTrend(String point) throws History.Unavailable {
    List<History.Sample> newestFirst = history.samples(point, from, to, History.MAX_ROWS, true);
    if (newestFirst.size() == History.MAX_ROWS) {
      facts.beginNoSoonerThan(newestFirst.get(History.MAX_ROWS - 1).time().toEpochMilli());
    } else {
      history
          .sampleBefore(point, from)
          .ifPresent(sample -> facts.add(point, from.toEpochMilli(), sample.value()));
    }
    for (int place = newestFirst.size() - 1; place >= 0; place--) {
      History.Sample sample = newestFirst.get(place);
      facts.add(point, sample.time().toEpochMilli(), sample.value());
    }
  }

  private void readAlarmsFromJournal() throws History.Unavailable {
    for (JournalEntry entry : journal(from, to, Set.of(), Event.Kind.ALARM, Event.Kind.CLEAR)) {
      String point = PointIds.alarmActive(entry.subject());
      if (facts.points().contains(point)) {
        boolean raised = entry.kind().equals(Event.Kind.ALARM.key());
        facts.add(point, entry.time().toEpochMilli(), new PointValue(raised, Quality.GOOD));
      }
    }
  }

  private void findAbsences(Trace recorded, long firstMs) throws History.Unavailable {
    long gapFromMs = facts.fromMs();
    boolean inGap =
        firstMs > gapFromMs && history.sampleBefore(PointIds.PUMPS_CALLED, from).isPresent();
    if (!inGap) {
      facts.beginNoSoonerThan(firstMs);
    }
    for (long atMs : recorded.changes(facts.fromMs(), facts.toMs())) {
      if (recorded.at(atMs) == null) {
        gapFromMs = atMs;
      } else if (inGap && wasDown(gapFromMs, atMs)) {
        facts.absences.add(new FloodFacts.Absence(gapFromMs, atMs));
      }
      inGap = recorded.at(atMs) == null;
    }
  }

  /** The trends also have a gap where control ran on and only its records failed. */
  private boolean wasDown(long fromMs, long untilMs) throws History.Unavailable {
    Set<String> ofRecords = Set.of(SystemFault.SERVICES_DOWN.id(), SystemFault.STORAGE_FAILED.id());
    // The last minute of trend is lost at a kill, and the services start after control.
    long marginMs = 60_000;
    Instant first = Instant.ofEpochMilli(fromMs);
    Instant last = Instant.ofEpochMilli(untilMs);
    return journal(first.minusMillis(marginMs), last, ofRecords, Event.Kind.ALARM).isEmpty()
        && (untilMs - fromMs <= 2 * marginMs
            || journal(
                    first.plusMillis(marginMs),
                    last.minusMillis(marginMs),
                    Set.of(),
                    Event.Kind.START,
                    Event.Kind.ALARM)
                .isEmpty());
  }

  private List<JournalEntry> journal(
      Instant first, Instant end, Set<String> subjects, Event.Kind... kinds)
      throws History.Unavailable {
    Set<String> keys = Stream.of(kinds).map(Event.Kind::key).collect(Collectors.toSet());
    return history.events(
        new JournalQuery(
            first, end, keys, subjects, false, OptionalLong.empty(), History.MAX_ROWS));
  }
}
