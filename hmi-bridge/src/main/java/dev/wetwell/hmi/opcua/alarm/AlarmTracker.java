package dev.wetwell.hmi.opcua.alarm;

import dev.wetwell.controller.alarm.AlarmState;
import dev.wetwell.controller.alarm.Annunciator;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.point.Snapshot;
import dev.wetwell.controller.scan.EventFeed;
import dev.wetwell.controller.signal.Times;
import dev.wetwell.hmi.station.ServedStation;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Follows the station's alarms, and tells each change once. Raising and clearing come from the
 * events, so that no short alarm is missed; the snapshot has the last word on all else.
 */
final class AlarmTracker {
  private static final String ALL_ACKNOWLEDGED = ": all alarms acknowledged";

  /** Events, and a snapshot that is no older than any of them. */
  private record News(List<EventFeed.Entry> entries, Snapshot snapshot) {}

  /** The latest that was done to an alarm. Nobody did it where the name is empty. */
  private record AlarmAction(String who, Instant time) {}

  private final ServedStation station;
  private final Consumer<ConditionState> listener;
  private final List<String> ids;
  private final Map<String, ConditionState> conditions = new ConcurrentHashMap<>();
  private final Map<String, AlarmComment> promised = new ConcurrentHashMap<>();
  private final Map<String, AlarmAction> deeds = new HashMap<>();
  private Annunciator board;
  private long nextEvent;
  private boolean waited;

  AlarmTracker(ServedStation station, Consumer<ConditionState> listener) {
    this.station = station;
    this.listener = listener;
    News first = news(station, 0);
    nextEvent = after(first.entries(), 0);
    board = first.snapshot().state().alarms();
    List<ConditionState> found =
        InitialConditions.of(first.snapshot(), first.entries(), station.history());
    found.forEach(condition -> conditions.put(condition.alarm().id(), condition));
    ids = found.stream().map(condition -> condition.alarm().id()).toList();
  }

  List<String> ids() {
    return ids;
  }

  boolean has(String alarm) {
    return conditions.containsKey(alarm);
  }

  ConditionState get(String alarm) {
    return Objects.requireNonNull(conditions.get(alarm));
  }

  /** No change is told while the reader runs, so none can be overtaken by what it replaces. */
  synchronized void withRetained(Consumer<List<ConditionState>> reader) {
    look();
    reader.accept(ids.stream().map(this::get).filter(each -> each.phase().retained()).toList());
  }

  /** The journal has a comment a scan after its command, but clients want them in one event. */
  <T> T withComment(String alarm, AlarmComment remark, Supplier<T> command) {
    promised.put(alarm, remark);
    try {
      T answer = command.get();
      look();
      return answer;
    } finally {
      promised.remove(alarm, remark);
    }
  }

  @SuppressWarnings("ReferenceEquality") // A board that has not changed is the same object.
  synchronized void look() {
    News news = news(station, nextEvent);
    Snapshot now = news.snapshot();
    if (news.entries().isEmpty()) {
      // A scan shows its snapshot a moment before its events, so give them until the next look.
      waited = !waited && now.state().alarms() != board;
      if (waited || now.state().alarms() == board) {
        return;
      }
    }
    waited = false;
    nextEvent = after(news.entries(), nextEvent);
    board = now.state().alarms();
    news.entries().forEach(this::replay);
    for (int index = 0; index < ids.size(); index++) {
      catchUp(ids.get(index), board.states().get(index), now.time());
    }
    deeds.clear();
    news.entries().forEach(this::passOnComment);
  }

  private void replay(EventFeed.Entry entry) {
    Event event = entry.event();
    Event.Audit audit = event.audit();
    if (audit != null) {
      if (audit.carriedOut() && event.kind() == Event.Kind.COMMAND && remark(entry).isEmpty()) {
        boolean all = event.text().equals(audit.who() + ALL_ACKNOWLEDGED);
        (all ? ids : List.of(event.subject()))
            .forEach(id -> deeds.put(id, new AlarmAction(audit.who(), entry.time())));
      }
    } else if (has(event.subject())) {
      replay(get(event.subject()), event, entry.time());
    }
  }

  private void replay(ConditionState was, Event event, Instant time) {
    String id = event.subject();
    AlarmAction deed = deeds.get(id);
    String sameScan = deed != null && deed.time().equals(time) ? deed.who() : "";
    switch (event.kind()) {
      case ALARM, REPEAT -> {
        if (event.atMs() != was.occurrence().announcedAtMs()) {
          tell(was.announced(event.atMs(), time, event.text(), sameScan));
        }
        deeds.remove(id);
      }
      case CLEAR -> {
        if (was.phase().active()) {
          tell(was.changed(was.phase().cleared(), time, event.text(), was.user()));
        }
        deeds.computeIfPresent(id, (key, earlier) -> new AlarmAction(earlier.who(), time));
      }
      case UNSHELVE -> deeds.put(id, new AlarmAction(sameScan, time));
      default -> {}
    }
  }

  private void catchUp(String id, AlarmState state, Instant now) {
    long atMs = state.announcedAtMs();
    if (atMs != Times.LONG_AGO && atMs != get(id).occurrence().announcedAtMs()) {
      tell(get(id).announced(atMs, now, ConditionState.text(get(id).alarm()), ""));
    }
    ConditionState was = get(id);
    AlarmPhase phase = AlarmPhase.of(state);
    if (phase.equals(was.phase())) {
      return;
    }
    AlarmAction deed = deeds.getOrDefault(id, new AlarmAction(was.user(), now));
    String text =
        phase.active() == was.phase().active() ? was.message() : ConditionState.text(was.alarm());
    ConditionState next = was.changed(phase, deed.time(), text, deed.who());
    AlarmComment remark = promised.get(id);
    tell(
        remark != null && deeds.containsKey(id) && remark.who().equals(deed.who())
            ? next.commented(new AlarmComment(remark.who(), remark.text(), deed.time()))
            : next);
  }

  private void passOnComment(EventFeed.Entry entry) {
    String id = entry.event().subject();
    remark(entry)
        .filter(remark -> has(id) && !remark.repeats(get(id).comment()))
        .ifPresent(remark -> tell(get(id).commented(remark)));
  }

  private void tell(ConditionState condition) {
    conditions.put(condition.alarm().id(), condition);
    listener.accept(condition);
  }

  private static Optional<AlarmComment> remark(EventFeed.Entry entry) {
    return Optional.ofNullable(entry.event().audit())
        .filter(Event.Audit::carriedOut)
        .flatMap(audit -> AlarmComment.in(entry.event().text(), audit, entry.time()));
  }

  private static News news(ServedStation station, long from) {
    List<EventFeed.Entry> entries = new ArrayList<>();
    Snapshot snapshot;
    do {
      snapshot = station.view().snapshot();
    } while (entries.addAll(station.events().from(after(entries, from))));
    return new News(entries, snapshot);
  }

  private static long after(List<EventFeed.Entry> entries, long otherwise) {
    return entries.isEmpty() ? otherwise : entries.get(entries.size() - 1).number() + 1;
  }
}
