package dev.wetwell.office.fleet;

import dev.wetwell.controller.alarm.LevelServiceAlarms;
import dev.wetwell.controller.point.PointIds;
import dev.wetwell.office.fleet.LinkStatus.State;
import dev.wetwell.office.fleet.Payload.Malformed;
import dev.wetwell.office.settings.ExpectedStation;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One station, as the office last heard it. */
final class FleetStation {
  static final int LONGEST_NAME = 80;
  static final int MAX_PUMPS = 16;

  private static final int RANK_SHELVED = 11;
  private static final int RANK_WITHOUT_ALARMS = 12;

  /** Two controllers that send no instance differ by name, and push each other off the broker. */
  private static final long LONGEST_TURN_OF_NAMES_MS = 10_000;

  private static final long LONGEST_TURN_OF_BEATS_MS = 3_600_000;

  final String id;
  final @Nullable ExpectedStation expected;
  final LinkStatus contact;
  final StationValues values;

  /** When the broker was last asked for what it retains of this station. */
  long askedMs;

  boolean duplicate;
  boolean duplicateAcknowledged;

  /** Whether its silence is expected, and how long it has been online all the same. */
  boolean retired;

  long onlineWhileRetiredMs;

  private final DuplicateCheck instances = new DuplicateCheck(LONGEST_TURN_OF_BEATS_MS);
  private final DuplicateCheck names = new DuplicateCheck(LONGEST_TURN_OF_NAMES_MS);
  private String ownName;

  /** When a message was last passed over as older, unless the broker has been asked since. */
  private @Nullable Instant passedOver;

  FleetStation(String id, @Nullable ExpectedStation expected, long nowMs, PendingTopics topics) {
    this.id = id;
    this.expected = expected;
    contact = new LinkStatus(nowMs);
    values = new StationValues(alarm -> topics.wantAlarm(id, alarm));
    ownName = id;
  }

  void restore(KnownStation known, long graceMs) {
    ownName = known.name();
    retired = known.retired();
    contact.restore(known, graceMs);
  }

  /** Without the heartbeat of one that is heard, or a large fleet's file would never rest. */
  KnownStation known(boolean forgotten) {
    return new KnownStation(
        id,
        ownName,
        forgotten || contact.state() == State.SILENT ? contact.lastBeat() : null,
        contact.state() == State.SILENT ? contact.quietSince() : null,
        contact.isAcknowledged(),
        forgotten,
        retired && !forgotten,
        contact.answersPoll());
  }

  String name() {
    if (expected != null && expected.name() != null) {
      return expected.name();
    }
    return duplicate && names.values().size() > 1 ? String.join(" / ", names.values()) : ownName;
  }

  /** An empty payload clears its topic. The room is for more alarms in the whole fleet. */
  void hear(String path, byte[] payload, boolean retained, Moment now, int fleetRoom)
      throws Malformed {
    if (path.equals("status")) {
      String text = new String(payload, 0, Math.min(payload.length, 8), StandardCharsets.UTF_8);
      contact.hearStatus(text, retained, now);
    } else if (payload.length == 0) {
      values.clear(path);
    } else if (path.equals("heartbeat")) {
      hearBeat(StationBeat.of(Payload.of(payload)), retained, now);
    } else {
      hearPoint(path, Payload.of(payload), retained, now, fleetRoom);
    }
  }

  boolean seemsDuplicate(long nowMs) {
    return instances.holds(nowMs) || names.holds(nowMs);
  }

  /** Whether to read its points again: some were passed over, and it has shown life since. */
  boolean takeRereading() {
    Instant heard = contact.life.lastHeard();
    boolean due =
        passedOver != null
            && contact.life.isProven()
            && heard != null
            && !heard.isBefore(passedOver);
    passedOver = due ? null : passedOver;
    return due;
  }

  /** Lowest is worst. However many stations are silent, none hides a new critical alarm. */
  int rank() {
    int rank = values.alarms.worst().map(FleetStation::rank).orElse(RANK_WITHOUT_ALARMS);
    if (duplicate) {
      rank = Math.min(rank, duplicateAcknowledged ? 3 : 1);
    }
    return switch (contact.state()) {
      case OFFLINE, SILENT ->
          retired ? RANK_WITHOUT_ALARMS : Math.min(rank, contact.isAcknowledged() ? 3 : 1);
      case WAITING -> Math.min(rank, RANK_SHELVED);
      case ONLINE -> rank;
    };
  }

  SilentStation silence() {
    return new SilentStation(
        id,
        name(),
        contact.cause(),
        outlook().lines(),
        Objects.requireNonNull(contact.quietSince()),
        contact.isAcknowledged());
  }

  /** How it stands, or stood when it was last heard. */
  Outlook outlook() {
    boolean online = contact.state() == State.ONLINE;
    List<String> lines = new ArrayList<>();
    LastValue level = values.figure(PointIds.LEVEL);
    if (level != null && level.value() != null && !duplicate) {
      String doubt =
          values.alarms.isActive(LevelServiceAlarms.SIMULATED) ? " (simulated)" : " (uncertain)";
      lines.add(
          String.format(
              Locale.ROOT,
              "%s: %.2f %s%s",
              online ? "Level" : "Last known level",
              level.value(),
              level.unit(),
              level.quality().equals("good") ? "" : doubt));
    } else if (online) {
      lines.add("Level: unknown");
    }
    if (!values.maintenance().isEmpty()) {
      lines.add(
          (online ? "Under maintenance: " : "Last known under maintenance: ")
              + values.maintenance());
    }
    Optional<StandingAlarms.Alarm> worst =
        values.alarms.worst().filter(StandingAlarms.Alarm::isActive);
    if (!online) {
      worst.ifPresent(alarm -> lines.add("Last known alarm: " + alarm.text()));
      return new Outlook(lines, "The station is not heard.");
    }
    return new Outlook(
        lines,
        worst.filter(alarm -> alarm.severity() <= 1).map(StandingAlarms.Alarm::text).orElse(""));
  }

  /** An office that is {@code deaf} has no broker, and can call no station online. */
  StationSummary summary(boolean deaf) {
    Duration ahead = contact.life.officeAhead();
    boolean unheard = deaf && contact.state() == State.ONLINE;
    String cause = contact.state() == State.ONLINE ? null : contact.cause();
    return new StationSummary(
        id,
        name(),
        expected == null ? null : Objects.toString(expected.page(), null),
        expected != null,
        rank(),
        unheard ? State.WAITING : contact.state(),
        unheard ? "The office has no connection to its broker." : cause,
        Objects.toString(contact.quietSince(), null),
        contact.life.lastHeard(),
        contact.isRelapse(),
        contact.isAcknowledged(),
        duplicate,
        duplicateAcknowledged,
        retired,
        !deaf && contact.isReachable(),
        contact.takesCommands(),
        !values.maintenance().isEmpty(),
        values.maintenance(),
        figure(PointIds.LEVEL, ahead),
        figure(PointIds.TIME_TO_OVERFLOW, ahead),
        duplicate ? List.of() : values.pumps(ahead),
        values.alarms(false, ahead),
        values.alarms(true, ahead),
        values.alarms.isIncomplete());
  }

  private StationSummary.@Nullable Value figure(String path, Duration officeAhead) {
    LastValue value = values.figure(path);
    return value == null || duplicate ? null : value.summary(officeAhead);
  }

  private void hearBeat(StationBeat beat, boolean retained, Moment now) {
    if (!retained && beat.instance() != null && instances.hear(beat.instance(), now.listenedMs())) {
      contact.suspectDuplicate();
    }
    if (contact.hearBeat(beat, retained, now) && !seemsDuplicate(now.listenedMs())) {
      values.hearLists(beat, contact.life.isProven());
    }
  }

  private void hearPoint(String path, Payload point, boolean retained, Moment now, int fleetRoom)
      throws Malformed {
    Stamp stamp =
        new Stamp(point.time("time"), retained ? null : now.time(), contact.life.setBacks());
    StationValues.Arrival arrival =
        new StationValues.Arrival(
            stamp,
            retained && contact.life.isProven(),
            !retained && contact.state() == State.ONLINE && contact.life.isProven(),
            seemsDuplicate(now.listenedMs()),
            fleetRoom);
    boolean older = false;
    if (path.equals(PointIds.NAME)) {
      hearName(point.isBad() ? "" : point.text("value", LONGEST_NAME), retained, now);
    } else if (values.hear(path, point, arrival) == StationValues.Outcome.OLDER) {
      older = true;
      passedOver = now.time();
      if (retained) {
        contact.hearOutdated();
      }
    }
    if (!retained) {
      contact.hearPoint(stamp.stationTime(), older, now);
    }
  }

  private void hearName(String name, boolean retained, Moment now) {
    if (!name.isBlank()) {
      ownName = name;
      if (!retained) {
        names.hear(name, now.listenedMs());
      }
    }
  }

  private static int rank(StandingAlarms.Alarm alarm) {
    int answered = alarm.isAnswered() ? 1 : 0;
    return alarm.severity() == 0
        ? 2 * answered
        : Math.min(RANK_SHELVED, 2 + 2 * alarm.severity() + answered);
  }
}
