package dev.wetwell.historian.format;

import dev.wetwell.controller.routine.Exercise;
import dev.wetwell.controller.routine.Flush;
import dev.wetwell.controller.routine.PumpDown;
import dev.wetwell.controller.routine.Routines;

/** The timers of the pump-down, the flush and the exercise. */
record StoredRoutines(PumpDownTimes pumpDown, FlushTimes flush, ExerciseRun exercise) {
  static StoredRoutines of(Routines routines) {
    return new StoredRoutines(
        PumpDownTimes.of(routines.pumpDown()),
        FlushTimes.of(routines.flush()),
        ExerciseRun.of(routines.exercise()));
  }

  Routines restored() {
    return new Routines(pumpDown.restored(), flush.restored(), exercise.restored());
  }

  record PumpDownTimes(long untilMs, long pumpedAtMs, long scheduledAtMs) {
    static PumpDownTimes of(PumpDown down) {
      return new PumpDownTimes(down.untilMs(), down.pumpedAtMs(), down.scheduledAtMs());
    }

    PumpDown restored() {
      return new PumpDown(untilMs, pumpedAtMs, scheduledAtMs);
    }
  }

  record FlushTimes(boolean waiting, long untilMs, long scheduledAtMs) {
    static FlushTimes of(Flush flush) {
      return new FlushTimes(flush.waiting(), flush.untilMs(), flush.scheduledAtMs());
    }

    Flush restored() {
      return new Flush(waiting, untilMs, scheduledAtMs);
    }
  }

  record ExerciseRun(int pump, long untilMs) {
    static ExerciseRun of(Exercise exercise) {
      return new ExerciseRun(exercise.pump(), exercise.untilMs());
    }

    Exercise restored() {
      return new Exercise(pump, untilMs);
    }
  }
}
