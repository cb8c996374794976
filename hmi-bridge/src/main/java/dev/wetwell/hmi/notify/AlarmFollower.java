package dev.wetwell.hmi.notify;

import dev.wetwell.controller.alarm.Alarm;
import dev.wetwell.controller.alarm.AlarmState;
import dev.wetwell.controller.alarm.Priority;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.event.EventDetail;
import dev.wetwell.controller.level.LevelSimulation;
import dev.wetwell.controller.point.Point;
import dev.wetwell.controller.point.PointIds;
import dev.wetwell.controller.point.Snapshot;
import dev.wetwell.controller.point.StationView;
import dev.wetwell.controller.scan.EventFeed;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.controller.unit.Durations;
import dev.wetwell.controller.unit.Measure;
import dev.wetwell.hmi.sample.Sample;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Keeps a notifier in step with a station. It goes by the alarms' states, which outlive a kill and
 * show an acknowledgement by any route; the events only add their detail and the briefest alarms.
 */
final class AlarmFollower {
  private static final double DAY_S = 86_400;

  private final StationView view;
  private final EventFeed events;
  private final List<Point> figures;
  private final EventFeed.Hold hold;
  private long nextEvent;

  AlarmFollower(StationView view, EventFeed events) {
    this.view = view;
    this.events = events;
    hold = events.hold();
    figures =
        view.points().stream()
            .filter(point -> Set.of(PointIds.LEVEL, PointIds.TIME_TO_OVERFLOW).contains(point.id()))
            .toList();
  }

  /** Lets go of the events that the notifier has taken, if it has stored them. */
  synchronized void release(Notifier notifier) {
    if (notifier.isStored()) {
      hold.releaseBefore(nextEvent);
    }
  }

  synchronized void follow(Notifier notifier) {
    release(notifier);
    Snapshot now = view.snapshot();
    Map<String, EventFeed.Entry> announced = announced(now);
    List<String> lines = lines(now);
    String remaining = worstActive(now);
    Set<String> unseen = new HashSet<>(notifier.keys());
    List<Alarm> alarms = now.control().alarms();
    for (int index = 0; index < alarms.size(); index++) {
      Alarm alarm = alarms.get(index);
      AlarmState state = now.state().alarms().states().get(index);
      AlarmState.Status status = state.status();
      EventFeed.Entry entry = announced.get(alarm.id());
      boolean known = unseen.remove(alarm.id());
      if (status == AlarmState.Status.SHELVED || status == AlarmState.Status.OUT_OF_SERVICE) {
        notifier.withdrawn(alarm.id());
        continue;
      }
      // After a restart, control may send again an event that has been dealt with.
      if (entry != null
          && status != AlarmState.Status.NORMAL
          && !notifier.wasRaisedAt(alarm.id(), entry.time())
          && entry.event().detail() instanceof EventDetail.Announced raised) {
        notifier.raised(notice(alarm, raised.problem(), entry.time(), lines, now));
      } else if (status == AlarmState.Status.UNACKNOWLEDGED
          || (status == AlarmState.Status.RETURNED_UNACKNOWLEDGED && !known)) {
        notifier.raised(notice(alarm, message(alarm, now), now.time(), lines, now));
      }
      if (!state.isActive()) {
        notifier.cleared(alarm.id());
      }
      if (state.annunciation() == AlarmState.Annunciation.ACKNOWLEDGED) {
        notifier.acknowledged(alarm.id());
      }
      notifier.refresh(alarm.id(), lines, remaining);
    }
    // These have been taken out of the station file.
    unseen.forEach(notifier::withdrawn);
  }

  /** Of those that are high or critical, shelved or not, and no mere test. */
  private static String worstActive(Snapshot now) {
    List<Alarm> alarms = now.control().alarms();
    return IntStream.range(0, alarms.size())
        .filter(index -> now.state().alarms().states().get(index).isActive())
        .mapToObj(alarms::get)
        .filter(alarm -> alarm.priority().compareTo(Priority.HIGH) >= 0)
        .filter(alarm -> !now.state().level().simulation().isTest(alarm.id()))
        .max(Comparator.comparing(Alarm::priority))
        .map(Alarm::message)
        .orElse("");
  }

  private Map<String, EventFeed.Entry> announced(Snapshot now) {
    Map<String, EventFeed.Entry> announced = new HashMap<>();
    for (EventFeed.Entry entry : events.from(nextEvent)) {
      Event event = entry.event();
      if (event.atMs() > now.state().nowMs()) {
        break;
      }
      nextEvent = entry.number() + 1;
      if (event.kind() == Event.Kind.ALARM || event.kind() == Event.Kind.REPEAT) {
        announced.put(event.subject(), entry);
      }
    }
    return announced;
  }

  private static AlarmNotice notice(
      Alarm alarm, String problem, Instant time, List<String> lines, Snapshot now) {
    LevelSimulation tests = now.state().level().simulation();
    return new AlarmNotice(
        alarm.id(),
        now.settings().name(),
        alarm.priority(),
        problem,
        tests.advice(alarm.id(), alarm.advice()),
        lines,
        time,
        tests.isTest(alarm.id()));
  }

  private static String message(Alarm alarm, Snapshot now) {
    return now.state()
        .level()
        .simulation()
        .marked(alarm.id(), alarm.headline().apply(now.state().servicing()));
  }

  private List<String> lines(Snapshot now) {
    List<String> lines = new ArrayList<>();
    for (Point point : figures) {
      boolean level = point.id().equals(PointIds.LEVEL);
      String text = "unknown";
      Sample sample = Sample.of(point.withReader(point.measured()), now);
      if (sample.value() instanceof Double value) {
        text = level ? String.format(Locale.ROOT, "%.2f %s", value, point.unit()) : time(value);
        text += sample.quality() == Quality.UNCERTAIN ? " (uncertain)" : "";
      }
      lines.add((level ? "Level: " : "Time to overflow: ") + text);
    }
    LevelSimulation simulation = now.state().level().simulation();
    if (simulation.isOn()) {
      lines.add(
          "Simulated level: " + now.settings().units().show(Measure.LEVEL, simulation.levelM()));
    }
    return List.copyOf(lines);
  }

  private static String time(double seconds) {
    long wholeS = (long) seconds;
    return seconds >= DAY_S
        ? "over a day"
        : Durations.show(1000 * (wholeS < 120 ? wholeS : wholeS - wholeS % 60));
  }
}
