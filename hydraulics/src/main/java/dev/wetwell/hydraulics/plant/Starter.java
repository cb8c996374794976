package dev.wetwell.hydraulics.plant;

import dev.wetwell.controller.pump.Fault;
import dev.wetwell.controller.pump.Guard;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.signal.Input;
import dev.wetwell.controller.signal.OutputImage;
import dev.wetwell.hydraulics.curve.Pumping;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One pump with its starter, its panel switch and its protective contacts. */
final class Starter {
  private static final double BACKFLOW = 0.4;

  private final PumpSettings pump;
  private final PumpSettings.@Nullable Current current;
  private final int index;
  private final Mishaps mishaps;
  private final Discharge discharge;
  private final @Nullable Pumping pumping;
  private boolean relay;
  private boolean running;

  Starter(PumpSettings pump, int index, Mishaps mishaps, @Nullable Pumping pumping) {
    this.pumping = pumping;
    this.pump = pump;
    this.index = index;
    this.mishaps = mishaps;
    current = pump.current();
    discharge = new Discharge(pump, index, mishaps);
  }

  void copyFrom(Starter other) {
    relay = other.relay;
    running = other.running;
    discharge.copyFrom(other.discharge);
  }

  void follow(OutputImage relays, BackupCircuit backup, boolean powered, long elapsedMs) {
    relay = relays.isOn(pump.run());
    OutputImage inCircuit = backup.hasControl() ? hardWired(relays, backup.calls()) : relays;
    discharge.follow(inCircuit, powered, elapsedMs);
    // A Hand that the controller is told of is left to it; any other is hard-wired.
    boolean wanted =
        (has(Mishap.Kind.HAND) && pump.hand() == null)
            || (inCircuit.isOn(pump.run()) && !has(Mishap.Kind.OFF));
    boolean welded = running && has(Mishap.Kind.FAIL_TO_STOP);
    boolean broken =
        has(Mishap.Kind.FAIL_TO_START) || has(Mishap.Kind.FAULT) || has(Mishap.Kind.OVERLOAD);
    running = powered && !broken && (wanted || welded);
  }

  /** What the floats or the Hand switch put in place of the controller's outputs. */
  private OutputImage hardWired(OutputImage relays, boolean floatsCall) {
    boolean run = (floatsCall || has(Mishap.Kind.HAND)) && !has(Mishap.Kind.OVER_TEMPERATURE);
    return relays
        .with(pump.run(), run)
        .with(pump.drive() == null ? null : pump.drive().reference(), true)
        .with(pump.gate() == null ? null : pump.gate().open(), run);
  }

  boolean isRunning() {
    return running;
  }

  double flowM3s() {
    if (pumping != null) {
      return pumping.flowM3s(index);
    }
    return lifts() ? pump.capacityM3s() * discharge.share() * unworn() : 0;
  }

  /** The fraction of full speed at which it moves water. */
  double speed() {
    return lifts() ? discharge.speed() : 0;
  }

  /** The share of the flow at its operating point that its valve and its wear leave. */
  double share() {
    return discharge.opening() * unworn();
  }

  private boolean lifts() {
    return running && !has(Mishap.Kind.NO_DISCHARGE);
  }

  private double unworn() {
    return 1 - mishaps.size(Mishap.Kind.WORN, index);
  }

  /** The share of the other pumps' flow that runs back through this one. */
  double leak() {
    return !running && has(Mishap.Kind.CHECK_VALVE) ? BACKFLOW * discharge.opening() : 0;
  }

  double opening() {
    return discharge.opening();
  }

  void show(Wires wires) {
    boolean off = has(Mishap.Kind.OFF);
    wires.close(pump.running(), running);
    wires.close(pump.relay(), relay);
    discharge.show(wires, running);
    wires.close(pump.discharging(), pump.discharging() != null && flowM3s() > 0);
    wires.close(pump.hand(), has(Mishap.Kind.HAND) && !off);
    wires.close(pump.auto(), !has(Mishap.Kind.HAND) && !off);
    showContact(wires, Mishap.Kind.FAULT, Fault.FAULT);
    showContact(wires, Mishap.Kind.OVERLOAD, Fault.OVERLOAD);
    showContact(wires, Mishap.Kind.OVER_TEMPERATURE, Fault.OVER_TEMPERATURE);
    showContact(wires, Mishap.Kind.SEAL_LEAK, Fault.SEAL_LEAK);
    if (current != null) {
      wires.set(current.input(), current.scale().raw(running ? amperes(current) : 0));
    }
  }

  /** A fault with no contact of its own shows on the starter's common one. */
  private void showContact(Wires wires, Mishap.Kind kind, Fault fault) {
    if (has(kind)) {
      wires.close(contact(fault).or(() -> contact(Fault.FAULT)).orElse(null), true);
    }
  }

  private Optional<Input> contact(Fault fault) {
    return pump.guards().stream()
        .filter(guard -> guard.fault() == fault)
        .findFirst()
        .map(Guard::contact);
  }

  private double amperes(PumpSettings.Current current) {
    double low = current.underA().orElse(0);
    double high = current.overA().orElse(Math.max(current.scale().from(), current.scale().to()));
    if (has(Mishap.Kind.OVER_CURRENT)) {
      return 1.2 * high;
    }
    return has(Mishap.Kind.UNDER_CURRENT) ? low / 2 : (low + high) / 2;
  }

  private boolean has(Mishap.Kind kind) {
    return mishaps.has(kind, index);
  }
}
