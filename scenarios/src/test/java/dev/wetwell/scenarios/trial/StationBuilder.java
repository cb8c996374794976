package dev.wetwell.scenarios.trial;

import dev.wetwell.config.StationFile;
import dev.wetwell.config.station.Station;
import dev.wetwell.foundation.text.BadInput;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A station file that a test puts together. It begins as a duplex's well, with 30 L/s pumps. */
public final class StationBuilder {
  private final Map<String, Map<String, String>> sections = new LinkedHashMap<>();
  private final List<Map<String, String>> pumps = new ArrayList<>();
  private final List<Map<String, String>> sensors = new ArrayList<>();
  private final List<String> floats = new ArrayList<>();
  private String device = "rio";
  private int nextAddress;

  /** A well of 2.4 m with no instruments, pumps or stages. */
  public StationBuilder() {
    set("station.id", "trial").set("station.time_zone", "UTC").set("station.service", "stormwater");
    set("wet_well.storage", "[{cylinder: {diameter: 2.4 m, bottom: 0 m}}]");
    set("wet_well.design_high_water", "3.8 m").set("wet_well.overflow", "4.5 m");
    set("control.low_cutoff", "0.4 m")
        .set("alarms.high_level", "3.2 m")
        .set("alarms.low_level", "0.6 m");
    on("rio");
  }

  /** Two pumps and a transducer; lead from 2.0 to 0.8 m, lag from 2.6 to 1.2 m. */
  public static StationBuilder duplex() {
    return new StationBuilder().sensor().pumps(2).stages(2.0, 0.8, 2.6, 1.2);
  }

  /** Sets "section.key". */
  public StationBuilder set(String path, String value) {
    int dot = path.indexOf('.');
    sections
        .computeIfAbsent(path.substring(0, dot), section -> new LinkedHashMap<>())
        .put(path.substring(dot + 1), value);
    return this;
  }

  /** What is wired from now on goes on this device. */
  public StationBuilder on(String id) {
    device = id;
    String port = String.valueOf(5000 + Math.floorMod(id.hashCode(), 997));
    return set(
        "devices." + id,
        "{type: modbus-tcp, host: 127.0.0.1, port: " + port + ", poll: 100 ms, timeout: 200 ms}");
  }

  /** Takes each stage's start and stop, in metres. */
  public StationBuilder stages(double... startsAndStops) {
    return set(
        "control.stages",
        IntStream.range(0, startsAndStops.length / 2)
            .mapToObj(
                stage ->
                    "{start: "
                        + metres(startsAndStops[2 * stage])
                        + ", stop: "
                        + metres(startsAndStops[2 * stage + 1])
                        + "}")
            .toList()
            .toString());
  }

  public StationBuilder pumps(int count) {
    for (int added = 0; added < count; added++) {
      pumps.add(new LinkedHashMap<>());
      pump(pumps.size() - 1, "id", "P" + pumps.size()).pump(pumps.size() - 1, "capacity", "30 L/s");
      pump(pumps.size() - 1, "run", wire("coil"))
          .pump(pumps.size() - 1, "running", contact())
          .pump(pumps.size() - 1, "fault", contact());
    }
    return this;
  }

  /** A null value takes the key away. */
  public StationBuilder pump(int index, String key, @Nullable String value) {
    pumps.get(index).compute(key, (name, old) -> value);
    return this;
  }

  public StationBuilder eachPump(String key, @Nullable String value) {
    IntStream.range(0, pumps.size()).forEach(index -> pump(index, key, value));
    return this;
  }

  public StationBuilder eachPumpHas(String... contacts) {
    for (String key : contacts) {
      IntStream.range(0, pumps.size()).forEach(index -> pump(index, key, contact()));
    }
    return this;
  }

  public String deviceOf(int pump) {
    return pumps.get(pump).get("run").replaceAll("\\{device: (\\w+).*", "$1");
  }

  public StationBuilder drive(int pump) {
    return pump(pump, "speed", wire("holding_register").replace("}", ", counts: [0, 20000]}"))
        .pump(
            pump,
            "speed_feedback",
            "{input: " + wire("input_register") + ", counts: [0, 20000], range: [0 %, 100 %]}");
  }

  /** One that travels in 9 s, and may take 30. */
  public StationBuilder valve(int pump) {
    return pump(
        pump,
        "valve",
        "{open: "
            + wire("coil")
            + ", opened: "
            + contact()
            + ", closed: "
            + contact()
            + ", timeout: 30 s}");
  }

  /** With the mains contact, a transfer switch, and these other keys. */
  public StationBuilder generator(String keys) {
    return set("power.mains", contact())
        .set(
            "power.generator",
            "{start: "
                + wire("coil")
                + ", running: "
                + contact()
                + ", transfer: "
                + wire("coil")
                + ", "
                + keys
                + "}");
  }

  public String currentInput() {
    return "{input: "
        + wire("input_register")
        + ", counts: [4000, 20000], range: [0 A, 50 A], over: 30 A, under: 10 A}";
  }

  /** Adds LT1, or then LT2: 4-20 mA for 0 to 5 m. */
  public StationBuilder sensor() {
    sensors.add(new LinkedHashMap<>());
    return sensor("id", "LT" + sensors.size())
        .sensor("input", wire("input_register"))
        .sensor("signal", "4-20 mA")
        .sensor("counts", "[4000, 20000]")
        .sensor("range", "[0 m, 5 m]");
  }

  /** Sets a key of the transducer added last. */
  public StationBuilder sensor(String key, String value) {
    sensors.get(sensors.size() - 1).put(key, value);
    return this;
  }

  public StationBuilder floatSwitch(String id, String role, double atM) {
    floats.add(
        "{id: " + id + ", role: " + role + ", at: " + metres(atM) + ", input: " + contact() + "}");
    return this;
  }

  public StationBuilder highFloat() {
    return floatSwitch("LSH", "high", 3.6);
  }

  /** Stop, lead, lag and high floats, each just outside the duplex's own switch points. */
  public StationBuilder floatTree() {
    return floatSwitch("STOP", "stop", 0.9)
        .floatSwitch("LEAD", "start", 2.2)
        .floatSwitch("LAG", "start", 2.8)
        .highFloat();
  }

  public String contact() {
    return wire("discrete_input");
  }

  public String wire(String table) {
    return "{device: " + device + ", " + table + ": " + nextAddress++ + "}";
  }

  public String text() {
    if (!sensors.isEmpty()) {
      set("level.sensors", rows(sensors.stream().map(StationBuilder::mapping)));
    }
    if (!floats.isEmpty()) {
      set("level.floats", rows(floats.stream()));
    }
    StringBuilder text = new StringBuilder("version: 1\n");
    sections.forEach(
        (name, keys) -> {
          text.append(name).append(":\n");
          keys.forEach(
              (key, value) ->
                  text.append("  ").append(key).append(": ").append(value).append('\n'));
        });
    return text + "pumps: " + rows(pumps.stream().map(StationBuilder::mapping)) + "\n";
  }

  public Station station() {
    try {
      return StationFile.parse("draft.yaml", text());
    } catch (BadInput problem) {
      throw new AssertionError(problem.getMessage() + "\n" + text(), problem);
    }
  }

  private static String metres(double value) {
    return String.format(Locale.ROOT, "%.3f m", value);
  }

  private static String rows(Stream<String> rows) {
    return rows.map(row -> "\n    - " + row).collect(Collectors.joining());
  }

  private static String mapping(Map<String, String> keys) {
    return keys.entrySet().stream()
        .map(key -> key.getKey() + ": " + key.getValue())
        .collect(Collectors.joining(", ", "{", "}"));
  }
}
