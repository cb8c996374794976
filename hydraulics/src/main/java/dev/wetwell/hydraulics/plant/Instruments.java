package dev.wetwell.hydraulics.plant;

import dev.wetwell.controller.instrument.FloatSettings;
import dev.wetwell.controller.instrument.LevelSettings;
import dev.wetwell.controller.instrument.SensorSettings;
import java.util.Arrays;
import java.util.SplittableRandom;

/** The transducers and floats in the well. */
final class Instruments {
  static final double OVER_RANGE_FRACTION = 1.125;

  private final LevelSettings settings;
  private final InjectedFaults injectedFaults;
  private final double[] sensedM;

  /** Seeded, so that a run with noise is the same every time. */
  private final SplittableRandom noise = new SplittableRandom(1);

  Instruments(LevelSettings settings, InjectedFaults injectedFaults, double levelM) {
    this.settings = settings;
    this.injectedFaults = injectedFaults;
    sensedM = new double[settings.sensors().size()];
    Arrays.fill(sensedM, levelM);
  }

  void copyFrom(Instruments other) {
    Arrays.setAll(sensedM, index -> other.sensedM[index]);
  }

  void show(FieldReadings wires, double levelM) {
    boolean powered = !injectedFaults.has(InjectedFault.Kind.SUPPLY_LOST, 0);
    wires.close(settings.supply(), powered);
    for (int index = 0; index < sensedM.length; index++) {
      SensorSettings sensor = settings.sensors().get(index);
      wires.set(
          sensor.input(),
          sensor.scale().rawAtFraction(powered ? fraction(index, levelM) : sensor.signal().dead()));
    }
    for (int index = 0; index < settings.floats().size(); index++) {
      FloatSettings each = settings.floats().get(index);
      boolean up =
          injectedFaults.has(InjectedFault.Kind.STUCK_UP, index)
              || (levelM >= each.atM()
                  && !injectedFaults.has(InjectedFault.Kind.STUCK_DOWN, index));
      wires.close(each.input(), powered && up);
    }
  }

  private double fraction(int index, double levelM) {
    SensorSettings sensor = settings.sensors().get(index);
    if (injectedFaults.has(InjectedFault.Kind.OPEN_CIRCUIT, index)) {
      return sensor.signal().dead();
    }
    if (injectedFaults.has(InjectedFault.Kind.SHORT_CIRCUIT, index)) {
      return OVER_RANGE_FRACTION;
    }
    if (!injectedFaults.has(InjectedFault.Kind.FROZEN, index)) {
      sensedM[index] = levelM + injectedFaults.size(InjectedFault.Kind.OFFSET, index);
    }
    double noiseM = injectedFaults.size(InjectedFault.Kind.NOISE, index);
    double readM = noiseM == 0 ? sensedM[index] : noise.nextGaussian(sensedM[index], noiseM);
    return sensor.signal().saturated(sensor.scale().fractionOfValue(readM));
  }
}
