package dev.wetwell.hmi.modbus;

import static java.util.Map.entry;

import dev.wetwell.config.telemetry.ModbusNumbering;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Every alarm's number, by its kind and its owner's number. A new kind takes a free number; none
 * that is here may change.
 */
final class AlarmNumbers {
  static final int COUNT = 1088;
  static final int FIRST_OF_PUMPS = 64;

  private static final Map<String, Integer> STATION =
      Map.ofEntries(
          entry("high_level", 1),
          entry("high_float", 2),
          entry("low_level", 3),
          entry("overflow", 4),
          entry("standby_called", 5),
          entry("no_pump_available", 6),
          entry("too_few_pumps", 7),
          entry("mains_failed", 8),
          entry("phase_failed", 9),
          entry("generator_failed", 10),
          entry("likely_power_loss", 11),
          entry("level_supply", 16),
          entry("level_lost", 17),
          entry("sensors_disagree", 18),
          entry("float_order", 19),
          entry("floats_still", 20),
          entry("stop_float", 21),
          entry("storage_failed", 32),
          entry("storage_damaged", 33),
          entry("station_file_broken", 34),
          entry("self_test", 35),
          entry("certificate_due", 36),
          entry("broker_lost", 37),
          entry("notification_failed", 38),
          entry("unsafe_setting", 39));

  /** Each owner has {@code room} numbers, which its alarms take in the order of the endings. */
  private record Run(ModbusNumbering owner, int first, int room, List<String> endings) {}

  private static final List<Run> RUNS =
      List.of(
          new Run(
              ModbusNumbering.PUMP,
              FIRST_OF_PUMPS,
              16,
              List.of(
                  "fail_to_start",
                  "fail_to_stop",
                  "fault",
                  "overload",
                  "over_temperature",
                  "seal_leak",
                  "over_current",
                  "under_current",
                  "speed_control",
                  "valve_fail_to_open",
                  "valve_fail_to_close",
                  "no_discharge",
                  "uncalled",
                  "low_capacity")),
          new Run(
              ModbusNumbering.SENSOR, 448, 8, List.of("fault", "too_fast", "frozen", "reads_low")),
          new Run(ModbusNumbering.FLOAT, 576, 2, List.of("mismatch")),
          new Run(ModbusNumbering.DEVICE, 640, 4, List.of("offline", "bad_address")),
          new Run(ModbusNumbering.SITE_SIGNAL, 800, 4, List.of("alarm", "high", "low", "fault")));

  private AlarmNumbers() {}

  /** The ids of all the alarms that these things could have, by number. */
  static Map<Integer, String> of(Function<ModbusNumbering, Map<Integer, String>> things) {
    Map<Integer, String> alarms = new TreeMap<>();
    STATION.forEach((id, number) -> alarms.put(number, id));
    for (Run run : RUNS) {
      things
          .apply(run.owner())
          .forEach(
              (number, id) -> {
                for (int kind = 0; kind < run.endings().size(); kind++) {
                  alarms.put(
                      run.first() + run.room() * (number - 1) + kind,
                      id + "_" + run.endings().get(kind));
                }
              });
    }
    return alarms;
  }
}
