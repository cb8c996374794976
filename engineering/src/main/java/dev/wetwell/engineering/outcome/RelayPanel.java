package dev.wetwell.engineering.outcome;

import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.demand.Stage;
import dev.wetwell.controller.instrument.FloatSettings;
import dev.wetwell.controller.instrument.SensorSettings;
import dev.wetwell.controller.power.GeneratorSettings;
import dev.wetwell.controller.pump.Fault;
import dev.wetwell.controller.pump.FaultMonitor;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.signal.Input;
import dev.wetwell.controller.signal.Output;
import dev.wetwell.controller.signal.OutputImage;
import dev.wetwell.controller.signal.Reading;
import dev.wetwell.controller.signal.Times;
import dev.wetwell.hydraulics.plant.InjectedFault.Kind;
import dev.wetwell.hydraulics.plant.Plant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A plain panel, for comparison: level relays on the first transducer in parallel with the floats,
 * an alternator, and a generator on its own transfer switch. It has no delays and diagnoses
 * nothing.
 */
final class RelayPanel {
  private final StationSettings station;
  private final Plant plant;
  private final Permissives permissives;
  private final SupplyLimits limits;
  private final List<FloatSettings> startFloats;
  private final List<FloatSettings> stopFloats;
  private final List<FloatSettings> lowFloats;
  private final List<FloatSettings> highFloats;
  private final List<Integer> order = new ArrayList<>();
  private final boolean[] levelRelays;
  private final boolean[] floatRelays;
  private long highFloatUntilMs = Times.LONG_AGO;
  private boolean calling;

  /**
   * Takes the plant over as it stands: the pumps that run lead the order, and hold their stages.
   */
  RelayPanel(StationSettings station, Plant plant, Permissives permissives) {
    this.station = station;
    this.plant = plant;
    this.permissives = permissives;
    limits = new SupplyLimits(station);
    startFloats = floats(FloatSettings.Role.START);
    stopFloats = floats(FloatSettings.Role.STOP);
    lowFloats = floats(FloatSettings.Role.LOW);
    highFloats = floats(FloatSettings.Role.HIGH);
    levelRelays = new boolean[station.demand().stages().size()];
    floatRelays = new boolean[startFloats.size()];
    int running = 0;
    for (int pump = 0; pump < station.pumps().size(); pump++) {
      if (station.pumps().get(pump).servesStages()) {
        order.add(plant.isRunning(pump) ? running++ : order.size(), pump);
      }
    }
    Arrays.fill(levelRelays, 0, Math.min(running, levelRelays.length), true);
    Arrays.fill(floatRelays, 0, Math.min(running, floatRelays.length), true);
  }

  Plant plant() {
    return plant;
  }

  /** Reads the instruments and switches the pumps. */
  void scan() {
    List<Reading> readings = plant.readings(plant.ageMs());
    permissives.read(readings);
    int wanted = pumpsWanted(readings);
    if (calling && wanted == 0) {
      order.add(order.remove(0));
    }
    calling = wanted > 0;

    OutputImage outputs = OutputImage.allOff(station.outputs().size());
    GeneratorSettings generator = station.power().generator();
    boolean onGenerator = generator != null && PumpReadiness.mainsAreLost(plant);
    if (generator != null) {
      outputs =
          outputs.with(generator.start(), onGenerator).with(generator.transfer(), onGenerator);
    }
    limits.clear(onGenerator);
    for (int index : order) {
      PumpSettings pump = station.pumps().get(index);
      if (wanted > 0 && isInCircuit(pump, index, readings) && limits.haveRoomFor(pump)) {
        wanted--;
        limits.add(pump);
        outputs =
            outputs
                .with(pump.run(), true)
                .with(pump.drive() == null ? null : pump.drive().reference(), true)
                .with(pump.valve() == null ? null : pump.valve().open(), true);
      }
    }
    Output heartbeat = station.panel().heartbeat();
    plant.drive(outputs.with(heartbeat, heartbeat != null && !plant.relays().isOn(heartbeat)));
  }

  private int pumpsWanted(List<Reading> readings) {
    int byLevel = followTransducer(readings);
    int byFloats = followFloats(readings);
    if (countWet(highFloats, readings) > 0) {
      highFloatUntilMs = plant.ageMs() + station.demand().backup().runMs();
      return order.size();
    }
    if (countWet(lowFloats, readings) < lowFloats.size()) {
      return 0;
    }
    return plant.ageMs() < highFloatUntilMs ? order.size() : Math.max(byLevel, byFloats);
  }

  private int followTransducer(List<Reading> readings) {
    if (station.level().sensors().isEmpty()) {
      return 0;
    }
    SensorSettings sensor = station.level().sensors().get(0);
    double levelM = sensor.scale().value(readings.get(sensor.input().slot()).value());
    int on = 0;
    for (int index = 0; index < levelRelays.length; index++) {
      Stage stage = station.demand().stages().get(index);
      levelRelays[index] =
          levelM >= stage.startM() || (levelRelays[index] && levelM > stage.stopM());
      on += levelRelays[index] ? 1 : 0;
    }
    return on;
  }

  private int followFloats(List<Reading> readings) {
    int on = 0;
    for (int index = 0; index < floatRelays.length; index++) {
      boolean held =
          floatRelays[index]
              && !stopFloats.isEmpty()
              && isOn(stopFloats.get(Math.min(index, stopFloats.size() - 1)).input(), readings);
      floatRelays[index] = held || isOn(startFloats.get(index).input(), readings);
      on += floatRelays[index] ? 1 : 0;
    }
    return on;
  }

  /** The switch, the permissives and the motor's contacts are in series with its contactor. */
  private boolean isInCircuit(PumpSettings pump, int index, List<Reading> readings) {
    for (FaultMonitor guard : pump.guards()) {
      boolean protects =
          guard.fault() == Fault.FAULT
              || guard.fault() == Fault.OVERLOAD
              || guard.fault() == Fault.OVER_TEMPERATURE;
      if (protects && isOn(guard.contact(), readings)) {
        return false;
      }
    }
    return !plant.has(Kind.OFF, index) && !permissives.forbid(pump);
  }

  private List<FloatSettings> floats(FloatSettings.Role role) {
    return station.level().floats().stream().filter(each -> each.role() == role).toList();
  }

  private static int countWet(List<FloatSettings> floats, List<Reading> readings) {
    int wet = 0;
    for (FloatSettings each : floats) {
      wet += isOn(each.input(), readings) ? 1 : 0;
    }
    return wet;
  }

  private static boolean isOn(@Nullable Input contact, List<Reading> readings) {
    return contact != null && readings.get(contact.slot()).value() == 1;
  }
}
