package dev.wetwell.office.fleet;

import dev.wetwell.controller.owner.Owner;
import dev.wetwell.controller.point.PointIds;
import dev.wetwell.office.fleet.Payload.Malformed;
import java.time.Duration;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One station's level, pumps and alarms. An older message replaces no newer one, and what the
 * station's heartbeat no longer lists is dropped.
 */
final class StationValues {
  private static final int LONGEST_NOTES = 1000;
  private static final int LONGEST_NAME = 80;
  private static final Pattern PART = Pattern.compile("\\w+/([\\w.-]{1,80})/(\\w+)");

  /**
   * The circumstances of one message.
   *
   * @param vouched it is retained for a station that has shown life since
   * @param witnessed it is not retained, and the station was online before it
   * @param keepActive no alarm may end, since the message may be another controller's
   * @param fleetRoom how many more alarms the fleet may hold
   */
  record Arrival(
      Stamp stamp, boolean vouched, boolean witnessed, boolean keepActive, int fleetRoom) {}

  enum Outcome {
    TAKEN,
    /** The office holds something newer. */
    OLDER
  }

  /** A point as it was last heard; null where it was bad. */
  private record Heard<T>(@Nullable T value, Stamp stamp) {}

  final StandingAlarms alarms = new StandingAlarms();

  /** Hears of each alarm whose priority and text are wanted. */
  private final Consumer<String> wantAlarm;

  private final Map<String, Heard<Boolean>> running = new TreeMap<>();
  private final Map<String, Heard<Boolean>> available = new TreeMap<>();
  private final Map<String, Heard<String>> names = new TreeMap<>();
  private final Map<String, LastValue> figures = new TreeMap<>();
  private @Nullable StationBeat listed;
  private @Nullable Heard<String> maintenance;

  StationValues(Consumer<String> wantAlarm) {
    this.wantAlarm = wantAlarm;
  }

  /** Takes the station's latest heartbeat. It is {@code present} if the station is heard. */
  void hearLists(StationBeat beat, boolean present) {
    listed = beat;
    alarms.removeIf((id, stamp) -> isUnlisted(listedAlarms(), id, stamp, present));
    for (Map<String, ? extends Heard<?>> byPump : List.of(running, available, names)) {
      byPump
          .entrySet()
          .removeIf(
              pump -> isUnlisted(beat.pumps(), pump.getKey(), pump.getValue().stamp(), present));
    }
  }

  /** The point has been cleared from the broker. */
  void clear(String path) {
    figures.remove(path);
    maintenance = path.equals(PointIds.MAINTENANCE_NOTES) ? null : maintenance;
    running.keySet().removeIf(pump -> path.equals(PointIds.pumpRunning(pump)));
    available.keySet().removeIf(pump -> path.equals(PointIds.pumpAvailable(pump)));
    names.keySet().removeIf(pump -> path.equals(PointIds.pumpName(pump)));
    alarms.removeIf((alarm, stamp) -> path.equals(PointIds.alarmState(alarm)));
  }

  Outcome hear(String path, Payload point, Arrival arrival) throws Malformed {
    if (path.equals(PointIds.LEVEL) || path.equals(PointIds.TIME_TO_OVERFLOW)) {
      Stamp held = figures.containsKey(path) ? figures.get(path).stamp() : null;
      LastValue value = LastValue.of(point, arrival.stamp().after(held));
      return unlessOlder(arrival, held, () -> figures.put(path, value));
    }
    if (path.equals(PointIds.MAINTENANCE_NOTES)) {
      return hearMaintenance(point, arrival);
    }
    Matcher part = PART.matcher(path);
    String id = part.matches() ? part.group(1) : "";
    if (path.equals(PointIds.pumpRunning(id))) {
      return hearPump(running, id, flag(point), arrival);
    }
    if (path.equals(PointIds.pumpAvailable(id))) {
      return hearPump(available, id, flag(point), arrival);
    }
    if (path.equals(PointIds.pumpName(id))) {
      return hearPump(names, id, point.isBad() ? null : point.text("value", LONGEST_NAME), arrival);
    }
    if (id.isEmpty() || !path.equals(Owner.alarm(id).pointId(part.group(2)))) {
      throw new Malformed("the office did not ask for it");
    }
    // Bad data clears no alarm.
    if (point.isBad()) {
      return Outcome.TAKEN;
    }
    if (path.equals(PointIds.alarmState(id))) {
      return hearAlarm(id, point, arrival);
    }
    alarms.hearPart(id, part.group(2), point);
    return Outcome.TAKEN;
  }

  @Nullable LastValue figure(String path) {
    return figures.get(path);
  }

  /** What is under maintenance, by whom and why; empty if nothing is known to be. */
  String maintenance() {
    return valueOr(maintenance, "");
  }

  List<StationSummary.Pump> pumps(Duration officeAhead) {
    return Stream.concat(running.keySet().stream(), available.keySet().stream())
        .distinct()
        .sorted()
        .map(id -> pump(id, officeAhead))
        .toList();
  }

  List<StationSummary.Alarm> alarms(boolean shelved, Duration officeAhead) {
    return alarms.worstFirst(
        shelved,
        listed == null || listed.alarms() == null ? Map.of() : listed.alarms(),
        officeAhead);
  }

  /** Bad data ends no maintenance. */
  private Outcome hearMaintenance(Payload point, Arrival arrival) throws Malformed {
    if (point.isBad()) {
      return Outcome.TAKEN;
    }
    Stamp held = maintenance == null ? null : maintenance.stamp();
    Heard<String> notes =
        new Heard<>(point.text("value", LONGEST_NOTES), arrival.stamp().after(held));
    return unlessOlder(arrival, held, () -> maintenance = notes);
  }

  private <T> Outcome hearPump(
      Map<String, Heard<T>> byPump, String id, @Nullable T value, Arrival arrival)
      throws Malformed {
    if (isLeftOver(listed == null ? null : listed.pumps(), id, arrival)) {
      return Outcome.TAKEN;
    }
    if (byPump.size() >= FleetStation.MAX_PUMPS && !byPump.containsKey(id)) {
      throw new Malformed("the station has over " + FleetStation.MAX_PUMPS + " pumps");
    }
    Stamp held = byPump.containsKey(id) ? byPump.get(id).stamp() : null;
    return unlessOlder(
        arrival, held, () -> byPump.put(id, new Heard<>(value, arrival.stamp().after(held))));
  }

  private Outcome hearAlarm(String id, Payload point, Arrival arrival) throws Malformed {
    boolean end = StandingAlarms.isEnd(point);
    Stamp held = alarms.stamp(id);
    if (isOlder(arrival, held)) {
      return Outcome.OLDER;
    }
    if (!(end && arrival.keepActive())
        && (held != null || !isLeftOver(listedAlarms(), id, arrival))
        && alarms.hearState(
            id, point, arrival.stamp().after(held), arrival.witnessed(), arrival.fleetRoom())) {
      wantAlarm.accept(id);
    }
    return Outcome.TAKEN;
  }

  private @Nullable Collection<String> listedAlarms() {
    return listed == null || listed.alarms() == null ? null : listed.alarms().keySet();
  }

  private boolean isLeftOver(@Nullable Collection<String> ids, String id, Arrival arrival) {
    return arrival.stamp().isRetained() && isUnlisted(ids, id, arrival.stamp(), arrival.vouched());
  }

  /** The list judges only what came before it, which is everything while the station is heard. */
  private boolean isUnlisted(
      @Nullable Collection<String> ids, String id, Stamp stamp, boolean present) {
    return listed != null
        && ids != null
        && !ids.contains(id)
        && (present || !stamp.stationTime().isAfter(listed.time()));
  }

  private static Outcome unlessOlder(Arrival arrival, @Nullable Stamp held, Runnable take) {
    if (isOlder(arrival, held)) {
      return Outcome.OLDER;
    }
    take.run();
    return Outcome.TAKEN;
  }

  /**
   * Only where the clock has been set back does the broker's order count for more than the times.
   */
  private static boolean isOlder(Arrival arrival, @Nullable Stamp held) {
    return held != null
        && arrival.stamp().isBefore(held)
        && !(arrival.vouched() && arrival.stamp().setBacks() > held.setBacks());
  }

  private static @Nullable Boolean flag(Payload point) throws Malformed {
    return point.isBad() ? null : point.flag("value");
  }

  private static String valueOr(@Nullable Heard<String> text, String otherwise) {
    return text == null ? otherwise : Objects.requireNonNullElse(text.value(), otherwise);
  }

  private StationSummary.Pump pump(String id, Duration officeAhead) {
    Heard<Boolean> runs = running.get(id);
    Heard<Boolean> ready = available.get(id);
    return new StationSummary.Pump(
        id,
        valueOr(names.get(id), id),
        runs == null ? null : runs.value(),
        ready == null ? null : ready.value(),
        Stream.of(runs, ready)
            .filter(Objects::nonNull)
            .map(flag -> flag.stamp().sent(officeAhead))
            .max(Comparator.naturalOrder())
            .orElseThrow());
  }
}
