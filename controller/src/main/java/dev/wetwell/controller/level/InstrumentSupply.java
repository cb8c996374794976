package dev.wetwell.controller.level;

import dev.wetwell.controller.instrument.FloatSettings;
import dev.wetwell.controller.instrument.FloatTree;
import dev.wetwell.controller.instrument.LevelSettings;
import dev.wetwell.controller.instrument.Transducer;
import dev.wetwell.controller.signal.Bit;
import dev.wetwell.controller.signal.InputImage;
import dev.wetwell.controller.signal.Reuse;
import java.util.List;

/**
 * Whether the floats have power. A blown fuse drops every float and transducer at once, and must
 * not read as an empty well.
 */
public enum InstrumentSupply {
  /** By its contact, or because a transducer is not dead. */
  GOOD,
  /** The floats are all dry, beside dead transducers or with no pump to explain it. */
  UNPROVEN,
  /** The transducers are dead, but a float has been wet since they failed. */
  PROVEN,
  /**
   * By its contact, or because floats dropped together, or in the instant in which the transducers
   * died.
   */
  LOST;

  /** Ripples can drop a float for this long after the pumps have stopped. */
  private static final long SETTLING_MS = 60_000;

  boolean feedsFloats() {
    return this == GOOD || this == PROVEN;
  }

  InstrumentSupply next(LevelSettings settings, List<Sensor> sensors, InputImage image) {
    if (settings.supply() != null) {
      Bit on = image.bit(settings.supply());
      return on == Bit.UNKNOWN ? this : on.isOn() ? GOOD : LOST;
    }
    if (settings.floats().isEmpty()) {
      return GOOD;
    }
    if (sensors.isEmpty()) {
      return this == GOOD || anyContactOn(settings, image) ? GOOD : this;
    }
    boolean unread = false;
    for (int index = 0; index < sensors.size(); index++) {
      Transducer.SignalFault signalFault = sensors.get(index).transducer().signalFault();
      if (signalFault != Transducer.SignalFault.DEAD
          && signalFault != Transducer.SignalFault.NO_DATA) {
        return GOOD;
      }
      unread |= signalFault == Transducer.SignalFault.NO_DATA;
    }
    if (unread) {
      return this != GOOD && anyContactOn(settings, image) ? PROVEN : this;
    }
    if (anyContactOn(settings, image)) {
      // The contacts may be read an instant before the transducers are.
      return image.nowMs() - sensors.get(0).transducer().badTime().sinceMs()
                  > settings.floats().get(0).debounceMs()
              || this != GOOD
          ? PROVEN
          : GOOD;
    }
    if (this != GOOD) {
      return this;
    }
    double lastM = sensors.get(0).transducer().sampleM();
    return settings.floats().stream()
            .anyMatch(each -> lastM > each.atM() && image.bit(each.input()).isOff())
        ? LOST
        : UNPROVEN;
  }

  /** On floats alone with no contact, only the way in which they drop can show a blown fuse. */
  InstrumentSupply afterDrop(
      LevelSettings settings, FloatTree before, FloatTree now, InputImage image, long pumpRanAtMs) {
    if (settings.supply() != null
        || !settings.sensors().isEmpty()
        || Reuse.isSame(now, before)
        || anyContactOn(settings, image)) {
      return this;
    }
    InstrumentSupply found = this;
    boolean wetBelow = false;
    for (int place = 0; place < settings.floats().size(); place++) {
      if (before.wet(place).isOn() && now.wet(place).isOff()) {
        if (wetBelow
            && settings.floats().get(place).role().compareTo(FloatSettings.Role.START) >= 0) {
          return LOST;
        }
        found =
            settings.alwaysFlows() && image.nowMs() - pumpRanAtMs >= SETTLING_MS ? UNPROVEN : found;
      }
      wetBelow |= before.wet(place).isOn();
    }
    return found;
  }

  private static boolean anyContactOn(LevelSettings settings, InputImage image) {
    return settings.floats().stream().anyMatch(each -> image.bit(each.input()).isOn());
  }
}
