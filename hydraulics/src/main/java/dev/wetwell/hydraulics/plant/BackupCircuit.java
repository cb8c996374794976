package dev.wetwell.hydraulics.plant;

import dev.wetwell.controller.PanelSettings;
import dev.wetwell.controller.signal.Output;
import dev.wetwell.controller.signal.OutputImage;
import org.jspecify.annotations.Nullable;

/** The pulse relay that watches the heartbeat, and the hard-wired floats that it hands over to. */
final class BackupCircuit {
  private static final long PULSE_TIMEOUT_MS = 5000;

  private final @Nullable Output heartbeat;
  private final PanelSettings.@Nullable BackupFloats floats;
  private boolean lastBeat;
  private long sincePulseMs;
  private boolean dropped;
  private boolean calls;

  BackupCircuit(PanelSettings panel) {
    heartbeat = panel.heartbeat();
    floats = panel.backupFloats();
  }

  void copyFrom(BackupCircuit other) {
    lastBeat = other.lastBeat;
    sincePulseMs = other.sincePulseMs;
    dropped = other.dropped;
    calls = other.calls;
  }

  void follow(OutputImage relays, boolean powered, double levelM, long elapsedMs) {
    if (floats == null || heartbeat == null) {
      return;
    }
    boolean beat = relays.isOn(heartbeat);
    if (!powered) {
      dropped = true;
    } else if (beat != lastBeat) {
      sincePulseMs = 0;
      dropped = false;
    } else if (elapsedMs > 0) {
      // One step may be longer than the timeout. The relay drops only once a scan has missed a
      // pulse.
      dropped |= sincePulseMs > 0 && sincePulseMs + elapsedMs >= PULSE_TIMEOUT_MS;
      sincePulseMs += elapsedMs;
    }
    lastBeat = beat;
    calls = powered && (levelM >= floats.startM() || (calls && levelM > floats.stopM()));
  }

  /** True while the controller's run relays are out of circuit. */
  boolean hasControl() {
    return dropped;
  }

  boolean calls() {
    return calls;
  }
}
