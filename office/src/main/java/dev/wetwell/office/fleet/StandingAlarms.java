package dev.wetwell.office.fleet;

import dev.wetwell.office.fleet.Payload.Malformed;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** Those alarms of one station that stand or are shelved. The others take no memory. */
final class StandingAlarms {
  static final int MAX_ALARMS = 64;
  static final int LONGEST_TEXT = 500;

  private static final int MAX_SHELVED = 32;
  private static final List<String> PRIORITIES = List.of("critical", "high", "medium", "low");
  private static final Map<String, Phase> PHASES =
      new TreeMap<>(
          Map.of(
              "unacknowledged", Phase.ACTIVE,
              "acknowledged", Phase.ACTIVE,
              "returned_unacknowledged", Phase.RETURNED,
              "shelved", Phase.SHELVED,
              "out_of_service", Phase.SHELVED,
              "normal", Phase.AT_REST,
              "suppressed", Phase.AT_REST));
  private static final List<String> STATES = List.copyOf(PHASES.keySet());

  private enum Phase {
    ACTIVE,
    RETURNED,
    SHELVED,
    AT_REST
  }

  /** Until its own priority and text have come, an alarm is high and goes by its id. */
  static final class Alarm {
    private final String id;
    private String state = "normal";
    private Phase phase = Phase.AT_REST;
    private String priority = "high";
    private String text;
    private boolean active;
    private Stamp latest;
    private Stamp since;
    private boolean sinceExact;

    private Alarm(String id, Stamp stamp) {
      this.id = id;
      text = id;
      latest = stamp;
      since = stamp;
    }

    /** 0 to 3 by its priority while its condition holds, 4 once returned, and otherwise 5. */
    int severity() {
      return active
          ? PRIORITIES.indexOf(priority)
          : PRIORITIES.size() + (phase == Phase.RETURNED ? 0 : 1);
    }

    boolean isActive() {
      return active;
    }

    boolean isAnswered() {
      return state.equals("acknowledged") || phase == Phase.SHELVED;
    }

    String text() {
      return text;
    }
  }

  private static final Comparator<Alarm> WORST_FIRST =
      Comparator.comparingInt(Alarm::severity).thenComparing(Alarm::isAnswered);

  private final Map<String, Alarm> alarms = new TreeMap<>();
  private boolean incomplete;

  /** Whether this state leaves nothing active that was. */
  static boolean isEnd(Payload point) throws Malformed {
    return PHASES.get(point.word("value", STATES)) != Phase.ACTIVE;
  }

  /**
   * Says whether the alarm is held now.
   *
   * @param witnessed whether the office was hearing the station when this came about
   * @param fleetRoom how many more the whole fleet may hold
   */
  boolean hearState(String id, Payload point, Stamp stamp, boolean witnessed, int fleetRoom)
      throws Malformed {
    String state = point.word("value", STATES);
    Phase phase = Objects.requireNonNull(PHASES.get(state));
    if (phase == Phase.AT_REST) {
      remove(id);
      return false;
    }
    if (!alarms.containsKey(id) && !makeRoom(phase, fleetRoom)) {
      incomplete = true;
      throw new Malformed("the office has no room for more alarms");
    }
    Alarm alarm = alarms.computeIfAbsent(id, unused -> new Alarm(id, stamp));
    if (phase != alarm.phase) {
      alarm.since = stamp;
      alarm.sinceExact = witnessed;
    }
    alarm.active = phase == Phase.SHELVED ? alarm.active : phase == Phase.ACTIVE;
    alarm.state = state;
    alarm.phase = phase;
    alarm.latest = stamp;
    return true;
  }

  /** Takes its priority, its text or, for one that is shelved, whether it is active. */
  void hearPart(String id, String part, Payload point) throws Malformed {
    Alarm alarm = alarms.get(id);
    if (alarm == null) {
      return;
    }
    switch (part) {
      case "priority" -> alarm.priority = point.word("value", PRIORITIES);
      case "text" -> alarm.text = point.text("value", LONGEST_TEXT);
      case "active" ->
          alarm.active = alarm.phase == Phase.SHELVED ? point.flag("value") : alarm.active;
      default -> throw new Malformed("the office did not ask for it");
    }
  }

  /** Of its state, if it is held. */
  @Nullable Stamp stamp(String id) {
    Alarm alarm = alarms.get(id);
    return alarm == null ? null : alarm.latest;
  }

  void remove(String id) {
    removeIf((each, stamp) -> each.equals(id));
  }

  void removeIf(BiPredicate<String, Stamp> gone) {
    alarms.values().removeIf(alarm -> gone.test(alarm.id, alarm.latest));
    incomplete &= !alarms.isEmpty();
  }

  boolean isActive(String id) {
    Alarm alarm = alarms.get(id);
    return alarm != null && alarm.active;
  }

  int count() {
    return alarms.size();
  }

  boolean isIncomplete() {
    return incomplete;
  }

  Optional<Alarm> worst() {
    return alarms.values().stream().min(WORST_FIRST);
  }

  /** Those that are shelved, or the others. The times are those that the station gives. */
  List<StationSummary.Alarm> worstFirst(
      boolean shelved, Map<String, Optional<Instant>> times, Duration officeAhead) {
    return alarms.values().stream()
        .filter(alarm -> (alarm.phase == Phase.SHELVED) == shelved)
        .sorted(WORST_FIRST)
        .map(
            alarm -> {
              Optional<Instant> given =
                  shelved ? Optional.empty() : times.getOrDefault(alarm.id, Optional.empty());
              return new StationSummary.Alarm(
                  alarm.id,
                  alarm.state,
                  alarm.priority,
                  alarm.text,
                  alarm.active,
                  given.map(time -> time.plus(officeAhead)).orElse(alarm.since.sent(officeAhead)),
                  given.isPresent() || alarm.sinceExact);
            })
        .toList();
  }

  /** Shelved alarms never keep out one that asks for attention. */
  private boolean makeRoom(Phase phase, int fleetRoom) {
    List<Alarm> shelved =
        alarms.values().stream()
            .filter(each -> each.phase == Phase.SHELVED)
            .sorted(WORST_FIRST)
            .toList();
    if (phase == Phase.SHELVED) {
      return shelved.size() < MAX_SHELVED
          && alarms.size() < MAX_ALARMS
          && fleetRoom > Fleet.MAX_ALARMS / 2;
    }
    if (alarms.isEmpty() || (alarms.size() < MAX_ALARMS && fleetRoom > 0)) {
      return true;
    }
    incomplete = true;
    return !shelved.isEmpty() && alarms.remove(shelved.get(shelved.size() - 1).id) != null;
  }
}
