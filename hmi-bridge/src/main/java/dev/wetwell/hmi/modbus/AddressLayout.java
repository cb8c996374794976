package dev.wetwell.hmi.modbus;

import dev.wetwell.config.telemetry.ModbusNumbering;
import dev.wetwell.controller.point.Point;
import dev.wetwell.controller.profile.SetpointProfile;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Gives each point its address. SCADA systems are built on these numbers, so a new point takes a
 * free address, a new code goes at the end of its list, and nothing that is here may change.
 */
final class AddressLayout {
  /** A value's quality is this far above it. */
  static final int QUALITIES = 10_000;

  static final int TEXTS = 20_000;
  static final int NORMAL_PROFILE = 100;
  static final Map<Integer, String> MODES = codes("auto", "hand", "off", "held_out");

  private static final int MAX_STAGES = 16;

  private final Map<String, Point> points;
  private final List<RegisterAddress> places = new ArrayList<>();

  private AddressLayout(List<Point> points) {
    this.points =
        points.stream()
            .collect(Collectors.toMap(Point::id, point -> point, (first, again) -> first));
  }

  static List<RegisterAddress> of(
      List<Point> points, Function<ModbusNumbering, Map<Integer, String>> things) {
    AddressLayout layout = new AddressLayout(points);
    layout.station(things.apply(ModbusNumbering.PUMP), things.apply(ModbusNumbering.PROFILE));
    layout.well();
    layout.setpoints();
    things.apply(ModbusNumbering.PUMP).forEach(layout::pump);
    things.apply(ModbusNumbering.SENSOR).forEach(layout::sensor);
    things.apply(ModbusNumbering.FLOAT).forEach(layout::floatSwitch);
    things.apply(ModbusNumbering.DEVICE).forEach(layout::device);
    things.apply(ModbusNumbering.SITE_SIGNAL).forEach(layout::siteSignal);
    things.apply(ModbusNumbering.PROFILE).forEach(layout::profile);
    AlarmNumbers.of(things).forEach(layout::alarm);
    return List.copyOf(layout.places);
  }

  private void station(Map<Integer, String> pumps, Map<Integer, String> namedProfiles) {
    Map<Integer, String> profiles = new TreeMap<>(namedProfiles);
    profiles.put(NORMAL_PROFILE, SetpointProfile.NORMAL);
    flag(400, "station/horn", SummaryRegisters.bit(SummaryRegisters.STATUS, 2));
    flag(401, "station/beacon", SummaryRegisters.bit(SummaryRegisters.STATUS, 3));
    number(402, "station/pumps_called");
    number(404, "station/pumps_available");
    code(406, "station/lead", pumps);
    code(407, "station/profile", profiles);
    number(408, "station/scan_overruns");
    number(410, "station/setpoints_changed");
    code(
        412,
        "power/source",
        codes("mains", "none", "to_generator", "generator", "shedding", "to_mains"));
    code(
        413,
        "power/generator",
        codes("off", "cranking", "warming", "ready", "cooling", "resting", "given_up"));
    text(20_000, "station/name", 50);
    text(20_060, "well/level_source", 30);
    text(20_100, "station/setpoint_changes", 120);
  }

  private void well() {
    number(500, "well/level");
    number(502, "well/inflow");
    number(504, "well/outflow");
    number(506, "well/time_to_overflow");
    number(508, "well/pumped");
    number(510, "well/pumped_today");
    number(512, "well/pumped_yesterday");
    number(514, "well/overflows");
    number(516, "well/overflow_hours");
    number(518, "well/overflow_volume");
  }

  private void setpoints() {
    stages(600, "", "");
    stages(700, "", "_in_force");
    number(800, "control/low_cutoff");
    number(802, "control/max_running");
    number(804, "control/start_stagger");
    number(806, "control/stop_stagger");
    number(808, "control/power_on_delay");
    number(810, "control/max_run_time");
    number(812, "control/spare_delay");
    number(814, "control/pump_down_to");
    number(860, "alarms/high_level/level");
    number(862, "alarms/low_level/level");
    number(864, "alarms/deadband");
    number(866, "alarms/on_delay");
    number(868, "alarms/off_delay");
    number(900, "control/speed/minimum");
    number(902, "control/speed/ramp");
    number(904, "control/speed/level");
    number(906, "control/speed/band");
    number(908, "control/speed/integral_time");
    number(910, "control/speed/stage_delay");
  }

  private void stages(int first, String owner, String ending) {
    for (int stage = 1; stage <= MAX_STAGES; stage++) {
      number(first + 4 * (stage - 1), owner + "stages/" + stage + "/start" + ending);
      number(first + 4 * (stage - 1) + 2, owner + "stages/" + stage + "/stop" + ending);
    }
  }

  private void pump(int number, String id) {
    int block = 1000 + 100 * (number - 1);
    int status = SummaryRegisters.ofPump(number);
    String path = "pumps/" + id + "/";
    flag(block, path + "running", SummaryRegisters.bit(status, 0));
    flag(block + 1, path + "called", SummaryRegisters.bit(status, 1));
    flag(block + 2, path + "available", SummaryRegisters.bit(status, 2));
    flag(block + 3, path + "tripped", SummaryRegisters.bit(status, 3));
    code(block + 4, path + "mode", MODES);
    code(block + 5, path + "valve", codes("shut", "opening", "open", "closing"));
    number(block + 10, path + "starts");
    number(block + 12, path + "run_hours");
    number(block + 14, path + "speed");
    number(block + 16, path + "current");
    number(block + 18, path + "capacity");
    number(block + 50, path + "min_cycle_time");
    number(block + 52, path + "min_rest_time");
    number(block + 54, path + "current_over");
    number(block + 56, path + "current_under");
    number(block + 58, path + "start_level");
    number(block + 60, path + "stop_level");
    number(block + 62, path + "high_cutoff");
    text(20_320 + 70 * (number - 1), path + "reason", 69);
  }

  private void sensor(int number, String id) {
    number(3400 + 10 * (number - 1), "sensors/" + id + "/level");
  }

  private void floatSwitch(int number, String id) {
    flag(3600 + 2 * (number - 1), "floats/" + id + "/wet", SummaryRegisters.bit(190, number - 1));
  }

  private void device(int number, String id) {
    flag(
        3700 + 2 * (number - 1),
        "devices/" + id + "/online",
        SummaryRegisters.bit(192, number - 1));
  }

  private void siteSignal(int number, String id) {
    number(3800 + 4 * (number - 1), "site/" + id + "/value");
    flag(3802 + 4 * (number - 1), "site/" + id + "/on", SummaryRegisters.bit(195, number - 1));
  }

  private void profile(int number, String name) {
    int block = 4200 + 100 * (number - 1);
    stages(block, "profiles/" + name + "/", "");
    number(block + 70, "profiles/" + name + "/max_running");
  }

  private void alarm(int number, String id) {
    String path = "alarms/" + id + "/";
    flag(6000 + number, path + "active", SummaryRegisters.bit(SummaryRegisters.ALARMS, number));
    code(
        7100 + number,
        path + "state",
        codes(
            "normal",
            "unacknowledged",
            "acknowledged",
            "returned_unacknowledged",
            "shelved",
            "suppressed",
            "out_of_service"));
    code(8200 + number, path + "priority", codes("low", "medium", "high", "critical"));
    text(22_000 + 40 * number, path + "text", 39);
  }

  private void flag(int address, String id, int bit) {
    place(
        id,
        point ->
            new RegisterAddress(
                point, address, RegisterFormat.FLAG, 1, OptionalInt.of(bit), Map.of()));
  }

  private void code(int address, String id, Map<Integer, String> codes) {
    place(
        id,
        point ->
            new RegisterAddress(
                point, address, RegisterFormat.CODE, 1, OptionalInt.empty(), codes));
  }

  private void number(int address, String id) {
    place(
        id,
        point ->
            new RegisterAddress(
                point,
                address,
                point.type() == Point.Type.INTEGER ? RegisterFormat.UINT32 : RegisterFormat.FLOAT32,
                2,
                OptionalInt.empty(),
                Map.of()));
  }

  private void text(int address, String id, int registers) {
    place(
        id,
        point ->
            new RegisterAddress(
                point, address, RegisterFormat.TEXT, registers, OptionalInt.empty(), Map.of()));
  }

  private void place(String id, Function<Point, RegisterAddress> where) {
    Optional.ofNullable(points.get(id)).map(where).ifPresent(places::add);
  }

  /** From 1, so that a register that SCADA never filled means nothing. */
  private static Map<Integer, String> codes(String... texts) {
    Map<Integer, String> codes = new TreeMap<>();
    Stream.of(texts).forEach(text -> codes.put(codes.size() + 1, text));
    return Collections.unmodifiableMap(codes);
  }
}
