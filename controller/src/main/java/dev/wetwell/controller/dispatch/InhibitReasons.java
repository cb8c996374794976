package dev.wetwell.controller.dispatch;

import dev.wetwell.controller.maintenance.Maintenance;
import dev.wetwell.controller.power.Outage;
import dev.wetwell.controller.pump.Mode;
import dev.wetwell.controller.pump.OwnLevelCall;
import dev.wetwell.controller.pump.Pump;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.pump.Selector;
import dev.wetwell.controller.pump.StarterReset;
import dev.wetwell.controller.pump.Trip;
import dev.wetwell.controller.signal.Device;
import dev.wetwell.controller.signal.Times;
import dev.wetwell.controller.unit.Durations;
import dev.wetwell.controller.unit.Measure;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Says what holds a pump, and until when. */
final class InhibitReasons {
  private final DispatchSettings settings;
  private final List<PumpSettings> pumps;
  private final ReasonSettings wording;
  private final Interlocks interlocks;

  InhibitReasons(
      DispatchSettings settings,
      List<PumpSettings> pumps,
      ReasonSettings wording,
      Interlocks interlocks) {
    this.settings = settings;
    this.pumps = pumps;
    this.wording = wording;
    this.interlocks = interlocks;
  }

  String of(Inhibit inhibit, Lineup lineup, int index, long nowMs) {
    Pump pump = lineup.pump(index);
    long endMs = interlocks.endOf(inhibit, lineup, index);
    boolean overridable =
        settings.highLevelOverridesCycle() && pump.ownLevelCall() == OwnLevelCall.NONE;
    return switch (inhibit) {
      case TRIPPED ->
          tripped(Objects.requireNonNull(pump.protection().lockout()), lineup, index, nowMs)
              + (!lineup.isUnderMaintenance(index)
                      && pump.protection().retriesSoonerAtHighWater(pumps.get(index))
                  ? "; sooner at high water"
                  : "");
      case OFF -> off(pump, nowMs);
      case PERMISSIVE -> "held by its permissive " + pump.missing();
      case NO_POWER -> "without power" + awaited(lineup.limits().outage());
      case UNREACHABLE -> unreachable(pumps.get(index).run().device());
      case CUT_OFF -> "held by the low cut-off until the water rises; Hand would bypass it";
      case VALVE -> "waiting for its valve to close";
      case REST -> "resting, " + left(endMs, nowMs) + " of its rest time left";
      case CYCLE ->
          "resting, "
              + left(endMs, nowMs)
              + " of its cycle time left"
              + (overridable ? "; high level would start it sooner" : "");
      case POWER_ON ->
          interlocks.endOf(Inhibit.STAGGER, lineup, index) > endMs
              ? of(Inhibit.STAGGER, lineup, index, nowMs)
              : "waiting, " + left(endMs, nowMs) + " of the power-on delay left";
      case IO_WAIT ->
          "waiting at most "
              + left(endMs, nowMs)
              + " for every I/O device to answer, to learn what runs already";
      case LIMIT, SUPPLY_LIMIT, DISCHARGE_LIMIT -> "waiting: " + limit(inhibit, lineup);
      case STAGGER -> "waiting, " + left(endMs, nowMs) + " of the start stagger left";
      case NONE -> "ready";
    };
  }

  String limit(Inhibit inhibit, Lineup lineup) {
    if (inhibit == Inhibit.DISCHARGE_LIMIT) {
      return "the station may discharge at most "
          + wording.units().show(Measure.FLOW, settings.maxDischargeM3s().orElseThrow());
    }
    if (inhibit == Inhibit.LIMIT) {
      return "at most " + lineup.limits().maxRunning() + " may run at once";
    }
    int most = lineup.limits().maxElectric();
    if (lineup.limits().likelyOutage() && most > 0) {
      return "the power seems to be off, so one pump at a time is kept called";
    }
    return most == 0
        ? "the motors must be off for the transfer to the mains"
        : "the generator carries at most " + most;
  }

  private static String awaited(Outage outage) {
    return switch (outage) {
      case NONE -> "";
      case MAINS_LOST -> " until the mains are back";
      case PHASE_FAULT -> " until the phase fault of the mains has gone";
      case GENERATOR_IDLE -> " until the mains are back, or the water calls for the generator";
      case GENERATOR_STARTING -> " until the generator has started and warmed up";
      case GENERATOR_FAILED ->
          " until the mains are back, or the failed generator starts at another try";
      case TO_GENERATOR -> " during the transfer to the generator";
      case TO_MAINS -> " during the transfer to the mains";
    };
  }

  /** A pump with no device is simulated, and is reached from the first scan on. */
  private static String unreachable(@Nullable Device device) {
    return device == null
        ? "waiting for the first scan"
        : "out of reach until its I/O device " + device.id() + " answers and takes writes";
  }

  private static String off(Pump pump, long nowMs) {
    Maintenance work = pump.maintenance();
    if (work == null) {
      return (pump.mode() == Mode.OFF ? "Off" : "held out") + byWhom(pump.selector(), nowMs);
    }
    String offBy = pump.selector().offBy();
    return work.words()
        + ", until that is ended"
        + (offBy == null ? "" : ", and then Off by " + offBy)
        + (pump.selector().panel() == Mode.OFF ? "; also Off at the panel" : "");
  }

  private String tripped(Trip trip, Lineup lineup, int index, long nowMs) {
    return "locked out by " + trip.fault().words() + ": " + recovery(trip, lineup, index, nowMs);
  }

  String recovery(Trip trip, Lineup lineup, int index, long nowMs) {
    if (trip.phase() == Trip.Phase.LATCHED
        || StarterReset.isLeftToAPerson(pumps.get(index), trip)) {
      return trip.present().on() ? "needs the cause put right, then a reset" : "needs a reset";
    }
    if (lineup.isUnderMaintenance(index)) {
      return "no retry until the maintenance has ended; a reset frees it once the cause has gone";
    }
    return trip.retryAtMs() == Times.NEVER
        ? (trip.fault().needsATry()
            ? "will be retried after a rest"
            : "will be retried after the cause has gone")
        : "will be retried in " + left(trip.retryAtMs(), nowMs) + ", or on a reset";
  }

  static String byWhom(Selector selector, long nowMs) {
    Selector.Lease lease = selector.lease();
    if (selector.panel() == null) {
      return " until its panel switch can be read";
    }
    String offBy = selector.offBy();
    Maintenance work = selector.maintenance();
    String underneath =
        work != null
            ? ", and then " + work.words()
            : offBy == null ? "" : ", and then Off by " + offBy;
    if (selector.panel() != Mode.AUTO) {
      return " at the panel, until the switch is moved"
          + (lease == null || work != null
              ? underneath
              : ", and then held out by " + lease.owner());
    }
    if (lease != null) {
      return " by " + lease.owner() + ", " + left(lease.untilMs(), nowMs) + " left" + underneath;
    }
    return " by " + offBy + ", until somebody sets it to Auto";
  }

  private static String left(long untilMs, long nowMs) {
    return Durations.show(untilMs - nowMs);
  }
}
