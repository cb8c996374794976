package dev.wetwell.hmi.web.overview;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.wetwell.controller.alarm.Alarm;
import dev.wetwell.controller.alarm.AlarmState;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.history.History;
import dev.wetwell.controller.history.JournalEntry;
import dev.wetwell.controller.history.JournalQuery;
import dev.wetwell.controller.point.Snapshot;
import dev.wetwell.controller.scan.EventFeed;
import dev.wetwell.hmi.station.ServedStation;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Every alarm, with the times that its points lack. */
final class AlarmsJson {
  private static final Instant END_OF_TIME = Instant.parse("9999-01-01T00:00:00Z");
  private static final DateTimeFormatter TIME =
      new DateTimeFormatterBuilder().appendInstant(3).toFormatter(Locale.ROOT);

  private final Snapshot now;
  private final List<EventFeed.Entry> fed;
  private final @Nullable History history;

  private AlarmsJson(ServedStation served) {
    now = served.view().snapshot();
    fed = served.events().from(0);
    history = served.history();
  }

  static JsonObject of(ServedStation served) {
    AlarmsJson list = new AlarmsJson(served);
    List<Alarm> alarms = list.now.control().alarms();
    JsonArray array = new JsonArray();
    for (int index = 0; index < alarms.size(); index++) {
      array.add(list.alarm(alarms.get(index), list.now.state().alarms().states().get(index)));
    }
    JsonObject json = new JsonObject();
    json.add("alarms", array);
    return json;
  }

  private JsonObject alarm(Alarm alarm, AlarmState state) {
    JsonObject json = new JsonObject();
    json.addProperty("id", alarm.id());
    json.addProperty("priority", StationJson.key(alarm.priority()));
    json.addProperty("state", state.status().key());
    json.addProperty("active", state.isActive());
    json.addProperty("message", alarm.message());
    json.addProperty("advice", alarm.advice());
    json.addProperty("since", since(alarm.id(), state).map(TIME::format).orElse(null));
    json.addProperty(
        "shelved_until", state.isShelved() ? TIME.format(wallTime(state.shelvedUntilMs())) : null);
    return json;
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
    return fed.stream()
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
            Instant.EPOCH, END_OF_TIME, Set.of(kind.key()), id, true, OptionalLong.empty(), 1);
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
