package dev.wetwell.office.fleet;

import dev.wetwell.office.fleet.Payload.Malformed;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Whether one station is heard. Its times are those of a clock that runs only while the office has
 * its broker, and never the station's, which may be wrong.
 */
final class LinkStatus {
  private static final double USUAL_BEAT_S = 300;
  private static final double LONGEST_BEAT_S = 86_400;
  private static final double OVERDUE_AFTER_BEATS = 1.5;

  enum State {
    ONLINE,
    /** The broker has yet said nothing of it. */
    WAITING,
    /** Not heard, for less than the grace. */
    OFFLINE,
    SILENT
  }

  private State state = State.WAITING;
  private State published = State.WAITING;
  private @Nullable Instant lastBeat;
  private double everyS = USUAL_BEAT_S;
  private long beatMs;
  private boolean overdue;
  private boolean takesCommands;
  private long heardMs;
  private @Nullable Instant quietSince;
  private boolean acknowledged;

  LinkStatus(long nowMs) {
    beatMs = nowMs;
    heardMs = nowMs;
  }

  /** What the broker has retained of a silent station must not bring it back. */
  void restore(KnownStation known) {
    lastBeat = known.heartbeat();
    if (known.silentSince() != null) {
      state = State.SILENT;
      overdue = true;
      quietSince = known.silentSince();
      acknowledged = known.acknowledged();
    }
  }

  void hearStatus(String text) throws Malformed {
    published =
        switch (text) {
          case "online" -> State.ONLINE;
          case "offline" -> State.OFFLINE;
          case "" -> State.WAITING;
          default -> throw new Malformed("it is neither online nor offline");
        };
  }

  void hearBeat(Payload beat, boolean retained, long nowMs) throws Malformed {
    Instant time = beat.time("time");
    double every = beat.number("every_s");
    if (every < 1 || every > LONGEST_BEAT_S) {
      throw new Malformed("every_s is not from 1 to 86400");
    }
    takesCommands = beat.flag("commands");
    everyS = every;
    if (!retained || !time.equals(lastBeat)) {
      lastBeat = time;
      beatMs = nowMs;
      overdue = false;
    }
  }

  /** For a new connection to the broker, which may have lost all that it knew. */
  void forgetStatus() {
    published = State.WAITING;
  }

  void judge(long nowMs, Instant now, long graceMs) {
    overdue |= nowMs - beatMs > everyS * OVERDUE_AFTER_BEATS * 1000;
    if (published == State.ONLINE && !overdue) {
      state = State.ONLINE;
      heardMs = nowMs;
      quietSince = null;
      acknowledged = false;
    } else if (state != State.SILENT) {
      quietSince = quietSince == null ? now : quietSince;
      if (nowMs - heardMs >= graceMs) {
        state = State.SILENT;
      } else {
        state = published == State.WAITING ? State.WAITING : State.OFFLINE;
      }
    }
  }

  /** A sentence on why it is not heard. */
  String cause() {
    return switch (published) {
      case ONLINE -> "Its heartbeat is overdue: the controller may have stopped scanning.";
      case OFFLINE -> "It has left the broker: its power, its link or its controller is down.";
      default ->
          "The broker has no word of it: it has never connected, or not since the broker started.";
    };
  }

  State state() {
    return state;
  }

  @Nullable Instant quietSince() {
    return quietSince;
  }

  @Nullable Instant lastBeat() {
    return lastBeat;
  }

  boolean takesCommands() {
    return takesCommands;
  }

  boolean isAcknowledged() {
    return acknowledged;
  }

  void acknowledge() {
    acknowledged = true;
  }
}
