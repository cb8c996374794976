package dev.wetwell.controller.level;

import dev.wetwell.controller.instrument.Calibrations;
import dev.wetwell.controller.instrument.FloatSettings;
import dev.wetwell.controller.instrument.FloatSwitch;
import dev.wetwell.controller.instrument.FloatTree;
import dev.wetwell.controller.instrument.LevelSettings;
import dev.wetwell.controller.instrument.Transducer;
import dev.wetwell.controller.signal.Bit;
import dev.wetwell.controller.signal.Debounce;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a restart keeps of the instruments: which were found faulty, by id, what they showed of the
 * water, and their calibrations.
 *
 * @param stuckFloats each with the state in which it stuck
 * @param orderFault a dry float and the wet one above it; or empty
 */
public record RetainedSensorFaults(
    Map<String, Rejection> transducers,
    Map<String, Bit> stuckFloats,
    List<String> orderFault,
    InstrumentSupply supply,
    WaterBalance balance,
    Calibrations calibrations,
    LevelSimulation simulation) {
  public static final RetainedSensorFaults NONE =
      new RetainedSensorFaults(
          Map.of(),
          Map.of(),
          List.of(),
          InstrumentSupply.GOOD,
          WaterBalance.UNKNOWN,
          Calibrations.NONE,
          LevelSimulation.NONE);

  /** Why a transducer is not believed. */
  public record Rejection(
      FrozenSignalCheck frozenCheck,
      Debounce readsLow,
      @Nullable EmptyWellReading emptyWellReading) {}

  public static RetainedSensorFaults of(LevelSettings settings, LevelState state) {
    Map<String, Rejection> transducers = new HashMap<>();
    for (int index = 0; index < state.sensors().size(); index++) {
      Sensor sensor = state.sensors().get(index);
      if (sensor.isRejected() || sensor.emptyWellReading() != null) {
        transducers.put(
            settings.sensors().get(index).id(),
            new Rejection(
                sensor.isFrozen() ? sensor.frozenCheck() : FrozenSignalCheck.UNREAD,
                sensor.readsLow(),
                sensor.emptyWellReading()));
      }
    }
    List<String> ids = floatIds(settings);
    Map<String, Bit> stuck = new HashMap<>();
    for (int place = 0; place < ids.size(); place++) {
      FloatSwitch each = state.floats().floats().get(place);
      if (each.isStuck()) {
        stuck.put(ids.get(place), each.stuckAs());
      }
    }
    FloatTree.OrderFault orderFault = state.floats().orderFault();
    return new RetainedSensorFaults(
        Map.copyOf(transducers),
        Map.copyOf(stuck),
        orderFault == null
            ? List.of()
            : List.of(ids.get(orderFault.dry()), ids.get(orderFault.wet())),
        state.supply(),
        state.balance().retained(),
        state.calibrations(),
        state.simulation().afterRestart());
  }

  /** The instruments before their first reading. */
  public LevelState atBoot(LevelSettings settings) {
    List<String> ids = floatIds(settings);
    int dry = orderFault.isEmpty() ? -1 : ids.indexOf(orderFault.get(0));
    int wet = orderFault.isEmpty() ? -1 : ids.indexOf(orderFault.get(1));
    return new LevelState(
        settings.sensors().stream().map(sensor -> sensor(sensor.id())).toList(),
        new FloatTree(
            ids.stream()
                .map(id -> FloatSwitch.unread(stuckFloats.getOrDefault(id, Bit.UNKNOWN)))
                .toList(),
            dry >= 0 && wet > dry ? new FloatTree.OrderFault(dry, wet, false) : null),
        // Transducers and a contact show their own supply. Dead floats would read as an empty well.
        settings.sensors().isEmpty() && settings.supply() == null ? supply : InstrumentSupply.GOOD,
        Debounce.OFF,
        Level.without(Level.Source.NONE),
        balance,
        StallCheck.IDLE,
        calibrations.fitted(settings.sensors()),
        simulation);
  }

  private Sensor sensor(String id) {
    Rejection rejection = transducers.get(id);
    return rejection == null
        ? Sensor.UNREAD
        : new Sensor(
            Transducer.UNREAD,
            rejection.frozenCheck(),
            rejection.readsLow(),
            rejection.emptyWellReading());
  }

  private static List<String> floatIds(LevelSettings settings) {
    return settings.floats().stream().map(FloatSettings::id).toList();
  }
}
