package dev.wetwell.hmi.web;

import dev.wetwell.controller.alarm.Alarm;
import dev.wetwell.controller.alarm.AlarmState;
import dev.wetwell.controller.alarm.Priority;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.history.History;
import dev.wetwell.controller.history.JournalEntry;
import dev.wetwell.controller.history.JournalQuery;
import dev.wetwell.controller.level.LevelSimulation;
import dev.wetwell.controller.point.Snapshot;
import dev.wetwell.controller.scan.EventFeed;
import dev.wetwell.foundation.time.TimeRange;
import dev.wetwell.hmi.station.ServedStation;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Every alarm, with the times that its points lack. */
final class AlarmsJson {

  private final Snapshot now;
  private final List<EventFeed.Entry> recent;
  private final @Nullable History history;

  record Row(
      String id,
      Priority priority,
      AlarmState.Status state,
      boolean active,
      String message,
      String advice,
      @Nullable Instant since,
      @Nullable Instant shelvedUntil) {}

  AlarmsJson(ServedStation served) {
    now = served.view().snapshot();
    recent = served.events().from(0);
    history = served.history();
  }

  Map<String, List<Row>> answer() {
    return Map.of(
        "alarms", IntStream.range(0, now.control().alarms().size()).mapToObj(this::row).toList());
  }

  private Row row(int index) {
    Alarm alarm = now.control().alarms().get(index);
    AlarmState state = now.state().alarms().states().get(index);
    LevelSimulation tests = now.state().level().simulation();
    return new Row(
        alarm.id(),
        alarm.priority(),
        state.status(),
        state.isActive(),
        tests.marked(alarm.id(), alarm.headline().apply(now.state().servicing())),
        tests.advice(alarm.id(), alarm.advice()),
        since(alarm.id(), state).orElse(null),
        state.isShelved() ? wallTime(state.shelvedUntilMs()) : null);
  }

  /** From the events, since the state has only the latest repeat and knows nothing of outages. */
  private Optional<Instant> since(String id, AlarmState state) {
    return switch (state.status()) {
      case UNACKNOWLEDGED, ACKNOWLEDGED -> latest(id, Event.Kind.ALARM);
      case RETURNED_UNACKNOWLEDGED -> latest(id, Event.Kind.CLEAR);
      default -> Optional.empty();
    };
  }

  private Optional<Instant> latest(String id, Event.Kind kind) {
    return recent.stream()
        .filter(entry -> entry.event().kind() == kind && entry.event().subject().equals(id))
        .reduce((earlier, later) -> later)
        .map(EventFeed.Entry::time)
        .or(() -> journalled(id, kind));
  }

  private Optional<Instant> journalled(String id, Event.Kind kind) {
    if (history == null) {
      return Optional.empty();
    }
    JournalQuery query =
        new JournalQuery(
            Instant.EPOCH,
            TimeRange.ALL.to(),
            Set.of(kind.key()),
            Set.of(id),
            true,
            OptionalLong.empty(),
            1);
    try {
      return history.events(query).stream().findFirst().map(JournalEntry::time);
    } catch (History.Unavailable e) {
      // The alarms matter more than their times, and the failing store is one of them.
      return Optional.empty();
    }
  }

  private Instant wallTime(long stationMs) {
    return now.time().plusMillis(stationMs - now.state().nowMs());
  }
}
