package dev.wetwell.controller.alarm;

import dev.wetwell.controller.instrument.LevelSettings;
import dev.wetwell.controller.instrument.Transducer;
import dev.wetwell.controller.level.LevelState;
import dev.wetwell.controller.level.StageStorage;
import dev.wetwell.controller.signal.Bit;
import dev.wetwell.controller.signal.Times;

/**
 * What an alarm of the transducers and floats watches.
 *
 * @param place of its transducer or float; -1 where it is of them all
 */
record InstrumentCondition(Kind kind, LevelSettings instruments, StageStorage storage, int place)
    implements AlarmCondition {
  /** In usual fills of the well. The stop float is dry for only a small part of one. */
  private static final double MAX_FILLS_ALL_DRY = 1;

  private static final double MAX_FILLS = 5;
  private static final long MIN_ALL_DRY_MS = 300_000;
  private static final long MIN_STILL_MS = 1_200_000;

  enum Kind {
    SUPPLY,
    LEVEL_LOST,
    DISAGREE,
    FAULT,
    TOO_FAST,
    FROZEN,
    READS_LOW,
    MISMATCH,
    FLOAT_ORDER,
    FLOATS_STILL,
    STOP_FLOAT
  }

  @Override
  public Bit test(AlarmInputs alarmInputs, boolean active) {
    LevelState level = alarmInputs.level();
    return switch (kind) {
      case SUPPLY -> supplyLost(level);
      case LEVEL_LOST -> levelLost(level);
      case DISAGREE -> Bit.of(level.disagree().on());
      case FAULT, TOO_FAST ->
          failed(level.sensors().get(place).transducer(), alarmInputs.image().nowMs());
      case FROZEN ->
          Bit.of(
              level.sensors().get(place).isFrozen()
                  || level.sensors().get(place).emptyWellReading() != null);
      case READS_LOW -> Bit.of(level.sensors().get(place).readsLow().on());
      case MISMATCH -> Bit.of(level.floats().floats().get(place).isStuck());
      case FLOAT_ORDER -> Bit.of(level.floats().orderFault() != null);
      case FLOATS_STILL -> floatsStill(alarmInputs);
      case STOP_FLOAT -> Bit.of(alarmInputs.demand().stopFloatHangs());
    };
  }

  private static Bit supplyLost(LevelState level) {
    return switch (level.supply()) {
      case LOST -> Bit.ON;
      case UNPROVEN -> Bit.UNKNOWN;
      case GOOD, PROVEN -> level.isRead() ? Bit.OFF : Bit.UNKNOWN;
    };
  }

  private static Bit levelLost(LevelState level) {
    return switch (level.level().source()) {
      case SENSOR, FLOATS -> Bit.OFF;
      case HIGH_FLOAT, NONE -> Bit.ON;
    };
  }

  private Bit failed(Transducer transducer, long nowMs) {
    if (transducer.signalFault() == Transducer.SignalFault.NONE) {
      return Bit.OFF;
    }
    return transducer.hasFailed(instruments.sensors().get(place), nowMs)
            && (kind == Kind.TOO_FAST)
                == (transducer.signalFault() == Transducer.SignalFault.TOO_FAST)
        ? Bit.ON
        : Bit.UNKNOWN;
  }

  private Bit floatsStill(AlarmInputs alarmInputs) {
    long movedAtMs =
        alarmInputs.level().floats().movedAtMs(alarmInputs.lineup().limits().bootedAtMs());
    long stillMs = alarmInputs.image().nowMs() - movedAtMs;
    if (stillMs < MIN_ALL_DRY_MS || stillMs >= instruments.frozen().whileIdleMs().orElseThrow()) {
      return Bit.of(stillMs >= instruments.frozen().whileIdleMs().orElseThrow());
    }
    long fillMs = alarmInputs.level().usualFillMs(instruments, storage).orElse(Times.NEVER);
    if (alarmInputs.level().floats().count(instruments, Bit.ON) == 0) {
      return Bit.of(stillMs >= MAX_FILLS_ALL_DRY * fillMs);
    }
    // Pumps that only just keep up also hold the floats still.
    return Bit.of(
        stillMs >= Math.max(MIN_STILL_MS, MAX_FILLS * fillMs)
            && alarmInputs.lineup().count(pump -> pump.motor().isLive()) == 0);
  }
}
