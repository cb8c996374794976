package dev.wetwell.historian.format;

import dev.wetwell.controller.ActiveSettings;

/** A setpoint that was changed in service. */
record StoredSetpoint(String value, String fileValue, String who, long atEpochMs) {
  static StoredSetpoint of(ActiveSettings.Changed changed) {
    return new StoredSetpoint(
        changed.value(), changed.fileValue(), changed.who(), changed.atEpochMs());
  }

  ActiveSettings.Changed restored() {
    return new ActiveSettings.Changed(value, fileValue, who, atEpochMs);
  }
}
