package dev.wetwell.controller.dispatch;

import dev.wetwell.controller.demand.Demand;
import dev.wetwell.controller.pump.Fault;
import dev.wetwell.controller.pump.Mode;
import dev.wetwell.controller.pump.OwnLevelCall;
import dev.wetwell.controller.pump.Pump;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.pump.Trip;
import dev.wetwell.controller.unit.Durations;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Says why a pump is not called, and what would start it. */
final class IdleReasons {
  private final List<PumpSettings> pumps;
  private final ReasonSettings wording;
  private final Interlocks interlocks;
  private final InhibitReasons inhibits;
  private final DemandReasons demandReasons;

  IdleReasons(
      List<PumpSettings> pumps,
      ReasonSettings wording,
      Interlocks interlocks,
      InhibitReasons inhibits) {
    this.pumps = pumps;
    this.wording = wording;
    this.interlocks = interlocks;
    this.inhibits = inhibits;
    demandReasons = new DemandReasons(wording);
  }

  String of(Lineup lineup, int index, Demand demand, long nowMs) {
    Pump pump = lineup.pump(index);
    boolean onStages = pump.mode() == Mode.AUTO && pump.ownLevelCall() == OwnLevelCall.NONE;
    Inhibit inhibit =
        interlocks.starting(
            lineup, index, demand, onStages && interlocks.mayOverrideCycle(demand), nowMs);
    if (pump.mode() == Mode.HAND) {
      return "in Hand"
          + InhibitReasons.byWhom(pump.selector(), nowMs)
          + ", but "
          + held(inhibit, lineup, index, demand, nowMs);
    }
    if (pump.mode() != Mode.AUTO) {
      return switchedOff(inhibit, lineup, index, nowMs);
    }
    if (onStages
        && pump.protection().lastResort()
        && interlocks.stopping(lineup, index, demand) == Inhibit.NONE) {
      return lastResort(lineup, index, nowMs);
    }
    if (demand.isHeldBack() && (inhibit.leavesItReady() || inhibit.isTimer())) {
      return DemandReasons.HELD_BACK
          + ", which ends at the last float, or within "
          + Durations.show(demand.call().untilMs() - nowMs);
    }
    if (!inhibit.leavesItReady()) {
      return held(inhibit, lineup, index, demand, nowMs);
    }
    return onStages
        ? forAStage(inhibit, lineup, index, demand, nowMs)
        : forItsOwnLevels(inhibit, lineup, index, demand, nowMs);
  }

  private String lastResort(Lineup lineup, int index, long nowMs) {
    Trip dry = lineup.pump(index).trip(Fault.NO_DISCHARGE);
    return dry.isTripped()
        ? "last resort, as it seemed to move no water: starts only if no other pump can; "
            + inhibits.recovery(dry, lineup, index, nowMs)
        : "last resort, as it did not answer its call: starts only if no other pump can";
  }

  /** Of a pump that does not start until something is put right. */
  String unable(Inhibit inhibit, Lineup lineup, int index, Demand demand, long nowMs) {
    Mode mode = lineup.pump(index).mode();
    return mode == Mode.AUTO || mode == Mode.HAND
        ? held(inhibit, lineup, index, demand, nowMs)
        : switchedOff(inhibit, lineup, index, nowMs);
  }

  /** A retry would not run a pump that is Off, so none is promised. */
  private String switchedOff(Inhibit inhibit, Lineup lineup, int index, long nowMs) {
    Pump pump = lineup.pump(index);
    if (pump.maintenance() == null
        && pump.selector().panel() == null
        && inhibit == Inhibit.UNREACHABLE) {
      return inhibits.of(inhibit, lineup, index, nowMs);
    }
    return inhibits.of(Inhibit.OFF, lineup, index, nowMs)
        + alsoLockedOut(pump)
        + (pump.motor().isReachable()
            ? ""
            : "; " + inhibits.of(Inhibit.UNREACHABLE, lineup, index, nowMs));
  }

  /**
   * No countdown is given whose end would not start the pump: a retry without its permissive or its
   * power, or a delay where a limit leaves no room.
   */
  private String held(Inhibit inhibit, Lineup lineup, int index, Demand demand, long nowMs) {
    Pump pump = lineup.pump(index);
    if (inhibit == Inhibit.TRIPPED && pump.missing() != null) {
      return inhibits.of(Inhibit.PERMISSIVE, lineup, index, nowMs) + alsoLockedOut(pump);
    }
    if (inhibit == Inhibit.TRIPPED && lineup.limits().isDead() && pumps.get(index).isElectric()) {
      return inhibits.of(Inhibit.NO_POWER, lineup, index, nowMs) + alsoLockedOut(pump);
    }
    Inhibit room = StartQueue.alone(interlocks, lineup, index).room();
    return inhibit.leavesItReady() && room != Inhibit.NONE
        ? inhibits.of(room, lineup, index, nowMs)
        : countdown(inhibit, lineup, index, demand, nowMs);
  }

  /** The inhibit, with what else must hold for the end of its countdown to free the pump. */
  private String countdown(Inhibit inhibit, Lineup lineup, int index, Demand demand, long nowMs) {
    String words = inhibits.of(inhibit, lineup, index, nowMs);
    if (!inhibit.isTimer()) {
      return words;
    }
    if (inhibit.leavesItReady() && isCrowded(lineup, index)) {
      return words + ", and for another pump to come to rest";
    }
    Pump pump = lineup.pump(index);
    long endMs = interlocks.endOf(inhibit, lineup, index);
    if (interlocks.endOf(Inhibit.CYCLE, lineup, index) > endMs
        && interlocks.mayOverrideCycle(pump, demand)) {
      return words + ", if the water stays high";
    }
    // A Hand that was cut short goes on whatever the water does.
    return pump.resumption().due()
            && pump.mode() == Mode.AUTO
            && pump.motor().startedAtMs() + pumps.get(index).minCycleMs() > endMs
        ? words + ", if the water still wants it"
        : words;
  }

  /** Whether pumps that are on their way to a stop take the room that this one needs. */
  private boolean isCrowded(Lineup then, int index) {
    return interlocks.room(
            then, index, other -> other.motor().isLive() && !StartQueue.givesWay(other))
        != Inhibit.NONE;
  }

  private static String alsoLockedOut(Pump pump) {
    Trip lockout = pump.protection().lockout();
    if (lockout == null) {
      return "";
    }
    return "; also locked out by "
        + lockout.fault().words()
        + (lockout.phase() == Trip.Phase.LATCHED ? ", which needs a reset" : "");
  }

  private String forAStage(Inhibit inhibit, Lineup lineup, int index, Demand demand, long nowMs) {
    StartQueue queue = StartQueue.of(interlocks, lineup, index, demand, nowMs);
    boolean alone = demand.call().only() == index;
    if (alone || (demand.takes(index) && queue.place() < demand.pumps())) {
      if (!alone && queue.room() != Inhibit.NONE) {
        return inhibits.of(queue.room(), lineup, index, nowMs);
      }
      return !alone && queue.ahead() > 0 && inhibit != Inhibit.IO_WAIT
          ? (inhibit == Inhibit.POWER_ON
                  ? inhibits.of(inhibit, lineup, index, nowMs) + ", and then"
                  : "waiting")
              + " for its turn in the start stagger"
          : countdown(inhibit, lineup, index, demand, nowMs);
    }
    Trip demotedBy = lineup.pump(index).protection().demotedBy();
    return "standing by as "
        + DemandReasons.duty(demand, queue.place())
        + (queue.room() == Inhibit.NONE || queue.place() >= demand.stages().size()
            ? ": "
                + demandReasons.waiting(
                    demand,
                    queue.place(),
                    nowMs < lineup.limits().ioWaitUntilMs(),
                    proviso(queue, lineup, index, inhibit, nowMs),
                    nowMs)
            : ", but " + inhibits.limit(queue.room(), lineup))
        + (demotedBy == null ? "" : "; last in the order because of " + demotedBy.fault().words());
  }

  /** What would move the start of a pump that stands by away from its stage's level. */
  private String proviso(StartQueue queue, Lineup lineup, int index, Inhibit inhibit, long nowMs) {
    if (queue.room() == Inhibit.NONE && isCrowded(queue.then(), index)) {
      return ", once another pump has come to rest";
    }
    boolean overtakes =
        inhibit != Inhibit.POWER_ON
            && !pumps.get(index).isElectric()
            && IntStream.range(0, pumps.size())
                .filter(
                    other ->
                        queue.then().pump(other).motor().called()
                            && !lineup.pump(other).motor().called())
                .anyMatch(ahead -> nowMs < interlocks.endOf(Inhibit.POWER_ON, lineup, ahead));
    return overtakes ? "; sooner while the motors wait out the power-on delay" : "";
  }

  private String forItsOwnLevels(
      Inhibit inhibit, Lineup lineup, int index, Demand demand, long nowMs) {
    OwnLevelCall call = lineup.pump(index).ownLevelCall();
    if (call == OwnLevelCall.CUT_OFF) {
      return "giving way to the main pumps until the water is down again";
    }
    if (call == OwnLevelCall.WANTED) {
      return inhibit == Inhibit.NONE
          ? "waiting for a main pump to start first"
          : held(inhibit, lineup, index, demand, nowMs);
    }
    String standingBy = "standing by as " + PumpReasons.role(pumps.get(index));
    if (demand.grounds().byStages().cause() != Demand.Cause.LEVEL) {
      return standingBy + ": stays off until there is a level reading";
    }
    Inhibit room = StartQueue.alone(interlocks, lineup, index).room();
    if (room != Inhibit.NONE) {
      return standingBy + ", but " + inhibits.limit(room, lineup);
    }
    String start = wording.level(Objects.requireNonNull(pumps.get(index).ownLevels()).startM());
    return demand.grounds().forOwnLevels()
        ? standingBy
            + ": starts when the level rises to "
            + start
            + (isCrowded(lineup, index) ? ", once another pump has come to rest" : "")
        : standingBy + ": starts above " + start + ", but only on a reading that moves";
  }
}
