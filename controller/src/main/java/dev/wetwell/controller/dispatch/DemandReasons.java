package dev.wetwell.controller.dispatch;

import dev.wetwell.controller.demand.Demand;
import dev.wetwell.controller.demand.HeldLevel;
import dev.wetwell.controller.signal.Times;
import dev.wetwell.controller.unit.Durations;
import org.jspecify.annotations.Nullable;

/**
 * Says what starts and stops the pump in one place of the demand, where the lead's place is 0. The
 * high float, the spares and a routine may each call a pump that a stage calls too, and it then
 * stops only when both have ended.
 */
final class DemandReasons {
  static final String HELD_BACK = "held back while the float test lets the water rise";

  private final ReasonSettings settings;

  DemandReasons(ReasonSettings settings) {
    this.settings = settings;
  }

  /** What it runs for, and until when. */
  String running(Demand demand, int place, long nowMs) {
    boolean staged = place < demand.grounds().byStages().pumps();
    boolean backup = nowMs < demand.backupUntilMs() && place < settings.backupPumps();
    Demand.Call anyRoutine = demand.grounds().routine();
    Demand.Call routine = anyRoutine != null && place < anyRoutine.pumps() ? anyRoutine : null;
    if (demand.cause() == Demand.Cause.SPARES && (backup || !staged)) {
      return "with the spares, as the water stayed high, until the last stage stops";
    }
    if (demand.cause() != Demand.Cause.PROBE) {
      if (backup) {
        return forHighFloat(demand, place, staged, routine, nowMs);
      }
      if (routine != null) {
        return forRoutine(demand, routine, place, nowMs);
      }
      if (staged) {
        return forStage(demand, place, nowMs);
      }
    }
    return "while a reading that stands still is tested";
  }

  /**
   * What would start it.
   *
   * @param startingUp whether a device may yet bring a level, or the learnt inflow stand in for it
   * @param proviso what else a start takes; left out where no start is named
   */
  String waiting(Demand demand, int place, boolean startingUp, String proviso, long nowMs) {
    if (place >= demand.stages().size()) {
      return "starts if another pump cannot, or high water lasts";
    }
    if (demand.cause() == Demand.Cause.PROBE) {
      return "waits while a reading that stands still is tested";
    }
    Demand.Call call = demand.grounds().byStages();
    String byHighFloat =
        place < settings.backupPumps()
            ? "starts when the high float rises" + proviso
            : "waits for level information";
    return switch (call.cause()) {
      case LEVEL -> startsByLevel(demand, place, nowMs) + proviso;
      case ESTIMATE ->
          "there is no level reading, so it starts if a float calls, or when by the learnt inflow the water has reached "
              + settings.level(demand.startM(place + 1))
              + proviso;
      case FLOATS ->
          place < settings.startFloats()
              ? "starts when its start float rises" + proviso
              : "it has no start float, so only high water or a level reading would start it";
      case HIGH_FLOAT_ONLY -> "there is no level reading, so it " + byHighFloat;
      case TIMED ->
          place == 0 && !startingUp
              ? "there is no level information, so its timed run starts in "
                  + left(call.untilMs(), nowMs)
                  + proviso
              : "waits for level information";
      default -> "waits for level information";
    };
  }

  /** Why it is stopped. */
  String ended(Demand demand, int place) {
    if (demand.cause() == Demand.Cause.PROBE) {
      return "to test a reading that stands still";
    }
    if (demand.isHeldBack()) {
      return HELD_BACK;
    }
    Demand.Cause ended = demand.grounds().ended();
    return switch (ended == null ? Demand.Cause.LEVEL : ended) {
      case PUMP_DOWN -> "the pump-down is over";
      case FLUSH -> "the flush is over";
      case EXERCISE -> "its exercise is over";
      case SIMULATION -> "the level simulation no longer calls for it";
      case FLOAT_TEST -> "the float test needs the water no lower";
      case BACKUP -> "the high float's run is over";
      case PROBE -> "the test of the reading is over";
      default -> endedByStages(demand, place);
    };
  }

  static String duty(Demand demand, int place) {
    if (place >= demand.stages().size()) {
      return "spare";
    }
    return demand.stages().get(place).standby()
        ? "standby"
        : place == 0 ? "lead" : place == 1 ? "lag" : "lag " + place;
  }

  private String forStage(Demand demand, int place, long nowMs) {
    Demand.Call call = demand.grounds().byStages();
    String as = "as " + duty(demand, place);
    return switch (call.cause()) {
      case LEVEL -> as + stopsByLevel(demand, place, nowMs);
      case FLOATS -> as + stopsByFloats(demand, nowMs);
      case ESTIMATE ->
          as
              + " without a level reading, until by the learnt inflow the water is down to "
              + settings.level(demand.stopM(place + 1));
      case RUN_OUT ->
          "without a level reading, to finish its pump-down in " + left(call.untilMs(), nowMs);
      case TIMED ->
          "on a timed cycle, "
              + left(call.untilMs(), nowMs)
              + " left, as there is no level information";
      default -> "as it was when the level was lost, until the level is known again";
    };
  }

  private String stopsByLevel(Demand demand, int place, long nowMs) {
    String stop = settings.level(demand.stopM(place + 1));
    HeldLevel held = demand.grounds().held();
    if (held == null) {
      return " until the level falls to " + stop;
    }
    String level = settings.level(held.levelM());
    if (!HeldLevel.canDropOne(place + 1, held.minimumSpeed())) {
      return held.sinking() && place + 1 == demand.pumps()
          ? " until the level falls to "
              + stop
              + ", as even minimum speed is too much to hold "
              + level
          : " to hold the level at "
              + level
              + ", while the inflow needs at least its minimum speed";
    }
    boolean counting = held.fewerAtMs() != Times.NEVER && place + 1 == demand.pumps();
    return " to hold the level at "
        + level
        + (counting
            ? "; stops in " + left(held.fewerAtMs(), nowMs) + " if fewer pumps are still enough"
            : "; stops when fewer pumps have been enough for "
                + Durations.show(held.stageDelayMs()))
        + ", or at once at "
        + stop;
  }

  private static String stopsByFloats(Demand demand, long nowMs) {
    long untilMs = demand.grounds().byStages().untilMs();
    if (untilMs != Times.NEVER && untilMs == demand.floatRun().runOnUntilMs()) {
      return " for at most " + left(untilMs, nowMs) + ", as the stop float cannot be believed";
    }
    // The limit does not begin to count while start-up waits for a device.
    return untilMs == Times.NEVER || demand.floatRun().lastStretchSinceMs() == Times.NEVER
        ? " until the stop float drops"
        : " until the stop float drops, or for at most " + left(untilMs, nowMs);
  }

  private String startsByLevel(Demand demand, int place, long nowMs) {
    String start = settings.level(demand.startM(place + 1));
    HeldLevel held = demand.grounds().held();
    if (held == null || place == 0 || demand.stages().get(place).standby()) {
      return "starts when the level rises to " + start;
    }
    String level = settings.level(held.levelM());
    return (held.moreAtMs() != Times.NEVER && place == demand.pumps()
            ? "starts in "
                + left(held.moreAtMs(), nowMs)
                + " if full speed still does not hold the level at "
                + level
            : "starts when full speed has not held the level at "
                + level
                + " for "
                + Durations.show(held.stageDelayMs()))
        + ", or at once at "
        + start;
  }

  private static String forHighFloat(
      Demand demand, int place, boolean staged, Demand.@Nullable Call routine, long nowMs) {
    String as = "as " + duty(demand, place);
    if (staged && routine != null) {
      return "for the high float, %s, and %s, until none of them calls for it"
          .formatted(as, purpose(routine));
    }
    if (staged || routine != null) {
      return "for the high float, and "
          + (routine == null ? as : purpose(routine))
          + ", until neither calls for it";
    }
    return "for the high float, until "
        + left(demand.backupUntilMs() - 1, nowMs)
        + (demand.highFloatAtMs() == nowMs ? " after it drops" : " from now")
        + " or until the water is down";
  }

  private String forRoutine(Demand demand, Demand.Call routine, int place, long nowMs) {
    String left = left(routine.untilMs(), nowMs);
    return purpose(routine)
        + switch (routine.cause()) {
          case PUMP_DOWN -> untilDown(demand, place, settings.pumpDownToM(), left);
          case FLUSH -> untilDown(demand, place, demand.stopM(1), left);
          case SIMULATION ->
              place < demand.grounds().byStages().pumps()
                  ? ", and as " + duty(demand, place) + ", until neither calls for it"
                  : ", while that calls for it and the real water allows";
          case FLOAT_TEST ->
              place < demand.grounds().byStages().pumps()
                  ? ", and as " + duty(demand, place) + ", until neither calls for it"
                  : ", until the last float has dropped or should have, or for at most " + left;
          default -> routine.untilMs() == Times.NEVER ? "" : ", for at most " + left;
        };
  }

  private static String purpose(Demand.Call routine) {
    return switch (routine.cause()) {
      case PUMP_DOWN -> "for a pump-down";
      case FLUSH -> "to flush the force main";
      case SIMULATION -> "for a test with a simulated level";
      case FLOAT_TEST -> "for the float test";
      default -> "for exercise after standing idle";
    };
  }

  /** The end of a routine that has a time limit, and draws the water down to this level. */
  private String untilDown(Demand demand, int place, double toM, String left) {
    Demand.Call byStages = demand.grounds().byStages();
    boolean measured = byStages.cause() == Demand.Cause.LEVEL;
    if (place >= byStages.pumps()) {
      return (measured
              ? ", until the level falls to " + settings.level(toM)
              : ", until the water is down")
          + ", or for at most "
          + left;
    }
    String also = ", and as " + duty(demand, place);
    if (!measured) {
      return also + ", until neither calls for it";
    }
    double stopM = demand.stopM(place + 1);
    return also
        + ", until the level falls to "
        + settings.level(Math.min(toM, stopM))
        + (toM < stopM ? ", or after " + left + " to " + settings.level(stopM) : "");
  }

  private String endedByStages(Demand demand, int place) {
    if (place >= demand.stages().size()) {
      return "the stages have no need of a spare";
    }
    String pump = "the " + duty(demand, place) + " pump";
    HeldLevel held = demand.grounds().held();
    return switch (demand.grounds().byStages().cause()) {
      case LEVEL ->
          "the level no longer calls for "
              + pump
              + (held != null && held.fewerAtMs() != Times.NEVER && place > 0
                  ? ": fewer pumps can hold " + settings.level(held.levelM())
                  : "");
      case FLOATS ->
          demand.floatRun().timedOutAtMs() == Times.NEVER
              ? "the floats no longer call for " + pump
              : "its time is up, and the stop float has not dropped";
      case ESTIMATE -> "by the learnt inflow, the water no longer calls for " + pump;
      case TIMED ->
          demand.grounds().ended() == null || demand.grounds().ended() == Demand.Cause.RUN_OUT
              ? "its timed run is over"
              : "there is no level information";
      case HIGH_FLOAT_ONLY -> "there is no level reading, and the water should be down by now";
      default -> "there is no level information";
    };
  }

  private static String left(long untilMs, long nowMs) {
    return Durations.show(untilMs - nowMs);
  }
}
