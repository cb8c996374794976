package dev.wetwell.controller.pump;

import dev.wetwell.controller.signal.Bit;
import dev.wetwell.controller.signal.InputImage;
import dev.wetwell.controller.signal.Times;
import org.jspecify.annotations.Nullable;

/**
 * Where a pump's valve or clutch stands.
 *
 * @param parking whether the motor runs on only until this has closed
 */
public record DischargeValve(Phase phase, long sinceMs, boolean parking) {

  /** A pump that has none is always open. */
  public enum Phase {
    NONE,
    SHUT,
    OPENING,
    OPEN,
    CLOSING
  }

  static final DischargeValve NONE = new DischargeValve(Phase.NONE, Times.LONG_AGO, false);

  static DischargeValve atBoot(PumpSettings settings) {
    return new DischargeValve(
        settings.valve() == null ? Phase.NONE : Phase.SHUT, Times.LONG_AGO, false);
  }

  /** What its output should be. */
  public boolean isToldOpen() {
    return phase == Phase.OPENING || phase == Phase.OPEN;
  }

  public boolean isOpen() {
    return phase == Phase.NONE || phase == Phase.OPEN;
  }

  /** When a closing that is under way must be over; long ago if none is. */
  public long closedByMs(@Nullable DischargeValveSettings settings) {
    return settings != null && phase == Phase.CLOSING
        ? sinceMs + settings.closingMs()
        : Times.LONG_AGO;
  }

  DischargeValve closed(long nowMs, boolean motorRunsOn) {
    return isToldOpen()
        ? new DischargeValve(Phase.CLOSING, nowMs, motorRunsOn)
        : new DischargeValve(phase, sinceMs, motorRunsOn);
  }

  DischargeValve next(
      @Nullable DischargeValveSettings settings, Motor motor, boolean powered, InputImage image) {
    if (settings == null) {
      return this;
    }
    long nowMs = image.nowMs();
    Phase next =
        switch (phase) {
          case NONE -> phase;
          case SHUT, CLOSING ->
              isDue(settings, motor, nowMs) ? Phase.OPENING : whileClosing(settings, motor, image);
          case OPENING, OPEN ->
              !settings.isValve() || image.bit(settings.opened()).isOn()
                  ? Phase.OPEN
                  : image.bit(settings.opened()).isOff() ? Phase.OPENING : phase;
        };
    // The travel time does not run out while the actuator has no power.
    boolean restart = next != phase || (next == Phase.CLOSING && settings.isValve() && !powered);
    return restart ? new DischargeValve(next, nowMs, parking) : this;
  }

  /** As it seems to have been left, beside a motor that has not been taken over yet. */
  DischargeValve found(@Nullable DischargeValveSettings settings, Motor motor, InputImage image) {
    if (settings == null || parking || !motor.running().isOn()) {
      return this;
    }
    Phase found = phase;
    if (!settings.isValve()) {
      // A clutch has no switch. An engine with no record at all is taken to be under load.
      found = motor.takeover() == Takeover.POSSIBLE && motor.starts() == 0 ? Phase.OPEN : phase;
    } else if (image.bit(settings.opened()).isOn()) {
      found = Phase.OPEN;
    } else if (phase == Phase.SHUT && image.bit(settings.closed()).isOff()) {
      found = Phase.OPENING;
    }
    return found == phase ? this : new DischargeValve(found, image.nowMs(), false);
  }

  private boolean isDue(DischargeValveSettings settings, Motor motor, long nowMs) {
    return motor.called()
        && !parking
        && motor.running().isOn()
        && nowMs - Math.max(motor.runningSinceMs(), motor.startedAtMs()) >= settings.openAfterMs();
  }

  private Phase whileClosing(DischargeValveSettings settings, Motor motor, InputImage image) {
    if (!settings.isValve()) {
      return motor.called() && image.nowMs() < closedByMs(settings) ? phase : Phase.SHUT;
    }
    Bit closed = image.bit(settings.closed());
    return closed == Bit.UNKNOWN ? phase : closed.isOn() ? Phase.SHUT : Phase.CLOSING;
  }
}
