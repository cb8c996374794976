package dev.wetwell.config.level;

import dev.wetwell.config.device.ReaderContext;
import dev.wetwell.config.station.Station;
import dev.wetwell.config.value.Elevation;
import dev.wetwell.config.well.WellReader;
import dev.wetwell.config.yaml.Section;
import dev.wetwell.config.yaml.Value;
import dev.wetwell.controller.instrument.LevelSettings;
import dev.wetwell.controller.instrument.SensorSettings;
import dev.wetwell.controller.instrument.SignalType;
import dev.wetwell.controller.signal.Scale;
import dev.wetwell.foundation.quantity.Quantity;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.TreeMap;

/** Reads the instruments under {@code level}, and says which levels they can measure. */
public final class LevelReader {
  private static final int MAX_SENSORS = 2;
  private static final long MINUTE_MS = 60_000;

  /** Keeps a setpoint at the very end of a range inside it, whatever the rounding. */
  private static final double ROUNDING_M = 1e-9;

  private static final Map<String, SignalType> SIGNALS =
      new TreeMap<>(
          Map.of(
              "4-20 mA", SignalType.MILLIAMPS_4_20,
              "1-5 V", SignalType.VOLTS_1_5,
              "0.5-4.5 V", SignalType.VOLTS_HALF_TO_4_HALF,
              "0-5 V", SignalType.VOLTS_0_5,
              "0-10 V", SignalType.VOLTS_0_10,
              "register", SignalType.REGISTER));

  private final Section section;
  private final ReaderContext context;
  private final WellReader well;
  private final List<SensorSettings> realSensors = new ArrayList<>();
  private final FloatsReader floats;
  private final LevelSettings settings;

  public LevelReader(Value value, ReaderContext context, WellReader well, Station.Service service) {
    this.context = context;
    this.well = well;
    section =
        value.section(
            "filter",
            "sensors",
            "floats",
            "supply",
            "tolerance",
            "disagree_delay",
            "frozen",
            "backup",
            "float_run_limit",
            "when_lost");
    for (Value item : section.get("sensors").list("sensors", 0, MAX_SENSORS)) {
      realSensors.add(sensor(item));
    }
    floats = new FloatsReader(section.get("floats"), context, well);
    boolean ideal = realSensors.isEmpty() && !floats.mayControl();
    LevelSettings.Frozen frozen =
        frozen(section.get("frozen").section("band", "pumping", "idle"), service);
    settings =
        new LevelSettings(
            section.get("filter").durationMsOr(ideal ? 0 : 1000),
            ideal ? List.of(idealSensor()) : List.copyOf(realSensors),
            floats.settings(),
            context.terminals().contactIfGiven(section.get("supply"), "instrument supply"),
            margin(section.get("tolerance"), 0.15),
            section.get("disagree_delay").durationMsOr(10_000),
            ideal
                ? new LevelSettings.Frozen(
                    frozen.bandM(), OptionalLong.empty(), OptionalLong.empty())
                : frozen);
  }

  public LevelSettings settings() {
    return settings;
  }

  public FloatsReader floats() {
    return floats;
  }

  /** For the keys here that say what the pumps do when instruments fail. */
  public Section section() {
    return section;
  }

  /** Whether every instrument in the file has made it into the settings. */
  public boolean isWhole() {
    return !section.get("sensors").isRefused() && floats.rolesKnown();
  }

  public boolean mayHaveSensor() {
    return !settings.sensors().isEmpty() || section.get("sensors").isRefused();
  }

  /** Refuses a level that a sensor could never report. The advice is added to the message. */
  public void checkMeasurable(Elevation level, String advice) {
    for (SensorSettings sensor : realSensors) {
      double lowM = Math.min(sensor.scale().from(), sensor.scale().to());
      double highM = Math.max(sensor.scale().from(), sensor.scale().to());
      level.refuseIf(
          level.metres() < lowM - ROUNDING_M || level.metres() > highM + ROUNDING_M,
          "a level within the range of sensor %s (%s to %s)%s"
              .formatted(sensor.id(), well.show(lowM), well.show(highM), advice));
    }
  }

  public static SignalType signal(Value value) {
    return value.word(List.copyOf(SIGNALS.keySet())).map(SIGNALS::get).orElse(SignalType.REGISTER);
  }

  /** A difference in level, which may be zero. */
  public static double margin(Value value, double fallbackM) {
    return value.isGiven() ? value.atLeast(Quantity.LENGTH, 0, "0 mm") : fallbackM;
  }

  /** A time, or {@code off}. */
  public static OptionalLong timeOrOff(Value value, OptionalLong fallbackMs) {
    if (!value.isGiven()) {
      return fallbackMs;
    }
    return value.is("off", "false", "no")
        ? OptionalLong.empty()
        : OptionalLong.of(value.durationMsOr(0));
  }

  private SensorSettings sensor(Value value) {
    Section sensor =
        value.section(
            "id", "input", "signal", "counts", "range", "mounted_at", "fault_delay", "max_rate");
    String id = context.ids().claim(sensor.get("id"), "sensor");
    Scale scale = context.terminals().scale(sensor, Quantity.LENGTH, "[0 m, 5 m]");
    if (sensor.get("mounted_at").isGiven()) {
      double faceM = sensor.get("mounted_at").quantity(Quantity.LENGTH);
      scale = new Scale(scale.rawFrom(), scale.rawTo(), faceM - scale.from(), faceM - scale.to());
    }
    Value maxRate = sensor.get("max_rate");
    return new SensorSettings(
        id,
        context.terminals().analog(context.neededToRun(sensor.get("input")), id + " level"),
        signal(sensor.get("signal")),
        scale,
        sensor.get("fault_delay").durationMsOr(4000),
        maxRate.isGiven() && !maxRate.is("off")
            ? OptionalDouble.of(maxRate.atLeast(Quantity.LEVEL_RATE, 1e-6, "0.001 mm/s"))
            : OptionalDouble.empty());
  }

  /** Reads the true level, so that a design with no instruments can be simulated. */
  private SensorSettings idealSensor() {
    if (context.wired()) {
      section
          .get("sensors")
          .refuse(
              "a wired sensor, or start and stop floats: without them the station can only be simulated");
    }
    String id = context.ids().spare("LT1", "the level sensor that simulations supply");
    double spareM = Math.max(10, well.well().overflowM() - well.well().bottomM());
    double lowM = Math.floor(well.well().bottomM() - spareM);
    double highM = Math.ceil(well.well().overflowM() + spareM);
    return new SensorSettings(
        id,
        context.terminals().unwired(id + " level"),
        SignalType.REGISTER,
        new Scale(lowM, highM, lowM, highM),
        4000,
        OptionalDouble.empty());
  }

  /** A stormwater well may stand still for months, which says nothing about its sensor. */
  private static LevelSettings.Frozen frozen(Section frozen, Station.Service service) {
    boolean alwaysFlows = service == Station.Service.WASTEWATER;
    return new LevelSettings.Frozen(
        margin(frozen.get("band"), 0.02),
        timeOrOff(frozen.get("pumping"), OptionalLong.of(30 * MINUTE_MS)),
        timeOrOff(
            frozen.get("idle"),
            alwaysFlows ? OptionalLong.of(120 * MINUTE_MS) : OptionalLong.empty()));
  }
}
