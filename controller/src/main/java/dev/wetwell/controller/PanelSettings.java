package dev.wetwell.controller;

import dev.wetwell.controller.signal.Input;
import dev.wetwell.controller.signal.Output;
import org.jspecify.annotations.Nullable;

/** The panel's own outputs and push buttons. Each is null where it is not wired. */
public record PanelSettings(
    @Nullable Output horn,
    @Nullable Output beacon,
    @Nullable Output heartbeat,
    @Nullable BackupFloats backupFloats,
    @Nullable Input silence,
    @Nullable Input reset,
    @Nullable Input test) {

  /**
   * The hard-wired floats that run the pumps while the heartbeat is stopped. Only the simulated
   * plant reads this; the logic never does.
   */
  public record BackupFloats(double startM, double stopM) {}
}
