package dev.wetwell.controller.pump;

import dev.wetwell.controller.maintenance.Maintenance;
import dev.wetwell.controller.signal.Bit;
import dev.wetwell.controller.signal.Times;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a restart keeps of a pump.
 *
 * @param stoppedAtMs for one that runs, the last moment at which it is known to have
 * @param startDue whether its motor had not yet been seen to follow its latest call
 * @param trips only those with something to remember
 */
public record RetainedPump(
    Activity activity,
    long startedAtMs,
    long stoppedAtMs,
    long starts,
    boolean startDue,
    long runMs,
    @Nullable String offBy,
    Selector.@Nullable Lease lease,
    @Nullable Maintenance maintenance,
    List<Trip> trips,
    DischargeValve valve,
    double speed,
    Resumption resumption) {

  /** What it was last known to do. */
  public enum Activity {
    RESTING,
    CALLED,
    /** Called, and the controller before has only just left its relay on for this one. */
    LEFT_RUNNING,
    /** Its call had ended, and it had not come to rest: its contactor may be welded. */
    STOPPING,
    /** Running by a hard-wired Hand or float. */
    UNCALLED
  }

  public static final RetainedPump NONE = switchedOff(null);

  /** A pump that has never run, and that somebody has switched Off; with null, nobody has. */
  public static RetainedPump switchedOff(@Nullable String by) {
    return new RetainedPump(
        Activity.RESTING,
        Times.LONG_AGO,
        Times.LONG_AGO,
        0,
        false,
        0,
        by,
        null,
        null,
        List.of(),
        DischargeValve.NONE,
        1,
        Resumption.NONE);
  }

  public static RetainedPump of(Pump pump, long nowMs) {
    Motor motor = pump.motor();
    return new RetainedPump(
        activity(motor),
        motor.startedAtMs(),
        motor.isLive() ? nowMs : motor.stoppedAtMs(),
        motor.starts(),
        motor.startDue(),
        motor.runMs(nowMs),
        pump.selector().offBy(),
        pump.selector().lease(),
        pump.maintenance(),
        pump.protection().trips().stream()
            .filter(trip -> !trip.equals(Trip.clear(trip.fault())))
            .toList(),
        pump.valve(),
        pump.speed(),
        pump.resumption());
  }

  public boolean wasCalled() {
    return activity == Activity.CALLED || activity == Activity.LEFT_RUNNING;
  }

  /** The same, where the relays are known to be as the controller before left them. */
  public RetainedPump handedOver() {
    return activity != Activity.CALLED
        ? this
        : new RetainedPump(
            Activity.LEFT_RUNNING,
            startedAtMs,
            stoppedAtMs,
            starts,
            startDue,
            runMs,
            offBy,
            lease,
            maintenance,
            trips,
            valve,
            speed,
            resumption);
  }

  /** The pump before the first scan, fitted to settings that may have changed meanwhile. */
  public Pump atBoot(PumpSettings settings, long nowMs) {
    Takeover takeover =
        switch (activity) {
          case CALLED, LEFT_RUNNING -> Takeover.EXPECTED;
          case RESTING -> Takeover.POSSIBLE;
          case STOPPING, UNCALLED -> Takeover.NONE;
        };

    boolean presumed =
        activity == Activity.LEFT_RUNNING && settings.running() == null && settings.relay() == null;
    boolean sameValve =
        wasCalled() && (settings.valve() == null) == (valve.phase() == DischargeValve.Phase.NONE);
    Selector selector = new Selector(null, offBy, lease, maintenance);
    return new Pump(
        new Motor(
            false,
            presumed ? Bit.ON : Bit.UNKNOWN,
            activity == Activity.STOPPING,
            Motor.Link.DOWN,
            startedAtMs,
            stoppedAtMs,
            starts,
            startDue,
            runMs,
            nowMs,
            takeover),
        // A bump that a restart cut short must not begin again by itself.
        selector.isBumped() ? selector.withoutHand() : selector,
        Protection.of(
            settings.guards().stream().map(monitor -> Trip.among(trips, monitor.fault())).toList(),
            false),
        sameValve ? valve : DischargeValve.atBoot(settings),
        settings.servesStages() ? OwnLevelCall.NONE : OwnLevelCall.IDLE,
        wasCalled() && settings.drive() != null ? speed : 1,
        null,
        resumption,
        StarterReset.NONE);
  }

  private static Activity activity(Motor motor) {
    if (motor.called() || motor.takeover() == Takeover.EXPECTED) {
      return Activity.CALLED;
    }
    if (motor.stopping()) {
      return Activity.STOPPING;
    }
    return motor.running().isOn() && motor.takeover() == Takeover.NONE
        ? Activity.UNCALLED
        : Activity.RESTING;
  }
}
