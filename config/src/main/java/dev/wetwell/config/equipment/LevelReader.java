package dev.wetwell.config.equipment;

import dev.wetwell.config.device.ReaderContext;
import dev.wetwell.config.device.Terminals;
import dev.wetwell.config.device.Wires;
import dev.wetwell.config.station.Station;
import dev.wetwell.config.value.Elevation;
import dev.wetwell.config.value.Ids;
import dev.wetwell.config.well.WellReader;
import dev.wetwell.config.yaml.Keys;
import dev.wetwell.config.yaml.Kind;
import dev.wetwell.config.yaml.Section;
import dev.wetwell.config.yaml.Value;
import dev.wetwell.controller.demand.DemandSettings.Action;
import dev.wetwell.controller.instrument.LevelSettings;
import dev.wetwell.controller.instrument.SensorSettings;
import dev.wetwell.controller.instrument.SignalType;
import dev.wetwell.controller.signal.Input;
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

  private static final long IDLE_MS = 7_200_000;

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

  static final Kind SIGNAL = new Kind.Choice(List.copyOf(SIGNALS.keySet()));

  /** A difference in level, which may be zero. */
  public static final Kind MARGIN = Kind.atLeast(Quantity.LENGTH, "0 mm");

  private static final Kind RATE = Kind.atLeast(Quantity.LEVEL_RATE, "0.001 mm/s");
  private static final Kind ACTION = Kind.choice(Action.class);
  private static final Keys SENSOR =
      new Keys()
          .key("id", Ids.KIND, "Names its points and alarms")
          .key("input", Wires.ANALOG_IN, "Its wire")
          .key("signal", SIGNAL, "What it sends; register for a value that it has scaled")
          .and(Terminals.scaling(Kind.LENGTH))
          .key("mounted_at", Kind.LENGTH, "Of a radar head; range is then distances down from it")
          .key("fault_delay", Kind.TIME, "4 s", "How long a bad reading lasts before it is a fault")
          .key("max_rate", Kind.anyOf(RATE, Kind.words("off")), "A faster change is refused");
  private static final Keys FROZEN =
      new Keys()
          .key("band", MARGIN, "20 mm", "A reading that stays within this too long is frozen")
          .key("pumping", Kind.orOff(Kind.TIME), "30 min", "Too long while a pump runs")
          .key("idle", Kind.orOff(Kind.TIME), "Too long while none runs; for wastewater 2 h");
  private static final Keys BACKUP =
      new Keys()
          .key("pumps", ReaderContext.PUMP_COUNT, "How many the high float calls")
          .key("run", Kind.TIME, "How long they run on after it drops");
  private static final Keys WHEN_LOST =
      new Keys()
          .key("action", ACTION, "timed", "What the pumps do")
          .key("run", Kind.TIME, "The run of the timed cycle")
          .key("rest", Kind.TIME, "10 min", "The rest of the timed cycle");

  public static final Keys KEYS =
      new Keys()
          .key("filter", Kind.TIME, "1 s", "Smooths the reading")
          .key("sensors", Kind.list("sensors", 0, 2, SENSOR), "The preferred one first")
          .key("floats", Kind.list("floats", 0, 12, FloatsReader.KEYS), "Floats or electrodes")
          .key("supply", Wires.CONTACT, "On while the instruments have power")
          .key("tolerance", MARGIN, "150 mm", "How far two instruments may differ")
          .key("disagree_delay", Kind.TIME, "10 s", "How long they may differ by more")
          .key("frozen", FROZEN, "When a still reading is a fault")
          .key("backup", BACKUP, "The run that the high float starts")
          .key("float_run_limit", Kind.TIME, "The longest run with only the stop float up")
          .key("when_lost", Kind.anyOf(ACTION, WHEN_LOST), "timed", "With no level at all");

  private final Section section;
  private final ReaderContext context;
  private final WellReader well;
  private final List<SensorSettings> realSensors = new ArrayList<>();
  private final FloatsReader floats;
  private final LevelSettings settings;

  public LevelReader(Value value, ReaderContext context, WellReader well, Station.Service service) {
    this.context = context;
    this.well = well;
    section = value.section();
    for (Value item : section.get("sensors").list()) {
      realSensors.add(sensor(item));
    }
    floats = new FloatsReader(section.get("floats"), context, well);
    boolean ideal = realSensors.isEmpty() && !floats.mayControl();
    LevelSettings.Frozen frozen = frozen(section.get("frozen").section(), service);
    settings =
        new LevelSettings(
            ideal ? section.get("filter").durationMsOr(0) : section.get("filter").durationMs(),
            ideal ? List.of(idealSensor()) : List.copyOf(realSensors),
            floats.settings(),
            context.terminals().contactIfGiven(section.get("supply"), "instrument supply"),
            section.get("tolerance").number(),
            section.get("disagree_delay").durationMs(),
            ideal
                ? new LevelSettings.Frozen(
                    frozen.bandM(), OptionalLong.empty(), OptionalLong.empty())
                : frozen);
  }

  public LevelSettings settings() {
    return settings;
  }

  public WellReader well() {
    return well;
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
      double lowM = sensor.scale().lowest();
      double highM = sensor.scale().highest();
      level.refuseIf(
          level.metres() < lowM - ROUNDING_M || level.metres() > highM + ROUNDING_M,
          "a level within the range of sensor %s (%s to %s)%s"
              .formatted(sensor.id(), well.show(lowM), well.show(highM), advice));
    }
  }

  static SignalType signal(Value value) {
    return value.word().map(SIGNALS::get).orElse(SignalType.REGISTER);
  }

  /** Checks the levels between which a stage or a pump runs. */
  void checkPair(Elevation start, Elevation stop) {
    checkMeasurable(start, "");
    checkMeasurable(stop, "");
    well.checkStart(start);
    well.checkStop(stop);
    stop.mustBeBelow(start, "its start");
  }

  private SensorSettings sensor(Value value) {
    Section sensor = value.section();
    String id = context.ids().claim(sensor.get("id"), "sensor");
    Scale scale = context.terminals().scale(sensor, Value::number, "[0 m, 5 m]");
    if (sensor.get("mounted_at").isGiven()) {
      double faceM = sensor.get("mounted_at").number();
      scale = new Scale(scale.rawFrom(), scale.rawTo(), faceM - scale.from(), faceM - scale.to());
    }
    Value maxRate = sensor.get("max_rate");
    Input input = context.terminals().analog(sensor.get("input"), id + " level");
    return new SensorSettings(
        id,
        input,
        context.terminals().terminalOf(input),
        signal(sensor.get("signal")),
        scale,
        sensor.get("fault_delay").durationMs(),
        maxRate.is("off") ? OptionalDouble.empty() : maxRate.numberIfGiven());
  }

  /** Reads the true level, so that a design with no instruments can be simulated. */
  private SensorSettings idealSensor() {
    if (context.terminals().wired()) {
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
    Value idle = frozen.get("idle");
    return new LevelSettings.Frozen(
        frozen.get("band").number(),
        frozen.get("pumping").durationMsOrOff(),
        alwaysFlows && !idle.isGiven() ? OptionalLong.of(IDLE_MS) : idle.durationMsOrOff());
  }
}
