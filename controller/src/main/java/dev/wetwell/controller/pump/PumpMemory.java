package dev.wetwell.controller.pump;

import dev.wetwell.controller.signal.Bit;
import dev.wetwell.controller.signal.Times;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a restart keeps of a pump.
 *
 * @param stoppedAtMs for one that runs, the last moment at which it is known to have
 * @param trips only those with something to remember
 * @param resumption null in what release 0.1.0 stored
 */
public record PumpMemory(
    Doing doing,
    long startedAtMs,
    long stoppedAtMs,
    long starts,
    long runMs,
    @Nullable String offBy,
    Selector.@Nullable Lease lease,
    List<Trip> trips,
    Gate gate,
    double speed,
    @Nullable Resumption resumption) {

  /** What it was last known to do. */
  public enum Doing {
    RESTING,
    CALLED,
    /** Its call had ended, and it had not come to rest: its contactor may be welded. */
    STOPPING,
    /** Running by a hard-wired Hand or float. */
    UNCALLED
  }

  public static final PumpMemory NONE =
      new PumpMemory(
          Doing.RESTING,
          Times.LONG_AGO,
          Times.LONG_AGO,
          0,
          0,
          null,
          null,
          List.of(),
          Gate.NONE,
          1,
          Resumption.NONE);

  /** A pump that has never run, and that somebody has switched Off. */
  public static PumpMemory switchedOff(String by) {
    return new PumpMemory(
        Doing.RESTING,
        Times.LONG_AGO,
        Times.LONG_AGO,
        0,
        0,
        by,
        null,
        List.of(),
        Gate.NONE,
        1,
        Resumption.NONE);
  }

  public static PumpMemory of(Pump pump, long nowMs) {
    Motor motor = pump.motor();
    return new PumpMemory(
        doing(motor),
        motor.startedAtMs(),
        motor.isLive() ? nowMs : motor.stoppedAtMs(),
        motor.starts(),
        motor.runMs(nowMs),
        pump.selector().offBy(),
        pump.selector().lease(),
        pump.protection().trips().stream()
            .filter(trip -> !trip.equals(Trip.clear(trip.fault())))
            .toList(),
        pump.gate(),
        pump.speed(),
        pump.resumption());
  }

  /** The pump before the first scan, fitted to settings that may have changed meanwhile. */
  public Pump atBoot(PumpSettings settings, long nowMs) {
    Takeover takeover =
        switch (doing) {
          case CALLED -> Takeover.EXPECTED;
          case RESTING -> Takeover.POSSIBLE;
          case STOPPING, UNCALLED -> Takeover.NONE;
        };
    boolean sameGate =
        doing == Doing.CALLED && (settings.gate() == null) == (gate.phase() == Gate.Phase.NONE);
    return new Pump(
        new Motor(
            false,
            Bit.UNKNOWN,
            doing == Doing.STOPPING,
            Motor.Link.DOWN,
            startedAtMs,
            stoppedAtMs,
            starts,
            runMs,
            nowMs,
            takeover),
        new Selector(null, offBy, lease),
        Protection.of(
            settings.guards().stream().map(guard -> Trip.among(trips, guard.fault())).toList(),
            false),
        sameGate ? gate : Gate.atBoot(settings),
        settings.servesStages() ? OwnDuty.NONE : OwnDuty.IDLE,
        doing == Doing.CALLED && settings.drive() != null ? speed : 1,
        null,
        Objects.requireNonNullElse(resumption, Resumption.NONE));
  }

  private static Doing doing(Motor motor) {
    if (motor.called() || motor.takeover() == Takeover.EXPECTED) {
      return Doing.CALLED;
    }
    if (motor.stopping()) {
      return Doing.STOPPING;
    }
    return motor.running().isOn() && motor.takeover() == Takeover.NONE
        ? Doing.UNCALLED
        : Doing.RESTING;
  }
}
