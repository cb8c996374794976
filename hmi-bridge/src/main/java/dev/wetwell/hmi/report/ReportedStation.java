package dev.wetwell.hmi.report;

import dev.wetwell.config.station.Station;
import dev.wetwell.controller.Control;
import dev.wetwell.controller.Retained;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.history.History;
import dev.wetwell.controller.history.JournalEntry;
import dev.wetwell.controller.history.JournalQuery;
import dev.wetwell.controller.point.Snapshot;
import dev.wetwell.controller.service.Servicing;
import dev.wetwell.foundation.time.TimeRange;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a report is made from.
 *
 * @param state the latest that is known; null if none can be read
 * @param cautions what the caller knows to be wrong with the records, each as a sentence
 */
public record ReportedStation(
    Station file,
    Control control,
    History history,
    @Nullable StateAt state,
    Instant now,
    List<String> cautions) {

  /** The retained state, and when it was taken. */
  public record StateAt(Retained retained, Instant time) {}

  public static ReportedStation running(Station file, Snapshot scan, History history) {
    StateAt state = new StateAt(scan.control().retained(scan.state()), scan.time());
    return new ReportedStation(file, scan.control(), history, state, scan.time(), List.of());
  }

  StationSettings settings() {
    return control.settings();
  }

  ZoneId zone() {
    return settings().zone();
  }

  /** Its id, with its name if it has one. */
  String pumpLabel(String id) {
    int index = settings().pumpIndex(id);
    if (index < 0) {
      return id + " (removed)";
    }
    Servicing servicing = state == null ? Servicing.NONE : state.retained().servicing();
    return servicing.label(settings().pumps().get(index));
  }

  /** Hands over the journal's entries of these kinds, oldest first, a page at a time. */
  void eachEntry(TimeRange range, Consumer<JournalEntry> reader, Event.Kind... kinds)
      throws History.Unavailable {
    int page = 1000;
    Set<String> keys = Stream.of(kinds).map(Event.Kind::key).collect(Collectors.toSet());
    JournalQuery query =
        new JournalQuery(
            range.from(), range.to(), keys, Set.of(), false, OptionalLong.empty(), page);
    while (true) {
      List<JournalEntry> entries = history.events(query);
      entries.forEach(reader);
      if (entries.size() < page) {
        return;
      }
      query = query.pageBeyond(entries.get(page - 1).sequence());
    }
  }
}
