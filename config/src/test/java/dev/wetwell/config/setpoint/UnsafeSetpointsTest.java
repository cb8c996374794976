package dev.wetwell.config.setpoint;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.config.StationFile;
import dev.wetwell.config.station.StationSource;
import dev.wetwell.controller.ActiveSettings;
import dev.wetwell.controller.ActiveSettings.Changed;
import dev.wetwell.controller.alarm.SystemFault;
import dev.wetwell.controller.command.CommandResult;
import dev.wetwell.controller.scan.SystemFaults;
import dev.wetwell.foundation.text.BadInput;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Setpoints that defeat protection: asked for in service, and saved by an earlier release. */
class UnsafeSetpointsTest {
  private static final String ON_DELAY = "alarms/on_delay";
  private static final String STAGGER = "control/start_stagger";
  private static final String HIGH = "alarms/high_level/level";

  @ParameterizedTest
  @CsvSource({
    "alarms/on_delay, 1 h",
    "alarms/deadband, 5 m",
    "alarms/high_level/level, 4.6 m",
    "pumps/P2/min_rest_time, 2 h"
  })
  void oneIsRefusedInService(String id, String value) throws BadInput {
    CommandResult result = new SetpointBench(SetpointBench.FILE).change(Map.of(id, value));
    assertFalse(result.carriedOut());
    assertTrue(result.text().startsWith(id + ": found \"" + value), result.text());
  }

  @Test
  void aDoubtfulOneIsCarriedOutWithAWarningThatLaterChangesDoNotRepeat() throws BadInput {
    SetpointBench station = new SetpointBench(SetpointBench.FILE);
    Map<String, String> slip = Map.of("pumps/P1/min_cycle_time", "6 s");
    List<String> warnings = station.setpointService.preview(slip).warnings();
    assertTrue(warnings.get(0).startsWith("pumps/P1/min_cycle_time: warning: found \"6 s\""));

    CommandResult result = station.change(slip);
    assertTrue(result.carriedOut() && result.text().endsWith(warnings.get(0)), result.text());
    assertFalse(station.change(Map.of(STAGGER, "20 s")).text().contains("warning"));
  }

  @Test
  void aSavedOneGivesWayToTheFilesValueUnderAnAlarmUntilSomebodySeesToIt() throws BadInput {
    StationFile.Sourced file = safe(SetpointBench.FILE);
    StartupSettings boot =
        StartupSettings.of(
            file,
            Map.of(
                ON_DELAY, saved("1 h", "5 s by default"),
                STAGGER, saved("20 s", "10 s by default")));
    assertEquals(Map.of(ON_DELAY, "5 s", STAGGER, "20 s"), values(boot));
    assertTrue(boot.notes().toString().contains("to 1 h by ann is refused"));

    ActiveSettings restarted =
        StartupSettings.of(file, boot.activeSettings().changed()).activeSettings();
    SystemFaults systemFaults = new SystemFaults();
    UnsafeSettingAlarm alarm = new UnsafeSettingAlarm(file.source(), restarted, systemFaults);
    SettingsResolver resolver = new SettingsResolver(file);
    alarm.follow(resolver.changed(restarted, Map.of(STAGGER, "30 s"), "ann", 0));
    assertTrue(systemFaults.present().get(SystemFault.UNSAFE_SETTING).contains(ON_DELAY));

    for (ActiveSettings seenTo :
        List.of(
            resolver.changed(restarted, Map.of(ON_DELAY, "5 s"), "ann", 0),
            resolver.changed(restarted, Map.of(ON_DELAY, "8 s"), "ann", 0),
            resolver.reverted(restarted, ON_DELAY))) {
      alarm.follow(restarted);
      alarm.follow(seenTo);
      assertEquals(Map.of(), systemFaults.present());
      assertFalse(SettingNotes.differences(resolver, restarted, seenTo).isEmpty());
    }
  }

  @Test
  void aSoundChangeOfAnUnsafeFileValueStands() throws BadInput {
    StartupSettings boot =
        StartupSettings.of(
            safe(SetpointBench.FILE + "alarms: {on_delay: 1 h}"),
            Map.of(ON_DELAY, saved("8 s", "3600 s")));
    assertEquals(Map.of(ON_DELAY, "8 s"), values(boot));
    assertEquals(List.of(), boot.notes());
  }

  @Test
  void aSavedLevelThatLeavesTheFilesDelayNoRoomShortensTheDelay() throws BadInput {
    StartupSettings boot =
        StartupSettings.of(
            safe(SetpointBench.FILE + "alarms: {on_delay: 2 min}"),
            Map.of(HIGH, saved("4.3 m", "3.4 m by default")));
    assertEquals(Map.of(HIGH, "4.3 m", ON_DELAY, "5 s"), values(boot));
  }

  @Test
  void itGoesBackItselfIfTheDelayIsNoSetpoint() throws BadInput {
    StartupSettings boot =
        StartupSettings.of(
            safe(SetpointBench.FILE.replace("filter: 0 s", "filter: 2 min")),
            Map.of(
                HIGH, saved("4.3 m", "3.4 m by default"),
                STAGGER, saved("20 s", "10 s by default")));
    assertEquals(Map.of(HIGH, "3.4 m", STAGGER, "20 s"), values(boot));
  }

  private static StationFile.Sourced safe(String text) throws BadInput {
    return StationFile.parseSafe(new StationSource("lift.yaml", text, Map.of())).sourced();
  }

  private static Changed saved(String value, String fileValue) {
    return new Changed(value, fileValue, "ann", 1);
  }

  private static Map<String, String> values(StartupSettings boot) {
    return SettingsResolver.values(boot.activeSettings().changed());
  }
}
