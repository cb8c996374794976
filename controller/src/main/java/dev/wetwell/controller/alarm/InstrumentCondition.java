package dev.wetwell.controller.alarm;

import dev.wetwell.controller.level.LevelSettings;
import dev.wetwell.controller.level.LevelState;
import dev.wetwell.controller.level.Transducer;
import dev.wetwell.controller.signal.Bit;

/**
 * What an alarm of the transducers and floats watches.
 *
 * @param place of its transducer or float; -1 where it is of them all
 */
record InstrumentCondition(Kind kind, LevelSettings instruments, int place) implements Condition {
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
  public Bit test(Facts facts, boolean active) {
    LevelState level = facts.level();
    return switch (kind) {
      case SUPPLY -> supplyLost(level);
      case LEVEL_LOST -> levelLost(level);
      case DISAGREE -> Bit.of(level.disagree().on());
      case FAULT, TOO_FAST ->
          failed(level.sensors().get(place).transducer(), facts.image().nowMs());
      case FROZEN -> Bit.of(level.sensors().get(place).isFrozen());
      case READS_LOW -> Bit.of(level.sensors().get(place).readsLow().on());
      case MISMATCH -> Bit.of(level.floats().floats().get(place).isStuck());
      case FLOAT_ORDER -> Bit.of(level.floats().disorder() != null);
      case FLOATS_STILL -> floatsStill(facts);
      case STOP_FLOAT -> Bit.of(facts.demand().stopFloatHangs());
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
    if (transducer.flaw() == Transducer.Flaw.NONE) {
      return Bit.OFF;
    }
    return transducer.hasFailed(instruments.sensors().get(place), nowMs)
            && (kind == Kind.TOO_FAST) == (transducer.flaw() == Transducer.Flaw.TOO_FAST)
        ? Bit.ON
        : Bit.UNKNOWN;
  }

  private Bit floatsStill(Facts facts) {
    long movedAtMs = facts.level().floats().movedAtMs(facts.lineup().limits().bootedAtMs());
    return Bit.of(
        facts.image().nowMs() - movedAtMs >= instruments.frozen().whileIdleMs().orElseThrow());
  }
}
