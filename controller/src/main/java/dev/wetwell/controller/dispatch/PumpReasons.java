package dev.wetwell.controller.dispatch;

import dev.wetwell.controller.demand.Demand;
import dev.wetwell.controller.pump.Mode;
import dev.wetwell.controller.pump.Motor;
import dev.wetwell.controller.pump.OwnLevelCall;
import dev.wetwell.controller.pump.Pump;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.pump.Takeover;
import dev.wetwell.controller.unit.Durations;
import java.util.List;

/**
 * Puts a pump's state into words. It asks the interlocks, so the words cannot drift from the rules.
 */
final class PumpReasons {
  private final DispatchSettings settings;
  private final List<PumpSettings> pumps;
  private final ReasonSettings wording;
  private final DemandReasons demandReasons;
  private final Interlocks interlocks;
  private final InhibitReasons inhibits;
  private final IdleReasons idleReasons;

  PumpReasons(
      DispatchSettings settings,
      List<PumpSettings> pumps,
      ReasonSettings wording,
      Interlocks interlocks) {
    this.settings = settings;
    this.pumps = pumps;
    this.wording = wording;
    demandReasons = new DemandReasons(wording);
    this.interlocks = interlocks;
    inhibits = new InhibitReasons(settings, pumps, wording, interlocks);
    idleReasons = new IdleReasons(pumps, wording, interlocks, inhibits);
  }

  InhibitReasons inhibits() {
    return inhibits;
  }

  IdleReasons idle() {
    return idleReasons;
  }

  String of(Lineup lineup, int index, Demand demand, long nowMs) {
    Motor motor = lineup.pump(index).motor();
    if (motor.takeover().isUndecided() && motor.isReachable()) {
      return (motor.running().isOn() ? "found running, and " : "")
          + "left as it is for at most "
          + left(lineup.limits().ioWaitUntilMs(), nowMs)
          + ", until every I/O device has answered";
    }
    String activity = present(lineup, index, demand, nowMs);
    return motor.called() && motor.takeover() != Takeover.NONE
        ? activity + "; found running when the controller started, and taken over"
        : activity;
  }

  private String present(Lineup lineup, int index, Demand demand, long nowMs) {
    Pump pump = lineup.pump(index);
    PumpSettings its = pumps.get(index);
    Motor motor = pump.motor();
    if (!motor.called()) {
      String idle = idleReasons.of(lineup, index, demand, nowMs);
      return motor.running().isOn()
              && !(motor.stopping() && nowMs - motor.stoppedAtMs() < its.stopTimeoutMs())
          ? "running without a call; " + idle
          : idle;
    }
    if (!motor.isReachable()) {
      return "called, but " + inhibits.of(Inhibit.UNREACHABLE, lineup, index, nowMs);
    }
    if (pump.valve().parking()) {
      String left = left(interlocks.endOf(Inhibit.VALVE, lineup, index), nowMs);
      return its.isElectric()
          ? "closing its valve; stops when that is shut, within " + left
          : "cooling its engine; stops in " + left;
    }
    return activity(pump, its) + " " + called(lineup, index, demand, nowMs);
  }

  private static String activity(Pump pump, PumpSettings its) {
    if (pump.isUnanswered()) {
      return "not answering, and kept called";
    }
    if (its.running() != null && pump.motor().running().isOff()) {
      return "starting (no run feedback yet)";
    }
    if (!pump.valve().isOpen()) {
      return its.isElectric() ? "opening its valve to run" : "warming its engine to run";
    }
    return its.drive() == null ? "running" : "running at " + Math.round(100 * pump.speed()) + " %";
  }

  /** What a called pump runs for, and until when. */
  String called(Lineup lineup, int index, Demand demand, long nowMs) {
    Pump pump = lineup.pump(index);
    if (pump.mode() == Mode.HAND) {
      return "in Hand" + InhibitReasons.byWhom(pump.selector(), nowMs);
    }
    PumpSettings.OwnLevels own = pumps.get(index).ownLevels();
    int place = lineup.stoppingLater(index);
    if (own == null ? place >= demand.pumps() : pump.ownLevelCall() != OwnLevelCall.WANTED) {
      // The main pumps stop first, the highest stage foremost.
      int serving = lineup.count(Lineup::isServing);
      boolean next = own == null ? place >= serving - 1 : serving <= demand.pumps();
      return next
          ? "for the stop stagger, " + left(interlocks.nextStopMs(lineup), nowMs) + " left"
          : "until its turn in the stop stagger";
    }
    if (own != null) {
      return "as "
          + role(pumps.get(index))
          + " until the level falls to "
          + level(own.stopM())
          + highCutoff(index, own);
    }
    String why = demandReasons.running(demand, place, nowMs);
    if (pump.isUnanswered()) {
      return why + "; it will start as soon as it can, as no other pump can take over";
    }
    if (pump.protection().inDoubt()) {
      return why + "; it may stop sooner, to show whether it moves water";
    }
    return pump.protection().lastResort()
        ? why + "; it seems to move no water, but no other pump can take over"
        : why + longestRun(lineup, index, nowMs);
  }

  private String highCutoff(int index, PumpSettings.OwnLevels own) {
    if (own.highCutoffM().isEmpty()) {
      return "";
    }
    return (pumps.get(index).role() == PumpSettings.Role.SUMP
            ? ", or rises to "
            : ", or a main pump runs above ")
        + level(own.highCutoffM().getAsDouble());
  }

  /** Said only where an idle pump could take over. */
  private String longestRun(Lineup lineup, int index, long nowMs) {
    if (settings.maxRunMs().isEmpty()
        || lineup.order().pumps().stream()
            .map(lineup::pump)
            .noneMatch(
                other -> other.mode() == Mode.AUTO && other.isAvailable() && !other.isWorking())) {
      return "";
    }
    long endMs = lineup.pump(index).motor().startedAtMs() + settings.maxRunMs().getAsLong();
    return nowMs < endMs
        ? "; may hand over in " + left(endMs, nowMs)
        : "; hands over when another pump can start";
  }

  String noLongerCalled(Demand demand, int stage) {
    return demandReasons.ended(demand, stage);
  }

  static String ownLevelsEnded(OwnLevelCall call, Demand demand) {
    if (demand.isHeldBack()) {
      return DemandReasons.HELD_BACK;
    }
    if (!demand.grounds().forOwnLevels()) {
      return "it needs a level reading that moves";
    }
    return call == OwnLevelCall.CUT_OFF
        ? "the water passed its high cut-off"
        : "the level no longer calls for it";
  }

  static String role(PumpSettings its) {
    return its.role() == PumpSettings.Role.SUMP ? "sump pump" : "low-flow pump";
  }

  private String level(double elevationM) {
    return wording.level(elevationM);
  }

  private static String left(long untilMs, long nowMs) {
    return Durations.show(untilMs - nowMs);
  }
}
