package dev.wetwell.hydraulics.plant;

import dev.wetwell.controller.pump.GateSettings;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.signal.OutputImage;

/** What lies between a pump's motor and the force main: its drive, and its valve or clutch. */
final class Discharge {
  /** A valve travels in this share of the time that it is allowed. */
  private static final double TRAVEL_SHARE = 0.3;

  private final PumpSettings pump;
  private final int index;
  private final Mishaps mishaps;
  private double speed = 1;
  private double opening;

  Discharge(PumpSettings pump, int index, Mishaps mishaps) {
    this.pump = pump;
    this.index = index;
    this.mishaps = mishaps;
    opening = pump.gate() == null ? 1 : 0;
  }

  void follow(OutputImage relays, boolean powered, long elapsedMs) {
    if (pump.drive() != null && !mishaps.has(Mishap.Kind.SPEED_STUCK, index)) {
      // In a hard-wired Hand the drive has its own reference.
      speed = relays.isOn(pump.run()) ? relays.value(pump.drive().reference()) : 1;
    }
    GateSettings gate = pump.gate();
    if (gate != null && !gate.isValve()) {
      opening = relays.value(gate.open());
    } else if (gate != null && powered && !mishaps.has(Mishap.Kind.VALVE_STUCK, index)) {
      double travel = elapsedMs / (TRAVEL_SHARE * gate.closingMs());
      opening = Math.max(0, Math.min(1, opening + (relays.isOn(gate.open()) ? travel : -travel)));
    }
  }

  /** The share of the pump's capacity that gets through. Flow goes with speed, and with opening. */
  double share() {
    return speed * opening;
  }

  double speed() {
    return speed;
  }

  double opening() {
    return opening;
  }

  void show(Wires wires, boolean running) {
    PumpSettings.Drive drive = pump.drive();
    if (drive != null && drive.actual() != null) {
      wires.set(drive.actual(), drive.actualScale().raw(running ? speed : 0));
    }
    if (pump.gate() != null) {
      wires.close(pump.gate().opened(), opening == 1);
      wires.close(pump.gate().closed(), opening == 0);
    }
  }
}
