package dev.wetwell.controller.level;

import dev.wetwell.controller.instrument.Calibration;
import dev.wetwell.controller.instrument.Calibrations;
import dev.wetwell.controller.instrument.Correction;
import dev.wetwell.controller.instrument.FloatSettings;
import dev.wetwell.controller.instrument.FloatSwitch;
import dev.wetwell.controller.instrument.FloatTree;
import dev.wetwell.controller.instrument.LevelSettings;
import dev.wetwell.controller.instrument.SensorSettings;
import dev.wetwell.controller.instrument.Transducer;
import dev.wetwell.controller.signal.Bit;
import dev.wetwell.controller.signal.Debounce;
import dev.wetwell.controller.signal.Lists;
import dev.wetwell.controller.signal.Renumbering;
import dev.wetwell.controller.signal.Reuse;
import dev.wetwell.controller.signal.Times;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** All the instruments in the well, and the level that is taken from them. */
public record LevelState(
    List<Sensor> sensors,
    FloatTree floats,
    InstrumentSupply supply,
    Debounce disagree,
    Level level,
    WaterBalance balance,
    StallCheck stallCheck,
    Calibrations calibrations,
    LevelSimulation simulation) {

  /** Clears the faults found in the instruments, at an operator's reset. */
  public LevelState afterReset() {
    return new LevelState(
        sensors.stream().map(sensor -> sensor.with(null)).toList(),
        floats.afterReset(),
        // Floats that are all dry cannot show that their fuse has been replaced.
        sensors.isEmpty() ? InstrumentSupply.GOOD : supply,
        disagree,
        level,
        balance,
        stallCheck,
        calibrations,
        simulation);
  }

  /**
   * After an edit. A transducer with another scale begins afresh, or its new reading would pass for
   * a jump.
   *
   * @param booted what a restart would give
   */
  public LevelState carried(
      LevelSettings was, LevelSettings now, LevelState booted, boolean sameWell) {
    Renumbering places =
        Renumbering.of(
            calibrated(was),
            booted.calibrated(now),
            each -> List.of(each.id(), each.signal(), each.scale()));
    Renumbering floatPlaces = Renumbering.of(was.floats(), now.floats(), FloatSettings::id);
    int inUse = places.placeOf(level.sensor());
    boolean sameSupply =
        (was.supply() == null) == (now.supply() == null)
            && was.sensors().isEmpty() == now.sensors().isEmpty();
    boolean sameBalance = sameWell && places.keepsPlaces();
    return new LevelState(
        places.carry(sensors, booted.sensors),
        new FloatTree(
            floatPlaces.carry(floats.floats(), booted.floats.floats()),
            floatPlaces.keepsPlaces() ? floats.orderFault() : booted.floats.orderFault()),
        sameSupply ? supply : booted.supply,
        places.places().contains(-1) ? booted.disagree : disagree,
        level.sensor() >= 0 && inUse < 0
            ? booted.level
            : new Level(
                level.source(), inUse, level.elevationM(), level.quality(), level.trusted()),
        sameBalance ? balance : booted.balance,
        sameBalance ? stallCheck : booted.stallCheck,
        booted.calibrations,
        simulation);
  }

  /** With a transducer's new calibration, and all that is remembered of it on the new scale. */
  public LevelState calibrated(int index, Calibration next, StageStorage storage, long nowMs) {
    Correction was = calibrations.of(index).inForce();
    DoubleUnaryOperator scale = levelM -> next.inForce().correctedM(was.uncorrectedM(levelM));
    double readM = sensors.get(index).transducer().levelM();
    // An alarm of disagreement that stands must not clear for the allowance.
    double stepM = disagree.on() || Double.isNaN(readM) ? 0 : scale.applyAsDouble(readM) - readM;
    return new LevelState(
        IntStream.range(0, sensors.size())
            .mapToObj(
                at ->
                    at == index
                        ? sensors.get(at).rescaled(scale)
                        : sensors.get(at).besideRescaled(scale))
            .toList(),
        floats,
        supply,
        disagree,
        level.sensor() == index
            ? new Level(
                level.source(),
                index,
                scale.applyAsDouble(level.elevationM()),
                level.quality(),
                level.trusted())
            : level,
        balance.rescaled(index, scale, storage),
        stallCheck.forgetting(index),
        calibrations.with(index, next, stepM, nowMs),
        simulation);
  }

  private List<SensorSettings> calibrated(LevelSettings file) {
    return IntStream.range(0, sensors.size())
        .mapToObj(index -> calibrations.of(index).applied(file.sensors().get(index)))
        .toList();
  }

  public LevelState with(Calibrations next) {
    return new LevelState(
        sensors, floats, supply, disagree, level, balance, stallCheck, next, simulation);
  }

  public LevelState with(LevelSimulation next) {
    return new LevelState(
        sensors, floats, supply, disagree, level, balance, stallCheck, calibrations, next);
  }

  /** With one stand-in for the name of everybody who calibrated or simulated. */
  public LevelState by(String somebody) {
    return with(calibrations.by(somebody)).with(simulation.by(somebody));
  }

  LevelState with(WaterBalance nextBalance, StallCheck nextCheck) {
    return Reuse.isSame(nextBalance, balance) && Reuse.isSame(nextCheck, stallCheck)
        ? this
        : new LevelState(
            sensors,
            floats,
            supply,
            disagree,
            level,
            nextBalance,
            nextCheck,
            calibrations,
            simulation);
  }

  LevelState with(Level chosen) {
    return new LevelState(
        sensors, floats, supply, disagree, chosen, balance, stallCheck, calibrations, simulation);
  }

  LevelState with(int index, Sensor sensor) {
    return new LevelState(
        Lists.with(sensors, index, sensor),
        floats,
        supply,
        disagree,
        level,
        balance,
        stallCheck,
        calibrations,
        simulation);
  }

  /** The trusted level without its filter; NaN where there is none. */
  public double sampleM() {
    return level.trusted() ? sensors.get(level.sensor()).transducer().sampleM() : Double.NaN;
  }

  /** The test of the reading in use, while it affects how many pumps run. */
  public @Nullable ResponseTest test() {
    ResponseTest test = stallCheck.test();
    return test != null
            && test.sensor() == level.sensor()
            && test.step() != ResponseTest.Step.WATCHING
        ? test
        : null;
  }

  /** What the transducer in use read in an empty well, if it is known to read high. */
  public @Nullable EmptyWellReading emptyWellReading() {
    return level.sensor() < 0 ? null : sensors.get(level.sensor()).emptyWellReading();
  }

  /** Whether the reading in use has moved since this time. */
  public boolean hasMovedSince(long sinceMs) {
    return level.sensor() >= 0 && sensors.get(level.sensor()).frozenCheck().sinceMs() > sinceMs;
  }

  /** Whether any instrument has been read. */
  public boolean isRead() {
    return level.source() != Level.Source.NONE;
  }

  /** Whether no instrument gives the level, or only a high float that hangs or is overdue. */
  public boolean isLost(boolean highFloatHangs) {
    return !isRead()
        || (level.source() == Level.Source.HIGH_FLOAT
            && (highFloatHangs || balance.topFloat() == WaterBalance.TopFloat.OVERDUE));
  }

  /** Whether the floats are in control and the top one is wet, with no high float over it. */
  public boolean isAboveEveryInstrument(LevelSettings settings) {
    return level.source() == Level.Source.FLOATS
        && !settings.hasFloat(FloatSettings.Role.HIGH)
        && floats.wet(settings.topFloat()).isOn();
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
   * The level for a low-flow or sump pump. It is NaN, which keeps that off, where the reading has
   * stood still for as long as a frozen one would while pumping, or the well may be empty.
   */
  public double forOwnLevelsM(LevelSettings settings, long nowMs) {
    ResponseTest test = test();
    EmptyWellReading dry = emptyWellReading();
    boolean unusable =
        !hasMovedSince(nowMs - settings.frozen().whilePumpingMs().orElse(Times.NEVER))
            || (test != null && test.holdsBack() && test.pumps() == 0)
            || (dry != null && level.elevationM() <= dry.raised(dry.atM(), dry.atM()));
    return unusable ? Double.NaN : level.elevationM();
  }

  /** How long the well takes from the stop float to the first start in a quiet hour, if known. */
  public OptionalLong usualFillMs(LevelSettings settings, StageStorage storage) {
    double bandM3 =
        storage.volumeM3(settings.lowestM(FloatSettings.Role.START))
            - storage.volumeM3(settings.lowestM(FloatSettings.Role.STOP));
    double inflowM3s = balance.inflow().lowM3s();
    return inflowM3s > 0
        ? OptionalLong.of(Math.round(1000 * bandM3 / inflowM3s))
        : OptionalLong.empty();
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

  /** Whether a transducer that was set aside for reading low has reached this elevation even so. */
  public boolean readsLowAt(double elevationM) {
    for (int index = 0; index < sensors.size(); index++) {
      Sensor sensor = sensors.get(index);
      if (sensor.readsLow().on()
          && sensor.transducer().isLive()
          && sensor.transducer().levelM() >= elevationM) {
        return true;
      }
    }
    return false;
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
    if (low.wet().isOff() && level.trusted() && test() == null) {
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
