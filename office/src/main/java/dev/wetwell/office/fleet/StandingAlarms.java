package dev.wetwell.office.fleet;

import dev.wetwell.office.fleet.Payload.Malformed;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Those alarms of one station that are active or unacknowledged. The others take no memory. */
final class StandingAlarms {
  static final int MAX_ALARMS = 64;
  static final int LONGEST_TEXT = 500;

  private static final List<String> PRIORITIES = List.of("critical", "high", "medium", "low");
  private static final List<String> STANDING =
      List.of("unacknowledged", "acknowledged", "returned_unacknowledged");
  private static final List<String> STATES =
      Stream.concat(
              STANDING.stream(), Stream.of("normal", "shelved", "suppressed", "out_of_service"))
          .toList();

  /** Until its own priority and text have come, an alarm is high and goes by its id. */
  record Alarm(String id, String state, String priority, String text) {

    /** 0 to 3 for an active alarm, by its priority, and 4 for one that has returned. */
    int severity() {
      return state.startsWith("returned") ? PRIORITIES.size() : PRIORITIES.indexOf(priority);
    }

    boolean isAcknowledged() {
      return state.equals("acknowledged");
    }
  }

  private static final Comparator<Alarm> WORST_FIRST =
      Comparator.comparingInt(Alarm::severity).thenComparing(Alarm::isAcknowledged);

  private final Map<String, Alarm> alarms = new TreeMap<>();
  private boolean incomplete;

  /** Says whether the alarm stands now. Bad data clears no alarm. */
  boolean hearState(String id, Payload point, boolean fleetHasRoom) throws Malformed {
    if (point.isBad()) {
      return false;
    }
    String state = point.word("value", STATES);
    if (!STANDING.contains(state)) {
      remove(id);
      return false;
    }
    Alarm was = alarms.get(id);
    if (was == null && !alarms.isEmpty() && (alarms.size() >= MAX_ALARMS || !fleetHasRoom)) {
      incomplete = true;
      throw new Malformed("the office has no room for more alarms");
    }
    alarms.put(
        id,
        was == null
            ? new Alarm(id, state, "high", id)
            : new Alarm(id, state, was.priority(), was.text()));
    return true;
  }

  void hearPriority(String id, Payload point) throws Malformed {
    Alarm was = alarms.get(id);
    if (was != null && !point.isBad()) {
      alarms.put(id, new Alarm(id, was.state(), point.word("value", PRIORITIES), was.text()));
    }
  }

  void hearText(String id, Payload point) throws Malformed {
    Alarm was = alarms.get(id);
    if (was != null && !point.isBad()) {
      alarms.put(id, new Alarm(id, was.state(), was.priority(), point.text("value", LONGEST_TEXT)));
    }
  }

  void remove(String id) {
    alarms.remove(id);
    incomplete &= !alarms.isEmpty();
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

  List<Alarm> worstFirst() {
    return alarms.values().stream().sorted(WORST_FIRST).toList();
  }
}
