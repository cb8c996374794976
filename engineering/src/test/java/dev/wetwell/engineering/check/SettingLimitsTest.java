package dev.wetwell.engineering.check;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.config.SafeStation;
import dev.wetwell.config.StationFile;
import dev.wetwell.config.station.StationSource;
import dev.wetwell.foundation.text.BadInput;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Values that defeat protection, and doubtful ones. */
class SettingLimitsTest {
  private static final EditedStation DUPLEX = EditedStation.example("duplex");

  @ParameterizedTest
  @CsvSource({
    "duplex, alarms.high_level, 4.6 m, below the overflow, 3.4 m",
    "duplex, alarms.high_level, 4500 mm, below the overflow, 3.4 m",
    "mdot, alarms.high_level, 9 ft, below the overflow, 6 ft",
    "duplex, level.floats[1].at, 4.5 m, hang it lower, 4.49 m",
    "pi-floats, level.floats[4].at, 3.5 m, hang it lower, 3.19 m",
    "duplex, alarms.deadband, 5 m, less than 2.40 m, 0.02 m",
    "duplex, alarms.on_delay, 197 s, at most 196 s, 5 s",
    "pi-floats, alarms.on_delay, 153 s, at most 152 s, 5 s",
    "duplex, alarms.site.high_level.on_delay, 1 h, at most 196 s, 5 s",
    "duplex, alarms.site.high_float.on_delay, 1 h, at most 135 s, 5 s",
    "duplex, alarms.site.overflow.on_delay, 1 h, at most 15 min, 5 s",
    "duplex, level.filter, 10 min, at most 196 s, 1 s",
    "duplex, level.sensors[1].fault_delay, 1 h, at most 376 s, 4 s",
    "pi-floats, level.floats[2].debounce, 10 min, from float LEAD, 1 s",
    "duplex, control.start_stagger, 10 min, at most 376 s, 10 s",
    "duplex, control.power_on_delay, 1 h, at most 376 s, 10 s",
    "duplex, pumps[2].min_rest_time, 1 h, at most 20 min, 10 s",
    "duplex, pumps[1].feedback_timeout, 1 h, at most 376 s, 10 s",
    "highway, power.generator.start_delay, 2 h, generator's power, 5 s",
    "highway, power.generator.warm_up, 2 h, generator's power, 30 s",
    "highway, power.generator.transfer_time, 2 h, generator's power, 5 s",
    "highway, site.inputs[1].deadband, 30 %LEL, never return, 0 %LEL",
    "variable-speed, control.speed.ramp, 5 h, full speed, 20 s",
    "variable-speed, pumps[1].valve.open_after, 5 h, valve's opening, 2 s"
  })
  void aValueThatDefeatsProtectionIsRefusedAndHasASafeOne(
      String example, String key, String value, String words, String safe) throws BadInput {
    EditedStation sheet = EditedStation.example(example).with(key, value);
    String refusal = refusal(sheet);
    assertTrue(refusal.matches("s\\.yaml:\\d+: .*"), refusal);
    assertTrue(refusal.contains(key + ": found \"" + value + "\"; expected"), refusal);
    assertTrue(refusal.contains(words), refusal);

    StationSource written = source(sheet);
    StationSource replaced = StationFile.parseSafe(written).sourced().source();
    assertEquals(Map.of(key, safe), replaced.safeValues());
    assertEquals(
        sheet.with(key, safe).station().settings(), StationFile.parse(replaced).settings());
  }

  @ParameterizedTest
  @CsvSource({
    "pumps[1].min_cycle_time, 6 s, 600 times an hour",
    "pumps[1].min_cycle_time, 6 h, only high water",
    "control.max_run_time, 8 s, 450 times an hour",
    "control.stop_stagger, 10 min, draw air",
    "alarms.on_delay, 196 s, 98 s or less",
    "alarms.off_delay, 2 h, no new alarm",
    "alarms.deadband, 1.3 m, high alarm would clear only at 1.90 m",
    "alarms.deadband, 1.5 m, low alarm would clear only at 2.10 m",
    "alarms.high_level, 4.49 m, the alarm may come after the spill",
    "control.stages[2].start, 4.49 m, the start may come after the spill",
    "alarms.site.no_pump_available.on_delay, 1 h, the alarm may come after the spill"
  })
  void aDoubtfulValueIsWarnedOf(String key, String value, String words) {
    List<String> notices = DUPLEX.with(key, value).station().notices();
    assertEquals(1, notices.size(), notices::toString);
    assertTrue(notices.get(0).contains(key + ": warning: found \"" + value), notices::toString);
    assertTrue(notices.get(0).contains(words), notices::toString);
  }

  @ParameterizedTest
  @CsvSource({
    "pumps[1].min_cycle_time, 0 s",
    "pumps[1].min_cycle_time, 30 min",
    "pumps[1].min_rest_time, 5 min",
    "control.power_on_delay, 2 min",
    "alarms.on_delay, 1 min",
    "alarms.deadband, 0.3 m"
  })
  void anOrdinaryValuePassesInSilence(String key, String value) {
    assertEquals(List.of(), DUPLEX.with(key, value).station().notices());
  }

  @Test
  void aLimitFollowsTheStationsOwnStorageAndFlow() {
    EditedStation slow = DUPLEX.with("alarms.on_delay", "10 min");
    refusal(slow);
    slow.with("wet_well.storage[1].cylinder.diameter", "5 m").station();
    slow.with("design.peak_inflow", "5 L/s").station();
  }

  @Test
  void aTinyWellKeepsItsDefaultsAndTheTimesThatEquipmentNeeds() {
    DUPLEX
        .withEachPump("capacity", "10 m3/s")
        .withEachPump("min_rest_time", "10 min")
        .with("control.power_on_delay", "2 min")
        .station();
    List<String> notices =
        EditedStation.example("hec24")
            .with("alarms.high_level", "", "wet_well.design_high_water", "22.6 m")
            .station()
            .notices();
    assertTrue(notices.toString().contains("set alarms.high_level lower"), notices::toString);
  }

  @Test
  void aCycleTimeIsRefusedOnlyIfHighWaterDoesNotOverrideIt() {
    EditedStation sheet = DUPLEX.with("pumps[1].min_cycle_time", "2 h");
    sheet.station();
    String refusal = refusal(sheet.with("control.high_level_overrides_cycle", "false"));
    assertTrue(refusal.contains("pumps[1].min_cycle_time"), refusal);
  }

  @Test
  void aRefusedLevelDoesNotTakeASoundDelayWithIt() throws BadInput {
    EditedStation sheet =
        DUPLEX.with(
            "alarms.high_level", "5 m", "alarms.low_level", "4.8 m", "alarms.on_delay", "2 min");
    SafeStation safe = StationFile.parseSafe(source(sheet));
    assertEquals(
        Map.of("alarms.high_level", "3.4 m", "alarms.low_level", "0.8 m"),
        safe.sourced().source().safeValues());
  }

  @Test
  void aRecordOfAnEarlierReleaseIsReadAsItRan() throws BadInput {
    StationSource source = source(DUPLEX.with("alarms.on_delay", "1 h"));
    assertEquals(3_600_000, StationFile.parse(source).settings().alarms().onDelayMs());
    assertEquals(
        5,
        StationFile.parse(source, Map.of("alarms/deadband", "5 m"))
            .settings()
            .alarms()
            .deadbandM());
  }

  private static StationSource source(EditedStation sheet) {
    return new StationSource("s.yaml", sheet.toString(), Map.of());
  }

  private static String refusal(EditedStation sheet) {
    return assertThrows(BadInput.class, () -> StationFile.parse("s.yaml", sheet.toString()))
        .getMessage();
  }
}
