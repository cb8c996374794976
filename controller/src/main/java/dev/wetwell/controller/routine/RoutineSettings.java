package dev.wetwell.controller.routine;

import dev.wetwell.controller.calendar.Schedule;
import dev.wetwell.controller.floattest.FloatTestSettings;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The station's routines. A pump-down, a flush and a float test can always be commanded. */
public record RoutineSettings(
    PumpDownSettings pumpDown,
    FlushSettings flush,
    @Nullable ExerciseSettings exercise,
    FloatTestSettings floatTest) {

  /** One pump draws the water to {@code toM}, for at most {@code limitMs}. */
  public record PumpDownSettings(
      double toM, long limitMs, OptionalLong maxRetentionMs, @Nullable Schedule schedule) {}

  /** This many pumps share one run, to scour the force main. */
  public record FlushSettings(int pumps, long limitMs, @Nullable Schedule schedule) {}

  /**
   * A pump that has stood for {@code afterMs} runs for {@code runMs}, but not under {@code floorM}.
   */
  public record ExerciseSettings(long afterMs, long runMs, double floorM) {}
}
