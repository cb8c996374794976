package dev.wetwell.controller.level;

import dev.wetwell.controller.signal.Bit;
import dev.wetwell.controller.signal.Debounce;
import dev.wetwell.controller.signal.Times;
import java.util.List;

/** All the instruments in the well, and the level that they add up to. */
public record LevelState(
    List<Sensor> sensors,
    FloatTree floats,
    InstrumentSupply supply,
    Debounce disagree,
    Level level) {

  /** Forgets which floats were caught out, after somebody has seen to them. */
  public LevelState forgiven() {
    return new LevelState(sensors, floats.forgiven(), supply, disagree, level);
  }

  /** The trusted level without its filter; NaN where there is none. */
  public double sampleM() {
    return level.trusted() ? sensors.get(level.sensor()).transducer().sampleM() : Double.NaN;
  }

  /** Since when the reading in use has stood still too long; never, if it has not. */
  public long doubtedAtMs() {
    return level.sensor() < 0 ? Times.NEVER : sensors.get(level.sensor()).stillness().doubtedAtMs();
  }

  /** How many pumps work on the reading in use. */
  public int pumping() {
    return level.sensor() < 0 ? 0 : sensors.get(level.sensor()).stillness().pumps();
  }

  /** Whether any instrument has been heard. */
  public boolean isRead() {
    return level.source() != Level.Source.NONE;
  }

  /** The highest reading of a transducer that gives a signal, believed or not; NaN if none does. */
  public double highestLiveM() {
    return sensors.stream()
        .map(Sensor::transducer)
        .filter(Transducer::isLive)
        .mapToDouble(Transducer::levelM)
        .max()
        .orElse(Double.NaN);
  }

  /**
   * The level, or NaN if it has stood still for as long as a frozen reading would while pumping.
   */
  public double movingM(LevelSettings settings, long nowMs) {
    boolean still =
        level.sensor() >= 0
            && nowMs - sensors.get(level.sensor()).stillness().sinceMs()
                >= settings.frozen().whilePumpingMs().orElse(Times.NEVER);
    return still ? Double.NaN : level.elevationM();
  }

  public Bit highFloat(LevelSettings settings) {
    return floats.anyWet(settings, FloatSettings.Role.HIGH);
  }

  /** Whether the water is at or above this elevation, by whatever can be believed. */
  public Bit reaches(LevelSettings settings, double elevationM) {
    if (level.elevationM() >= elevationM) {
      return Bit.ON;
    }
    if (level.trusted()) {
      return Bit.OFF;
    }
    Bit nearestBelow = Bit.UNKNOWN;
    for (int place = 0; place < settings.floats().size(); place++) {
      double atM = settings.floats().get(place).atM();
      if (atM >= elevationM && floats.wet(place).isOn()) {
        return Bit.ON;
      }
      nearestBelow = atM <= elevationM ? floats.wet(place) : nearestBelow;
    }
    // With floats alone there is nothing finer to wait for.
    boolean floatsAlone = sensors.isEmpty() && level.source() == Level.Source.FLOATS;
    return floatsAlone || nearestBelow.isOff() ? Bit.OFF : Bit.UNKNOWN;
  }

  /** Whether the low float is dry, unless better evidence says that it is stuck. */
  public Bit belowLowFloat(LevelSettings settings) {
    if (settings.floats().isEmpty() || settings.floats().get(0).role() != FloatSettings.Role.LOW) {
      return Bit.UNKNOWN;
    }
    if (level.source() == Level.Source.FLOATS) {
      return Bit.of(floats.count(settings, Bit.ON) == 0);
    }
    FloatSwitch low = floats.floats().get(0);
    if (low.wet().isOff() && level.trusted()) {
      // It takes every sound transducer to overrule it.
      return Bit.of(
          sensors.stream()
              .anyMatch(
                  each ->
                      each.isSound()
                          && !low.contradicts(
                              settings.floats().get(0),
                              each.transducer().levelM(),
                              settings.toleranceM())));
    }
    return low.isStuck() ? Bit.UNKNOWN : low.wet().not();
  }
}
