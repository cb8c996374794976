package dev.wetwell.controller.level;

import dev.wetwell.controller.instrument.FloatSettings;
import dev.wetwell.controller.instrument.LevelSettings;
import dev.wetwell.controller.instrument.Transducer;
import dev.wetwell.controller.signal.Scale;

/** Keeps the water balance, checks the reading in use against it, and acts on what a test finds. */
final class LevelCrossCheck {
  /** The balance is no more exact than this, over a whole filling of the well. */
  private static final int OVERDUE_TOLERANCES = 3;

  private final LevelSettings settings;
  private final StageStorage storage;
  private final LevelRules.Elevations elevations;
  private final double fullM3;

  LevelCrossCheck(LevelSettings settings, StageStorage storage, LevelRules.Elevations elevations) {
    this.settings = settings;
    this.storage = storage;
    this.elevations = elevations;
    fullM3 = storage.volumeM3(elevations.overflowM());
  }

  LevelState next(LevelState before, LevelState read, PumpOutflow pumping, long nowMs) {
    LevelState state = read.with(balance(before, read, pumping, nowMs), read.stallCheck());
    ResponseTest test = state.stallCheck().test();
    if (test != null) {
      return tested(state, test, pumping, nowMs);
    }
    int inUse = before.level().sensor();
    // The balance follows the transducer in use, and one just set aside is judged by its own.
    LevelState seen = read.level().sensor() == inUse ? state : read;
    StallCheck check =
        inUse < 0
            ? state.stallCheck()
            : state.stallCheck().begun(settings, storage, elevations, seen, inUse, pumping, nowMs);
    // Where the low float contradicts a falling reading, the float is believed.
    boolean drawnDown =
        check.test() != null
            && read.level().sensor() < 0
            && state.floats().anyWet(settings, FloatSettings.Role.LOW).isOff();
    return state.with(
        drawnDown
            ? state.balance().atMost(storage.volumeM3(settings.lowestM(FloatSettings.Role.LOW)))
            : state.balance(),
        check);
  }

  /** The level by which the highest float is overdue. */
  double overdueM() {
    if (settings.topFloat() < 0) {
      return Double.NaN;
    }
    double topM = settings.floats().get(settings.topFloat()).atM();
    return Math.min(
        topM + OVERDUE_TOLERANCES * settings.toleranceM(), (topM + elevations.overflowM()) / 2);
  }

  private WaterBalance balance(
      LevelState before, LevelState read, PumpOutflow pumping, long nowMs) {
    int index = read.level().sensor();
    WaterBalance balance = read.balance().advanced(index < 0, pumping, fullM3, nowMs);
    if (index < 0) {
      return balance.with(read.floats(), settings, storage, overdueM(), nowMs);
    }
    Sensor sensor = read.sensors().get(index);
    if (sensor.isFrozen()) {
      return balance;
    }
    Transducer transducer = sensor.transducer();
    return balance.with(
        new WaterBalance.Reading(
            index,
            transducer.levelM(),
            transducer.bandM(settings),
            transducer.hasJustJumped(settings, nowMs),
            transducer.sampleM() != before.sensors().get(index).transducer().sampleM(),
            read.stallCheck().test() != null),
        storage,
        settings.frozen().bandM(),
        pumping,
        nowMs);
  }

  private LevelState tested(LevelState state, ResponseTest test, PumpOutflow pumping, long nowMs) {
    int index = test.sensor();
    Sensor sensor = state.sensors().get(index);
    WaterBalance balance =
        test.step() == ResponseTest.Step.WATCHING ? state.balance() : state.balance().withoutSpan();
    ResponseTest.Outcome outcome =
        test.next(
            new ResponseTest.Scene(
                sensor,
                storage,
                sensor.transducer().bandM(settings),
                pumping,
                balance.inflow().latestM3s(),
                nowMs));
    StallCheck check = state.stallCheck().after(outcome, nowMs);
    double atM = test.stall().atM();
    return switch (outcome.finding()) {
      case NOTHING -> state.with(balance, check);
      case TRUE_READING ->
          state.with(
              balance.balanced(
                  storage.volumeM3(sensor.transducer().levelM()), test.stall().flowM3s()),
              check);
      case STUCK -> state.with(index, sensor.stuck(nowMs)).with(balance, check);
      case EMPTY_WELL ->
          atM > elevations.lowestPumpedM()
              ? state
                  .with(index, sensor.with(emptyWellReading(state, index, atM)))
                  .with(balance.atMost(0), check)
              : state.with(balance, check);
    };
  }

  private EmptyWellReading emptyWellReading(LevelState state, int sensor, double atM) {
    Scale scale = state.calibrations().of(sensor).applied(settings.sensors().get(sensor)).scale();

    double topM = Math.min(elevations.overflowM(), scale.highest());
    return new EmptyWellReading(
        atM,
        new EmptyWellReading(atM, true).raised(elevations.highM(), elevations.lowestStopM())
            <= topM);
  }
}
