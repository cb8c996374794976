package dev.wetwell.config.control;

import dev.wetwell.config.level.LevelReader;
import dev.wetwell.config.value.Elevation;
import dev.wetwell.config.value.ScheduleReader;
import dev.wetwell.config.well.WellReader;
import dev.wetwell.config.yaml.Section;
import dev.wetwell.config.yaml.Value;
import dev.wetwell.controller.demand.DemandSettings;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.routine.RoutineSettings;
import dev.wetwell.controller.routine.RoutineSettings.ExerciseSettings;
import dev.wetwell.controller.routine.RoutineSettings.FlushSettings;
import dev.wetwell.controller.routine.RoutineSettings.PumpDownSettings;
import dev.wetwell.hydraulics.storage.Well;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Reads {@code control.pump_down}, {@code control.flush} and {@code control.exercise}. */
public final class RoutinesReader {
  private static final long MINUTE_MS = 60_000;

  /** An exercise ends at least this far above the low alarm, so that it raises none. */
  private static final double CLEARANCE_M = 0.05;

  private static final long STOPPING_MS = 10_000;

  private RoutinesReader() {}

  public static RoutineSettings read(
      ControlReader control,
      DemandSettings demand,
      OptionalDouble lowAlarmM,
      List<PumpSettings> stagePumps,
      WellReader well,
      LevelReader level) {
    int pumps = Math.max(1, stagePumps.size());
    Section flush = control.get("flush").section("pumps", "days", "at", "limit");
    double floorM =
        Math.max(
            well.well().bottomM(),
            Math.max(
                demand.lowCutoffM().orElse(Double.NEGATIVE_INFINITY),
                lowAlarmM.orElse(Double.NEGATIVE_INFINITY)));
    return new RoutineSettings(
        pumpDown(
            control.get("pump_down").section("to", "max_retention", "days", "at", "limit"),
            demand,
            well,
            level),
        new FlushSettings(
            flush.get("pumps").wholeOr(1, pumps, Math.min(2, pumps)),
            flush.get("limit").durationMsOr(10 * MINUTE_MS),
            ScheduleReader.job(flush)),
        exercise(control.get("exercise"), floorM + clearanceM(stagePumps, well.well(), floorM)));
  }

  /** The depth that a pump takes out between being told to stop and stopping. */
  private static double clearanceM(List<PumpSettings> pumps, Well well, double floorM) {
    double areaM2 = (well.volumeM3(floorM + CLEARANCE_M) - well.volumeM3(floorM)) / CLEARANCE_M;
    double mostM3 =
        pumps.stream()
            .mapToDouble(
                pump ->
                    pump.capacityM3s()
                        * (STOPPING_MS
                            + (pump.valve() != null && pump.valve().isValve()
                                ? pump.valve().closingMs() / 2
                                : 0))
                        / 1000)
            .max()
            .orElse(0);
    return areaM2 > 0 ? Math.max(CLEARANCE_M, mostM3 / areaM2) : CLEARANCE_M;
  }

  private static PumpDownSettings pumpDown(
      Section keys, DemandSettings demand, WellReader well, LevelReader level) {
    Optional<Elevation> to = Elevation.ifGiven(keys.get("to"));
    to.ifPresent(
        given -> {
          level.checkMeasurable(given, "");
          well.checkStop(given);
          given.refuseIf(
              given.metres() <= demand.lowCutoffM().orElse(Double.NaN),
              "a level above control.low_cutoff");
        });
    long limitMs = level.mayHaveSensor() ? 30 * MINUTE_MS : demand.floatRunLimitMs();
    return new PumpDownSettings(
        Elevation.metres(to).orElse(demand.lowestStopM()),
        keys.get("limit").durationMsOr(limitMs),
        LevelReader.timeOrOff(keys.get("max_retention"), OptionalLong.empty()),
        ScheduleReader.job(keys));
  }

  private static @Nullable ExerciseSettings exercise(Value value, double floorM) {
    Section keys = value.section("after", "run");
    return value.isGiven()
        ? new ExerciseSettings(
            keys.get("after").durationMsOr(7 * 24 * 60 * MINUTE_MS),
            keys.get("run").durationMsOr(15_000),
            floorM)
        : null;
  }
}
