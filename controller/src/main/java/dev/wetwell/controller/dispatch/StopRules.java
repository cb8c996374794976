package dev.wetwell.controller.dispatch;

import dev.wetwell.controller.demand.Demand;
import dev.wetwell.controller.pump.DischargeValve;
import dev.wetwell.controller.pump.Fault;
import dev.wetwell.controller.pump.Mode;
import dev.wetwell.controller.pump.Motor;
import dev.wetwell.controller.pump.OwnLevelCall;
import dev.wetwell.controller.pump.Protection;
import dev.wetwell.controller.pump.Pump;
import dev.wetwell.controller.pump.Trip;
import dev.wetwell.controller.signal.Times;

/** The rules that stop a pump, the most urgent first. */
final class StopRules {
  /** At high water with no room for another, a running pump has this long before it is changed. */
  private static final long TRIAL_MS = 300_000;

  private static final long TRIAL_AGAINST_SMALLER_MS = 1_800_000;
  private static final double SAME_SIZE = 0.9;

  private StopRules() {}

  static void apply(Switching scan, DispatchSettings settings) {
    boolean anyCalled = false;
    for (int index = 0; index < scan.pumps.size(); index++) {
      if (scan.lineup().pump(index).motor().called()) {
        anyCalled = true;
        atOnce(scan, index);
      }
    }
    if (!anyCalled) {
      return;
    }
    surplus(scan);
    for (int index = scan.pumps.size() - 1; index >= 0; index--) {
      if (scan.lineup().pump(index).isWorking() && scan.mayStopInTurn()) {
        inTurn(scan, index);
      }
      // A change of pumps would spoil a test of the level.
      if (Lineup.isServing(scan.lineup().pump(index))
          && (scan.demand.cause() != Demand.Cause.PROBE
              || scan.lineup().pump(index).isUnanswered())) {
        relieve(scan, index, settings);
      }
    }
  }

  private static void atOnce(Switching scan, int index) {
    Lineup lineup = scan.lineup();
    Pump pump = lineup.pump(index);
    Inhibit inhibit = scan.interlocks.stopping(lineup, index, scan.demand);
    Trip lockout = pump.protection().lockout();
    // A motor that drops out with no fault of its own showing has most likely lost its power.
    if (inhibit == Inhibit.NO_POWER
        || (lockout != null && lockout.fault() == Fault.FAIL_TO_START)) {
      scan.cutShort(index, scan.reasons.inhibits().of(inhibit, lineup, index, scan.nowMs));
    } else if (inhibit != Inhibit.NONE) {
      scan.stopAtOnce(index, scan.reasons.inhibits().of(inhibit, lineup, index, scan.nowMs));
    } else if (pump.valve().parking()
        && scan.nowMs >= scan.interlocks.endOf(Inhibit.VALVE, lineup, index)) {
      boolean shut = pump.valve().phase() == DischargeValve.Phase.SHUT;
      scan.stopAtOnce(
          index,
          !scan.pumps.get(index).isElectric()
              ? "its engine has cooled"
              : shut ? "its valve has closed" : "its valve did not close in time");
    } else if (pump.motor().link() == Motor.Link.REGAINED && pump.motor().running().isOff()) {
      // Calling it again would be a start, and must wait its turn like any other.
      scan.cutShort(index, "found at rest when its I/O came back");
    } else if (!pump.motor().isReachable() && Lineup.isOnStage(pump) && scan.demand.pumps() == 0) {
      scan.stopAtOnce(index, "the water calls for no pump");
    }
  }

  private static void surplus(Switching scan) {
    for (int serving = scan.serving(); serving > scan.demand.pumps(); serving--) {
      Lineup lineup = scan.lineup();
      int stage = serving - 1;
      int nextOff =
          lineup.order().pumps().stream()
              .filter(
                  index ->
                      Lineup.isServing(lineup.pump(index)) && lineup.stoppingLater(index) == stage)
              .findFirst()
              .orElseThrow();
      // Waiting out the stagger would write a call from before the link was lost.
      if (!scan.mayStopInTurn() && lineup.pump(nextOff).motor().link() != Motor.Link.REGAINED) {
        return;
      }
      scan.stopInTurn(nextOff, scan.reasons.noLongerCalled(scan.demand, stage));
    }
  }

  private static void inTurn(Switching scan, int index) {
    Lineup lineup = scan.lineup();
    Pump pump = lineup.pump(index);
    Inhibit room = scan.interlocks.room(lineup, index, Pump::isWorking);
    if (room != Inhibit.NONE) {
      scan.stopInTurn(index, scan.reasons.inhibits().limit(room, lineup));
      return;
    }
    boolean ownLevels = pump.ownLevelCall() != OwnLevelCall.NONE && pump.mode() == Mode.AUTO;
    if (ownLevels && pump.ownLevelCall() != OwnLevelCall.WANTED) {
      scan.stopInTurn(index, PumpReasons.ownLevelsEnded(pump.ownLevelCall(), scan.demand));
    } else if ((ownLevels || (pump.mode() == Mode.HAND && pump.isUnanswered()))
        && scan.serving() < scan.demand.pumps()
        && isInTheWay(scan, index)) {
      scan.stopInTurn(index, "it makes room for a main pump");
    }
  }

  /** Whether a main pump that is ready lacks room that this one's stop would give it. */
  private static boolean isInTheWay(Switching scan, int index) {
    int waiting = scan.best(Inhibit::leavesItReady);
    waiting = waiting >= 0 ? waiting : scan.waitingInHand();
    return waiting >= 0
        && scan.interlocks.room(scan.lineup(), waiting, pump -> pump.motor().isLive())
            != Inhibit.NONE
        && hasRoomWithout(scan, waiting, index);
  }

  private static boolean hasRoomWithout(Switching scan, int waiting, int leaving) {
    return scan.interlocks.room(
            scan.lineup().stopped(leaving, scan.nowMs), waiting, Pump::isWorking)
        == Inhibit.NONE;
  }

  /** A pump gives way only when a sound one can start in its place: never the last good one. */
  private static void relieve(Switching scan, int index, DispatchSettings settings) {
    Lineup lineup = scan.lineup();
    long ranMs = scan.nowMs - lineup.pump(index).motor().startedAtMs();
    boolean suspect = lineup.pump(index).protection().lastResort();
    boolean inDoubt = lineup.pump(index).protection().inDoubt();
    boolean overRunTime = ranMs >= settings.maxRunMs().orElse(Times.NEVER);
    boolean losing =
        (scan.demand.high() || scan.demand.callsStandby())
            && !scan.falling
            && scan.serving() < scan.demand.pumps();
    if (!suspect && !inDoubt && !overRunTime && !(losing && ranMs >= TRIAL_MS)) {
      return;
    }
    // Where there is room for one more, that comes first.
    if (scan.serving() < scan.demand.pumps()
        && scan.best(inhibit -> inhibit == Inhibit.NONE || inhibit == Inhibit.STAGGER) >= 0) {
      return;
    }
    int relief = relief(scan, index, losing);
    if (relief < 0 || scan.nowMs < scan.interlocks.endOf(Inhibit.STAGGER, lineup, relief)) {
      return;
    }
    boolean smaller =
        scan.pumps.get(relief).capacityM3s() < SAME_SIZE * scan.pumps.get(index).capacityM3s();
    boolean settled =
        scan.mayStopInTurn()
            && lineup.count(pump -> pump.valve().parking() || pump.motor().stopping()) == 0;
    if (suspect
        || (settled
            && (overRunTime
                || (inDoubt && !losing)
                || !smaller
                || ranMs >= TRIAL_AGAINST_SMALLER_MS))) {
      String why;
      if (suspect) {
        why =
            lineup.pump(index).isUnanswered()
                ? "does not answer its call"
                : "seems to move no water";
      } else if (inDoubt) {
        why = "is stopped to see whether it moved any water";
      } else {
        why = overRunTime ? "has had its longest run" : "has not brought the water down";
      }
      scan.stopInTurn(index, why + "; " + scan.pumps.get(relief).id() + " takes over");
      scan.reserveFor(relief);
    }
  }

  /** The pump that could start if this one stopped: the next in order, or the largest. */
  private static int relief(Switching scan, int leaving, boolean largest) {
    Protection its = scan.lineup().pump(leaving).protection();
    int relief = -1;
    for (int index : scan.lineup().order().starting()) {
      Protection other = scan.lineup().pump(index).protection();
      boolean fit = other.grade() == 0 || (other.grade() == 1 && (its.lastResort() || largest));
      boolean better =
          relief < 0
              || other.grade() < scan.lineup().pump(relief).protection().grade()
              || (largest
                  && scan.pumps.get(index).capacityM3s() > scan.pumps.get(relief).capacityM3s());
      // Two pumps that both fail change over no faster than their cycle times allow.
      boolean overrideCycle =
          its.lastResort()
              && !other.awaitsAGoodRun()
              && scan.interlocks.mayOverrideCycle(scan.demand);
      if (fit
          && better
          && scan.isCandidate(
              index, overrideCycle, inhibit -> inhibit == Inhibit.NONE || inhibit.isForRoom())
          && hasRoomWithout(scan, index, leaving)) {
        relief = index;
      }
    }
    return relief;
  }
}
