package dev.wetwell.controller;

import java.util.Map;

/**
 * The logic in force: the station file's settings, with the setpoints that were changed in service.
 *
 * @param changed by setpoint id, such as {@code stages/1/start}
 */
public record ActiveSettings(Control control, Map<String, Changed> changed) {

  /**
   * A setpoint that differs from the file. Values are spelt as in the file, with their unit.
   *
   * @param fileValue what the file gave when the change was made, so that a later edit is noticed;
   *     it ends in " by default" where the file does not write the value out
   */
  public record Changed(String value, String fileValue, String who, long atEpochMs) {}

  public static ActiveSettings ofFile(Control control) {
    return new ActiveSettings(control, Map.of());
  }
}
