package dev.wetwell.hmi.opcua.alarm;

import dev.wetwell.controller.alarm.AlarmState;
import dev.wetwell.controller.alarm.Annunciator;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.event.EventDetail;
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
 * Follows the station's alarms, and publishes each change once. Raising and clearing come from the
 * events, so that no short alarm is missed; all else comes from the snapshot.
 */
final class AlarmTracker {

  /** Events, and a snapshot that is no older than any of them. */
  private record Update(List<EventFeed.Entry> entries, Snapshot snapshot) {}

  /** The latest action on an alarm. The name is empty if no person took it. */
  private record AlarmAction(String who, Instant time) {}

  private final ServedStation station;
  private final Consumer<ConditionState> listener;
  private final List<String> ids;
  private final Map<String, ConditionState> conditions = new ConcurrentHashMap<>();
  private final Map<String, AlarmComment> pendingComments = new ConcurrentHashMap<>();
  private final Map<String, AlarmAction> actions = new HashMap<>();
  private Annunciator annunciator;
  private long nextEvent;
  private boolean waited;

  AlarmTracker(ServedStation station, Consumer<ConditionState> listener) {
    this.station = station;
    this.listener = listener;
    Update first = read(station, 0);
    nextEvent = after(first.entries(), 0);
    annunciator = first.snapshot().state().alarms();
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

  /** No change is published while the reader runs, so an old state never follows a newer one. */
  synchronized void withRetained(Consumer<List<ConditionState>> reader) {
    look();
    reader.accept(ids.stream().map(this::get).filter(each -> each.phase().retained()).toList());
  }

  /** The journal has a comment a scan after its command, but clients want them in one event. */
  <T> T withComment(String alarm, AlarmComment comment, Supplier<T> command) {
    pendingComments.put(alarm, comment);
    try {
      T answer = command.get();
      look();
      return answer;
    } finally {
      pendingComments.remove(alarm, comment);
    }
  }

  @SuppressWarnings("ReferenceEquality") // An annunciator that has not changed is the same object.
  synchronized void look() {
    Update update = read(station, nextEvent);
    Snapshot now = update.snapshot();
    if (update.entries().isEmpty()) {
      // A scan shows its snapshot a moment before its events, so wait one more poll for them.
      waited = !waited && now.state().alarms() != annunciator;
      if (waited || now.state().alarms() == annunciator) {
        return;
      }
    }
    waited = false;
    nextEvent = after(update.entries(), nextEvent);
    annunciator = now.state().alarms();
    update.entries().forEach(this::replay);
    for (int index = 0; index < ids.size(); index++) {
      catchUp(ids.get(index), annunciator.states().get(index), now.time());
    }
    actions.clear();
    update.entries().forEach(this::passOnComment);
  }

  private void replay(EventFeed.Entry entry) {
    Event event = entry.event();
    Event.Audit audit = event.audit();
    if (audit != null) {
      if (audit.carriedOut() && event.kind() == Event.Kind.COMMAND && commentIn(entry).isEmpty()) {
        boolean all = event.detail() instanceof EventDetail.AllAcknowledged;
        (all ? ids : List.of(event.subject()))
            .forEach(id -> actions.put(id, new AlarmAction(audit.who(), entry.time())));
      }
    } else if (has(event.subject())) {
      replay(get(event.subject()), event, entry.time());
    }
  }

  private void replay(ConditionState was, Event event, Instant time) {
    String id = event.subject();
    AlarmAction action = actions.get(id);
    String sameScan = action != null && action.time().equals(time) ? action.who() : "";
    switch (event.kind()) {
      case ALARM, REPEAT -> {
        if (event.atMs() != was.occurrence().announcedAtMs()) {
          publish(was.announced(event.atMs(), time, event.text(), sameScan));
        }
        actions.remove(id);
      }
      case CLEAR -> {
        if (was.phase().active()) {
          publish(was.changed(was.phase().cleared(), time, event.text(), was.user()));
        }
        actions.computeIfPresent(id, (key, earlier) -> new AlarmAction(earlier.who(), time));
      }
      case UNSHELVE -> actions.put(id, new AlarmAction(sameScan, time));
      default -> {}
    }
  }

  private void catchUp(String id, AlarmState state, Instant now) {
    long atMs = state.announcedAtMs();
    if (atMs != Times.LONG_AGO && atMs != get(id).occurrence().announcedAtMs()) {
      publish(get(id).announced(atMs, now, get(id).alarm().text(), ""));
    }
    ConditionState was = get(id);
    AlarmPhase phase = AlarmPhase.of(state);
    if (phase.equals(was.phase())) {
      return;
    }
    AlarmAction action = actions.getOrDefault(id, new AlarmAction(was.user(), now));
    String text = phase.active() == was.phase().active() ? was.message() : was.alarm().text();
    ConditionState next = was.changed(phase, action.time(), text, action.who());
    AlarmComment comment = pendingComments.get(id);
    publish(
        comment != null && actions.containsKey(id) && comment.who().equals(action.who())
            ? next.commented(new AlarmComment(comment.who(), comment.text(), action.time()))
            : next);
  }

  private void passOnComment(EventFeed.Entry entry) {
    String id = entry.event().subject();
    commentIn(entry)
        .filter(comment -> has(id) && !comment.repeats(get(id).comment()))
        .ifPresent(comment -> publish(get(id).commented(comment)));
  }

  private void publish(ConditionState condition) {
    conditions.put(condition.alarm().id(), condition);
    listener.accept(condition);
  }

  private static Optional<AlarmComment> commentIn(EventFeed.Entry entry) {
    return AlarmComment.in(entry.event().audit(), entry.event().detail(), entry.time());
  }

  private static Update read(ServedStation station, long from) {
    List<EventFeed.Entry> entries = new ArrayList<>();
    Snapshot snapshot;
    do {
      snapshot = station.view().snapshot();
    } while (entries.addAll(station.events().from(after(entries, from))));
    return new Update(entries, snapshot);
  }

  private static long after(List<EventFeed.Entry> entries, long otherwise) {
    return entries.isEmpty() ? otherwise : entries.get(entries.size() - 1).number() + 1;
  }
}
