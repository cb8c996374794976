package dev.wetwell.office.fleet;

import dev.wetwell.controller.point.PointIds;
import dev.wetwell.office.fleet.LinkStatus.State;
import dev.wetwell.office.fleet.Payload.Malformed;
import dev.wetwell.office.settings.ExpectedStation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One station, as the office last heard it. */
final class FleetStation {
  static final int LONGEST_NAME = 80;
  static final int MAX_PUMPS = 16;

  private static final int RANK_WITHOUT_ALARMS = 12;

  record Pump(String id, @Nullable Boolean running, @Nullable Boolean available) {}

  final String id;
  final @Nullable ExpectedStation expected;
  final LinkStatus contact;
  final StandingAlarms alarms = new StandingAlarms();

  /** When the broker was last asked for what it retains of this station. */
  long askedMs;

  private final Map<String, Pump> pumps = new TreeMap<>();
  private String ownName;
  private @Nullable LastValue level;
  private @Nullable LastValue timeToOverflow;

  FleetStation(String id, @Nullable ExpectedStation expected, long nowMs) {
    this.id = id;
    this.expected = expected;
    contact = new LinkStatus(nowMs);
    ownName = id;
  }

  void restore(KnownStation known) {
    ownName = known.name();
    contact.restore(known);
  }

  /** Without the heartbeat of one that is heard, or a large fleet's file would never rest. */
  KnownStation known(boolean forgotten) {
    return new KnownStation(
        id,
        ownName,
        forgotten || contact.state() == State.SILENT ? contact.lastBeat() : null,
        contact.state() == State.SILENT ? contact.quietSince() : null,
        contact.isAcknowledged(),
        forgotten);
  }

  String name() {
    return expected != null && expected.name() != null ? expected.name() : ownName;
  }

  /** A point is null once it has been cleared from the broker. */
  void hearPoint(String path, @Nullable Payload point) throws Malformed {
    switch (path) {
      case PointIds.LEVEL -> level = point == null ? null : LastValue.of(point);
      case PointIds.TIME_TO_OVERFLOW -> timeToOverflow = point == null ? null : LastValue.of(point);
      case PointIds.NAME -> {
        String name = point == null || point.isBad() ? "" : point.text("value", LONGEST_NAME);
        ownName = name.isBlank() ? ownName : name;
      }
      default -> throw new Malformed("the office did not ask for it");
    }
  }

  void hearPump(String pump, boolean isRunningPoint, @Nullable Payload point) throws Malformed {
    if (point == null) {
      pumps.remove(pump);
      return;
    }
    if (pumps.size() >= MAX_PUMPS && !pumps.containsKey(pump)) {
      throw new Malformed("the station has over " + MAX_PUMPS + " pumps");
    }
    Boolean flag = point.isBad() ? null : point.flag("value");
    Pump was = pumps.getOrDefault(pump, new Pump(pump, null, null));
    pumps.put(
        pump,
        isRunningPoint
            ? new Pump(pump, flag, was.available())
            : new Pump(pump, was.running(), flag));
  }

  /** Lowest is worst. However many stations are silent, none hides a new critical alarm. */
  int rank() {
    int byAlarms =
        alarms
            .worst()
            .map(
                alarm ->
                    alarm.severity() == 0
                        ? (alarm.isAcknowledged() ? 2 : 0)
                        : 2 + 2 * alarm.severity() + (alarm.isAcknowledged() ? 1 : 0))
            .orElse(RANK_WITHOUT_ALARMS);
    return switch (contact.state()) {
      case OFFLINE, SILENT -> Math.min(byAlarms, contact.isAcknowledged() ? 3 : 1);
      case ONLINE, WAITING -> byAlarms;
    };
  }

  SilentStation silence() {
    List<String> lastKnown = new ArrayList<>();
    if (level != null && level.value() != null) {
      lastKnown.add(
          String.format(Locale.ROOT, "Last known level: %.2f %s", level.value(), level.unit()));
    }
    alarms.worst().ifPresent(alarm -> lastKnown.add("Last known alarm: " + alarm.text()));
    return new SilentStation(
        id,
        name(),
        contact.cause(),
        lastKnown,
        Objects.requireNonNull(contact.quietSince()),
        contact.isAcknowledged());
  }

  StationSummary summary() {
    return new StationSummary(
        id,
        name(),
        expected == null ? null : Objects.toString(expected.page(), null),
        expected != null,
        rank(),
        contact.state(),
        contact.state() == State.ONLINE ? null : contact.cause(),
        Objects.toString(contact.quietSince(), null),
        contact.isAcknowledged(),
        contact.takesCommands(),
        level,
        timeToOverflow,
        List.copyOf(pumps.values()),
        alarms.worstFirst(),
        alarms.isIncomplete());
  }
}
