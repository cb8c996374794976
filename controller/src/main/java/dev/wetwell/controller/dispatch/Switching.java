package dev.wetwell.controller.dispatch;

import dev.wetwell.controller.demand.Demand;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.event.EventLog;
import dev.wetwell.controller.pump.Mode;
import dev.wetwell.controller.pump.Motor;
import dev.wetwell.controller.pump.OwnDuty;
import dev.wetwell.controller.pump.Pump;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.pump.Takeover;
import dev.wetwell.controller.unit.Durations;
import java.util.List;
import java.util.function.Predicate;

/** One scan's work on the lineup: the moves that {@link Stops} and {@link Starts} make. */
final class Switching {
  final List<PumpSettings> pumps;
  final Interlocks interlocks;
  final Reasons reasons;
  final Demand demand;
  final boolean falling;
  final long nowMs;
  private final EventLog log;
  private Lineup lineup;

  Switching(
      List<PumpSettings> pumps,
      Interlocks interlocks,
      Reasons reasons,
      Lineup lineup,
      Demand demand,
      boolean falling,
      long nowMs,
      EventLog log) {
    this.falling = falling;
    this.pumps = pumps;
    this.interlocks = interlocks;
    this.reasons = reasons;
    this.lineup = lineup;
    this.demand = demand;
    this.nowMs = nowMs;
    this.log = log;
  }

  Lineup lineup() {
    return lineup;
  }

  int serving() {
    return lineup.count(Lineup::isServing);
  }

  Hold hold(int index, boolean overrideCycle) {
    return interlocks.starting(lineup, index, demand, overrideCycle, nowMs);
  }

  /** The first idle pump in the order whose hold is one of those accepted, or -1. */
  int first(boolean lastResort, boolean overrideCycle, Predicate<Hold> accepted) {
    for (int index : lineup.order().pumps()) {
      if (isCandidate(index, lastResort, overrideCycle, accepted)) {
        return index;
      }
    }
    return -1;
  }

  /**
   * The best pump for the next stage: a rested one, then one within its cycle time, then a last
   * resort.
   */
  int best(Predicate<Hold> accepted) {
    int next = lineup.order().next();
    // It may have to wait for the pump that it relieves to come to rest.
    if (next >= 0 && isCandidate(next, false, false, Hold::leavesItReady)) {
      return next;
    }
    boolean mayOverride = interlocks.mayOverrideCycle(demand);
    int index = first(false, false, accepted);
    index = index < 0 && mayOverride ? first(false, true, accepted) : index;
    return index < 0 ? first(true, mayOverride, accepted) : index;
  }

  boolean isCandidate(
      int index, boolean lastResort, boolean overrideCycle, Predicate<Hold> accepted) {
    Pump pump = lineup.pump(index);
    return pump.mode() == Mode.AUTO
        && !pump.motor().called()
        && pump.protection().lastResort() == lastResort
        && demand.takes(index)
        && accepted.test(hold(index, overrideCycle));
  }

  /** Has this pump start next, whatever the order says. */
  void reserveFor(int index) {
    lineup = lineup.with(lineup.order().withNext(index));
  }

  void start(int index) {
    long earlyMs = interlocks.endOf(Hold.CYCLE, lineup, index) - nowMs;
    if (earlyMs > 0) {
      tell(
          index,
          Event.Kind.CYCLE_OVERRIDE,
          "high level overrides the " + Durations.show(earlyMs) + " left of its cycle time");
    }
    lineup = lineup.started(index, nowMs);
    tell(index, Event.Kind.START, reasons.called(lineup, index, demand, nowMs));
  }

  void takeOver(int index, OwnDuty duty) {
    lineup = lineup.takenOver(index, duty);
  }

  void letGo(int index, String why) {
    Motor was = lineup.pump(index).motor();
    lineup = lineup.with(index, lineup.pump(index).letGo(nowMs));
    if (was.takeover() == Takeover.EXPECTED) {
      tell(index, Event.Kind.STOP, why);
    } else if (was.running().isOn()) {
      tell(index, Event.Kind.CONTROLLER, "found running, and not taken over: " + why);
    }
  }

  /**
   * Tells of those that were taken over since {@code before}, and have not been stopped at once.
   */
  void tellTakeovers(Lineup before) {
    for (int index = 0; index < pumps.size(); index++) {
      Takeover now = lineup.pump(index).motor().takeover();
      if (before.pump(index).motor().takeover().isUndecided()
          && (now == Takeover.RESUMED || now == Takeover.ADOPTED)) {
        tell(index, Event.Kind.CONTROLLER, reasons.of(lineup, index, demand, nowMs));
      }
    }
  }

  boolean mayStopInTurn() {
    return nowMs >= interlocks.nextStopMs(lineup);
  }

  void stopInTurn(int index, String why) {
    lineup = lineup.staggered(nowMs);
    stopInOrder(index, why);
  }

  /** Closes its valve, or lets its engine cool, before the motor stops. */
  void stopInOrder(int index, String why) {
    if (lineup.pump(index).gate().isToldOpen()) {
      lineup = lineup.with(index, lineup.pump(index).parked(nowMs));
      tell(index, Event.Kind.UNLOAD, why);
    } else {
      stopAtOnce(index, why);
    }
  }

  void stopAtOnce(int index, String why) {
    lineup = lineup.stopped(index, nowMs);
    tell(index, Event.Kind.STOP, why);
  }

  private void tell(int index, Event.Kind kind, String text) {
    log.add(pumps.get(index).id(), kind, text);
  }
}
