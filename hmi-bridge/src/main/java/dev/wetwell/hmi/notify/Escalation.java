package dev.wetwell.hmi.notify;

import dev.wetwell.config.telemetry.NotifySettings;
import dev.wetwell.config.telemetry.NotifySettings.Recipient;
import dev.wetwell.controller.alarm.Priority;
import dev.wetwell.controller.calendar.Schedule;
import dev.wetwell.controller.calendar.WallClock;
import dev.wetwell.hmi.notify.Message.Item;
import dev.wetwell.hmi.notify.Message.News;
import dev.wetwell.hmi.notify.RecipientSchedule.Pace;
import dev.wetwell.hmi.notify.format.Bulletin.Purpose;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Decides who is sent what, and when. It has no clock, thread or socket. No message waits in a
 * queue: each try is made up from how the alarms stand, so a late one is never stale.
 */
final class Escalation {
  static final int MAX_ALARMS = 2000;
  private static final long LONGEST_UNSAVED_MS = 10_000;

  private static final Comparator<Item> WORST_FIRST =
      Comparator.comparing((Item item) -> !item.isCall())
          .thenComparing(item -> item.notice().test())
          .thenComparing(item -> !item.isNotAllClear())
          .thenComparing(item -> item.notice().priority(), Comparator.reverseOrder())
          .thenComparing(Item::news);

  final Map<String, Callout> callouts = new LinkedHashMap<>();
  final Map<String, RecipientSchedule> schedules = new TreeMap<>();
  final OpenIncidents incidents;

  /** The local day of the latest scheduled test, from the epoch. */
  long testedDay;

  private final NotifySettings settings;
  private final long lastStepMs;
  private boolean changed;
  private long savedAtMs;

  Escalation(NotifySettings settings) {
    this.settings = settings;
    incidents = new OpenIncidents(settings.sender(), callouts);
    lastStepMs = settings.recipients().stream().mapToLong(Recipient::afterMs).max().orElse(0);
  }

  void raised(AlarmNotice notice, long nowMs) {
    Callout callout = callouts.get(notice.key());
    // A real alarm owes nothing to what was sent, or acknowledged, of its test.
    if (callout == null || callout.notice.test() != notice.test()) {
      makeRoom();
      incidents.supersede(notice.key());
      callout = new Callout(notice, nowMs);
      callouts.put(notice.key(), callout);
    } else if (callout.isEscalating()) {
      callout.notice = callout.notice.withLines(notice.lines());
      return;
    } else {
      if (callout.acknowledged) {
        incidents.supersede(notice.key());
      }
      callout.raiseAgain(notice, nowMs);
    }
    changed = true;
    for (Recipient recipient : settings.recipients()) {
      callout.escalateTo(recipient, settings.remindMs(), nowMs);
    }
  }

  Optional<Callout> callout(String key) {
    return Optional.ofNullable(callouts.get(key));
  }

  void acknowledged(String key) {
    Callout callout = callouts.get(key);
    if (callout != null && !callout.acknowledged) {
      callout.acknowledged = true;
      changed = true;
    }
  }

  void cleared(String key, long nowMs) {
    Callout callout = callouts.get(key);
    if (callout != null && callout.active) {
      callout.active = false;
      callout.clearedAtMs = nowMs;
      changed = true;
    }
  }

  void withdrawn(String key) {
    changed |= callouts.remove(key) != null;
  }

  /** Moves the timers on. */
  void advance(long nowMs, Instant time) {
    changed |= callouts.values().removeIf(callout -> callout.isOver(nowMs));
    for (Callout callout : callouts.values()) {
      settings
          .recipients()
          .forEach(each -> changed |= callout.escalateTo(each, settings.remindMs(), nowMs));
      // The clock is stored while a step is to come, so that restarts cannot put it off for ever.
      changed |=
          callout.isEscalating()
              && nowMs - callout.raisedAtMs < lastStepMs
              && nowMs - savedAtMs >= LONGEST_UNSAVED_MS;
    }
    Schedule test = settings.test();
    if (test != null) {
      long offsetS = settings.zone().getRules().getOffset(time).getTotalSeconds();
      long minute = Math.floorDiv(time.getEpochSecond() + offsetS, 60);
      long day = new WallClock(0, 0, minute - test.fromMinute()).day();
      if (day != testedDay && test.covers(new WallClock(0, 0, minute))) {
        testedDay = day;
        settings.recipients().forEach(each -> schedule(each.name()).testOwed = true);
        changed = true;
      }
    }
  }

  /** What to send now, whose outcome must be told before this recipient is given more. */
  Optional<Message> take(String name, Medium medium, long nowMs, Instant time) {
    RecipientSchedule schedule = schedule(name);
    if (schedule.isSending()) {
      return Optional.empty();
    }
    List<Item> items = news(name, medium, nowMs);
    Optional<Message> update = Optional.empty();
    if (medium == Medium.INCIDENTS) {
      changed |= incidents.endThoseOver(name, nowMs);
      update = incidents.update(name, time);
    }
    if (!schedule.take(!items.isEmpty() || update.isPresent(), pace(medium, items), nowMs)) {
      return Optional.empty();
    }
    if (items.isEmpty()) {
      Purpose purpose = schedule.testOwed ? Purpose.TEST : Purpose.PROBE;
      return update.or(
          () -> Optional.of(new Message(settings.sender(), time, items, purpose, null)));
    }
    if (medium == Medium.INCIDENTS) {
      List<Incident> before = List.copyOf(incidents.all);
      Message trigger = incidents.trigger(name, items.get(0), time);
      changed |= !before.equals(incidents.all);
      return Optional.of(trigger);
    }
    return Optional.of(new Message(settings.sender(), time, items));
  }

  void delivered(String name, Message message, long nowMs) {
    changed = true;
    schedule(name).delivered(nowMs);
    schedule(name).testOwed &= message.purpose() != Purpose.TEST;
    Incident incident = message.incident();
    if (incident != null) {
      incidents.delivered(incident, message);
      if (incident.superseded) {
        // The alarm went round again while this was under way, and that is still to be told.
        return;
      }
    }
    for (Item item : message.items()) {
      callout(item.notice().key()).ifPresent(its -> its.delivered(name, item.news(), nowMs));
    }
  }

  /** The server may have asked for a wait. */
  void failed(String name, String cause, long askedMs, long nowMs) {
    changed |= !schedule(name).isFailing();
    schedule(name).failed(cause, askedMs, nowMs);
  }

  RecipientSchedule schedule(String name) {
    return schedules.computeIfAbsent(name, unused -> new RecipientSchedule());
  }

  /** Whether there is anything new to store, which the caller then does. */
  boolean takeChange(long nowMs) {
    boolean any = changed;
    if (any) {
      savedAtMs = nowMs;
    }
    changed = false;
    return any;
  }

  /** Worst first. What the medium does not carry is struck off, as if it had been told. */
  private List<Item> news(String name, Medium medium, long nowMs) {
    List<Item> items = new ArrayList<>();
    for (Callout callout : callouts.values()) {
      Item item = callout.newsFor(name, nowMs).orElse(null);
      if (item != null && medium.carries(item)) {
        items.add(item);
      } else if (item != null) {
        callout.delivered(name, News.NORMAL, nowMs);
        changed = true;
      }
    }
    items.sort(WORST_FIRST);
    return List.copyOf(items);
  }

  private static Pace pace(Medium medium, List<Item> items) {
    if (medium == Medium.INCIDENTS) {
      return Pace.EVENTS;
    }
    boolean critical =
        items.stream()
            .anyMatch(
                item -> item.news() == News.ALARM && item.notice().priority() == Priority.CRITICAL);
    return critical ? Pace.CRITICAL : Pace.ORDINARY;
  }

  private void makeRoom() {
    if (callouts.size() >= MAX_ALARMS) {
      callouts.values().stream()
          .min(
              Comparator.comparing((Callout each) -> each.active)
                  .thenComparing(each -> !each.owed.isEmpty())
                  .thenComparing(each -> each.notice.priority()))
          .ifPresent(least -> callouts.remove(least.notice.key()));
    }
  }
}
