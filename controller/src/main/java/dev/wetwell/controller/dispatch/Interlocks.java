package dev.wetwell.controller.dispatch;

import dev.wetwell.controller.demand.Demand;
import dev.wetwell.controller.pump.DischargeValve;
import dev.wetwell.controller.pump.Fault;
import dev.wetwell.controller.pump.Mode;
import dev.wetwell.controller.pump.Motor;
import dev.wetwell.controller.pump.OwnLevelCall;
import dev.wetwell.controller.pump.Pump;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.pump.Takeover;
import dev.wetwell.controller.pump.Trip;
import dev.wetwell.controller.signal.Device;
import dev.wetwell.controller.signal.Times;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The rules that inhibit a pump, whatever calls it. Every start and every reason uses them. */
final class Interlocks {
  private final DispatchSettings settings;
  private final List<PumpSettings> pumps;

  Interlocks(DispatchSettings settings, List<PumpSettings> pumps) {
    this.settings = settings;
    this.pumps = pumps;
  }

  /** What stops this pump at once, if it runs. */
  Inhibit stopping(Lineup lineup, int index, Demand demand) {
    Pump pump = lineup.pump(index);
    Mode mode = pump.mode();
    if (pump.protection().lockout() != null) {
      return Inhibit.TRIPPED;
    }
    if (mode == Mode.OFF || mode == Mode.HELD_OUT) {
      return Inhibit.OFF;
    }
    if (pump.missing() != null) {
      return Inhibit.PERMISSIVE;
    }
    if (lineup.limits().isDead() && pumps.get(index).isElectric()) {
      return Inhibit.NO_POWER;
    }
    return mode == Mode.AUTO && demand.cutOff() && pumps.get(index).role() != PumpSettings.Role.SUMP
        ? Inhibit.CUT_OFF
        : Inhibit.NONE;
  }

  /** What keeps this pump from starting now. */
  Inhibit starting(Lineup lineup, int index, Demand demand, boolean overrideCycle, long nowMs) {
    Pump pump = lineup.pump(index);
    Inhibit stop = stopping(lineup, index, demand);
    if (stop != Inhibit.TRIPPED && !pump.motor().isReachable()) {
      return Inhibit.UNREACHABLE;
    }
    if (stop != Inhibit.NONE) {
      return stop;
    }
    if (pump.motor().takeover().isUndecided()) {
      return Inhibit.IO_WAIT;
    }
    long restedMs = endOf(Inhibit.REST, lineup, index);
    long cycledMs =
        overrideCycle || (pump.mode() == Mode.HAND && mayOverrideCycle(pump, demand))
            ? Times.LONG_AGO
            : endOf(Inhibit.CYCLE, lineup, index);
    if (nowMs < Math.max(restedMs, cycledMs)) {
      return cycledMs > restedMs ? Inhibit.CYCLE : Inhibit.REST;
    }
    // Only a file that sets the fault to warn lets a pump start against a valve that stays open.
    if (pump.valve().phase() == DischargeValve.Phase.CLOSING
        && pump.trip(Fault.VALVE_FAIL_TO_CLOSE).phase() != Trip.Phase.WARNING) {
      return Inhibit.VALVE;
    }
    if (nowMs < endOf(Inhibit.POWER_ON, lineup, index)) {
      return Inhibit.POWER_ON;
    }
    if (nowMs < lineup.limits().ioWaitUntilMs() && nowMs < endOf(Inhibit.IO_WAIT, lineup, index)) {
      return Inhibit.IO_WAIT;
    }
    Inhibit room = room(lineup, index, other -> other.motor().isLive());
    if (room != Inhibit.NONE) {
      return room;
    }
    return nowMs < endOf(Inhibit.STAGGER, lineup, index) ? Inhibit.STAGGER : Inhibit.NONE;
  }

  /** The limit that this pump would break, beside those of the others that count. */
  Inhibit room(Lineup lineup, int index, Predicate<Pump> counts) {
    int all = 0;
    int electric = 0;
    double dischargeM3s = pumps.get(index).capacityM3s();
    for (int other = 0; other < pumps.size(); other++) {
      if (other != index && counts.test(lineup.pump(other))) {
        all++;
        electric += pumps.get(other).isElectric() ? 1 : 0;
        dischargeM3s += pumps.get(other).capacityM3s();
      }
    }
    if (all >= lineup.limits().maxRunning()) {
      return Inhibit.LIMIT;
    }
    if (pumps.get(index).isElectric() && electric >= lineup.limits().maxElectric()) {
      return Inhibit.SUPPLY_LIMIT;
    }
    return dischargeM3s > settings.maxDischargeM3s().orElse(Double.NaN) * (1 + 1e-9)
        ? Inhibit.DISCHARGE_LIMIT
        : Inhibit.NONE;
  }

  boolean mayOverrideCycle(Demand demand) {
    return settings.highLevelOverridesCycle() && demand.high();
  }

  /** High water overrides the cycle time of a main pump, in Auto and in Hand alike. */
  boolean mayOverrideCycle(Pump pump, Demand demand) {
    return pump.ownLevelCall() == OwnLevelCall.NONE && mayOverrideCycle(demand);
  }

  /** Of the timers that hold a pump's start, the one that ends last. */
  Inhibit lastTimer(Lineup lineup, int index, Demand demand) {
    return Stream.of(Inhibit.REST, Inhibit.CYCLE, Inhibit.POWER_ON, Inhibit.STAGGER)
        .filter(timer -> timer != Inhibit.CYCLE || !mayOverrideCycle(lineup.pump(index), demand))
        .filter(timer -> endOf(timer, lineup, index) < Times.NEVER)
        .max(Comparator.comparingLong(timer -> endOf(timer, lineup, index)))
        .orElseThrow();
  }

  long endOf(Inhibit inhibit, Lineup lineup, int index) {
    Pump pump = lineup.pump(index);
    PumpSettings its = pumps.get(index);
    return switch (inhibit) {
      case REST ->
          Math.max(pump.motor().stoppedAtMs() + its.minRestMs(), pump.starterReset().endsAtMs());
      case CYCLE ->
          (pump.resumption().due() ? pump.resumption().usedAtMs() : pump.motor().startedAtMs())
              + its.minCycleMs();
      case VALVE -> pump.valve().closedByMs(its.valve());
      case POWER_ON ->
          (its.isElectric() ? lineup.limits().poweredAtMs() : lineup.limits().bootedAtMs())
              + settings.powerOnDelayMs();
      case IO_WAIT -> Math.min(lineup.limits().ioWaitUntilMs(), awaitedUntilMs(lineup));
      case STAGGER -> lineup.lastStartMs() + settings.startStaggerMs();
      case NONE,
          TRIPPED,
          OFF,
          PERMISSIVE,
          NO_POWER,
          UNREACHABLE,
          CUT_OFF,
          SUPPLY_LIMIT,
          DISCHARGE_LIMIT,
          LIMIT ->
          Times.NEVER;
    };
  }

  /** No pump starts in the place of one that may yet be found running, nor on an unknown supply. */
  private long awaitedUntilMs(Lineup lineup) {
    long untilMs = lineup.limits().supplyKnown() ? Times.LONG_AGO : Times.NEVER;
    for (int index = 0; index < pumps.size(); index++) {
      Motor motor = lineup.pump(index).motor();
      Device device = pumps.get(index).run().device();
      if (motor.takeover() == Takeover.POSSIBLE && !motor.isReachable() && device != null) {
        // Nothing suggests that it runs, so its device has only the time of a first reading.
        untilMs = Math.max(untilMs, lineup.limits().bootedAtMs() + device.staleAfterMs());
      } else if (motor.takeover().isUndecided()) {
        return Times.NEVER;
      }
    }
    return untilMs;
  }

  long nextStopMs(Lineup lineup) {
    return lineup.lastStopMs() + settings.stopStaggerMs();
  }
}
