package dev.wetwell.historian.format;

import dev.wetwell.controller.demand.BackupRun;
import dev.wetwell.controller.demand.Demand;
import dev.wetwell.controller.demand.FloatRise;
import dev.wetwell.controller.demand.FloatRun;
import dev.wetwell.controller.demand.SpareRun;
import dev.wetwell.controller.demand.TimedRun;
import org.jspecify.annotations.Nullable;

/** The stages that were on, and the runs under way. Release 0.1.0 stored no {@code rise}. */
record StoredDemand(
    int stagesOn,
    long cycles,
    ByFloats floatRun,
    ByClock blindRun,
    ByHighFloat backupRun,
    Spares spareRun) {
  static StoredDemand of(Demand.Memory memory) {
    return new StoredDemand(
        memory.stagesOn(),
        memory.cycles(),
        ByFloats.of(memory.floatRun()),
        ByClock.of(memory.timedRun()),
        ByHighFloat.of(memory.backupRun()),
        Spares.of(memory.spareRun()));
  }

  Demand.Memory restored() {
    return new Demand.Memory(
        stagesOn,
        cycles,
        floatRun.restored(),
        blindRun.restored(),
        backupRun.restored(),
        spareRun.restored());
  }

  record ByFloats(
      long lastStretchSinceMs, long timedOutAtMs, long runOnUntilMs, boolean stopFloatHangs) {
    static ByFloats of(FloatRun run) {
      return new ByFloats(
          run.lastStretchSinceMs(), run.timedOutAtMs(), run.runOnUntilMs(), run.stopFloatHangs());
    }

    FloatRun restored() {
      return new FloatRun(lastStretchSinceMs, timedOutAtMs, runOnUntilMs, stopFloatHangs);
    }
  }

  record ByClock(String phase, long untilMs) {
    static ByClock of(TimedRun run) {
      return new ByClock(StoredWords.TIMED_RUN_PHASE.word(run.phase()), run.untilMs());
    }

    TimedRun restored() {
      return new TimedRun(StoredWords.TIMED_RUN_PHASE.constant(phase), untilMs);
    }
  }

  record Rise(
      int sensor,
      double readingM,
      long atMs,
      long endedAtMs,
      double endedAtM,
      boolean readingIsLow,
      boolean lowFloatIsStuck,
      boolean hangs) {
    static Rise of(FloatRise rise) {
      return new Rise(
          rise.sensor(),
          rise.readingM(),
          rise.atMs(),
          rise.endedAtMs(),
          rise.endedAtM(),
          rise.readingIsLow(),
          rise.lowFloatIsStuck(),
          rise.hangs());
    }

    FloatRise restored() {
      return new FloatRise(
          sensor, readingM, atMs, endedAtMs, endedAtM, readingIsLow, lowFloatIsStuck, hangs);
    }
  }

  record ByHighFloat(
      long wetSinceMs,
      long wetAtMs,
      long untilMs,
      boolean seenToFall,
      boolean setAside,
      @Nullable Rise rise) {
    static ByHighFloat of(BackupRun run) {
      return new ByHighFloat(
          run.wetSinceMs(),
          run.wetAtMs(),
          run.untilMs(),
          run.seenToFall(),
          run.setAside(),
          Rise.of(run.rise()));
    }

    BackupRun restored() {
      return new BackupRun(
          wetSinceMs,
          wetAtMs,
          untilMs,
          seenToFall,
          setAside,
          rise == null ? FloatRise.NONE : rise.restored());
    }
  }

  record Spares(long highSinceMs, boolean on) {
    static Spares of(SpareRun run) {
      return new Spares(run.highSinceMs(), run.on());
    }

    SpareRun restored() {
      return new SpareRun(highSinceMs, on);
    }
  }
}
