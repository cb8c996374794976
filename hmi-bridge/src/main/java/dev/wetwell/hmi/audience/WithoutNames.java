package dev.wetwell.hmi.audience;

import dev.wetwell.controller.ActiveSettings;
import dev.wetwell.controller.State;
import dev.wetwell.controller.maintenance.Maintenance;
import dev.wetwell.controller.point.Snapshot;
import dev.wetwell.controller.pump.Pump;
import dev.wetwell.controller.pump.Selector;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Copies a scan with one stand-in for the name of everybody who gave it a command. */
final class WithoutNames {
  private WithoutNames() {}

  static Snapshot of(Snapshot scan, String somebody) {
    return new Snapshot(
        of(scan.activeSettings(), somebody),
        of(scan.state(), somebody),
        scan.time(),
        scan.overruns());
  }

  private static ActiveSettings of(ActiveSettings settings, String somebody) {
    Map<String, ActiveSettings.Changed> changed = new HashMap<>(settings.changed());
    changed.replaceAll(
        (id, was) ->
            new ActiveSettings.Changed(was.value(), was.fileValue(), somebody, was.atEpochMs()));
    return new ActiveSettings(settings.control(), changed);
  }

  private static State of(State state, String somebody) {
    return new State(
        state.image(),
        state.wallClock(),
        state.level().by(somebody),
        state.site(),
        state.discharge(),
        state.meter(),
        state.profile().commanding(state.profile().commanded(), somebody),
        state.demand(),
        state.routines(),
        state.servicing().withoutTasks(),
        state.power(),
        state
            .lineup()
            .with(state.lineup().pumps().stream().map(pump -> of(pump, somebody)).toList())
            .withMaintenance(of(state.lineup().maintenance(), somebody)),
        state.levelLoop(),
        state.alarms(),
        state.unconfirmedModes(),
        state.panel(),
        state.ioWait(),
        state.outputs());
  }

  private static Pump of(Pump pump, String somebody) {
    Selector selector = pump.selector();
    Selector.Lease lease = selector.lease();
    return pump.with(
        new Selector(
            selector.panel(),
            selector.offBy() == null ? null : somebody,
            lease == null ? null : new Selector.Lease(lease.mode(), somebody, lease.untilMs()),
            of(selector.maintenance(), somebody)));
  }

  private static @Nullable Maintenance of(@Nullable Maintenance work, String somebody) {
    return work == null ? null : work.withoutNames(somebody);
  }
}
