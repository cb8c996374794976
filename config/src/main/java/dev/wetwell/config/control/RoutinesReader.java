package dev.wetwell.config.control;

import dev.wetwell.config.device.ReaderContext;
import dev.wetwell.config.equipment.LevelReader;
import dev.wetwell.config.value.Elevation;
import dev.wetwell.config.value.ScheduleReader;
import dev.wetwell.config.yaml.Keys;
import dev.wetwell.config.yaml.Kind;
import dev.wetwell.config.yaml.Section;
import dev.wetwell.config.yaml.Value;
import dev.wetwell.controller.demand.DemandSettings;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.routine.RoutineSettings;
import dev.wetwell.controller.routine.RoutineSettings.ExerciseSettings;
import dev.wetwell.controller.routine.RoutineSettings.FlushSettings;
import dev.wetwell.controller.routine.RoutineSettings.PumpDownSettings;
import dev.wetwell.controller.setpoint.SetpointKey;
import dev.wetwell.hydraulics.storage.Well;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@code pump_down}, {@code flush}, {@code exercise} and {@code float_test} under {@code
 * control}.
 */
public final class RoutinesReader {
  private static final long MINUTE_MS = 60_000;

  /** An exercise ends at least this far above the low alarm, so that it raises none. */
  private static final double CLEARANCE_M = 0.05;

  private static final long STOPPING_MS = 10_000;

  private static final Keys PUMP_DOWN =
      new Keys()
          .live(SetpointKey.PUMP_DOWN_TO, Kind.LENGTH)
          .key("max_retention", Kind.orOff(Kind.TIME), "It begins after this long with no call")
          .and(ScheduleReader.JOB)
          .key("limit", Kind.TIME, "Its longest run; 30 min, or on floats float_run_limit");
  private static final Keys FLUSH =
      new Keys()
          .key("pumps", ReaderContext.PUMP_COUNT, "How many run; by default 2")
          .and(ScheduleReader.JOB)
          .key("limit", Kind.TIME, "10 min", "Its longest run");
  private static final Keys EXERCISE =
      new Keys()
          .key("after", Kind.TIME, "7 d", "How long a pump may stand")
          .key("run", Kind.TIME, "15 s", "How long it then runs");

  static final Keys KEYS =
      new Keys()
          .key("pump_down", PUMP_DOWN, "Empties the well")
          .key("flush", FLUSH, "Runs several pumps together to scour the main")
          .key("exercise", EXERCISE, "Runs a pump that has stood for long")
          .key(
              "float_test", FloatTestReader.KEYS, "Lets the water rise to each float, to prove it");

  private RoutinesReader() {}

  public static RoutineSettings read(
      ControlReader control,
      DemandSettings demand,
      OptionalDouble lowAlarmM,
      List<PumpSettings> stagePumps,
      LevelReader level) {
    int pumps = Math.max(1, stagePumps.size());
    Well well = level.well().well();
    Section flush = control.get("flush").section();
    double floorM =
        Math.max(
            well.bottomM(),
            Math.max(
                demand.lowCutoffM().orElse(Double.NEGATIVE_INFINITY),
                lowAlarmM.orElse(Double.NEGATIVE_INFINITY)));
    PumpDownSettings pumpDown = pumpDown(control.get("pump_down").section(), demand, level);
    // Only a cut-off says that it is safe to pump lower than the station does anyway.
    double lowestM =
        Math.min(
            Math.min(demand.lowestStopM(), pumpDown.toM()),
            demand.lowCutoffM().orElse(Double.POSITIVE_INFINITY) + CLEARANCE_M);
    return new RoutineSettings(
        pumpDown,
        new FlushSettings(
            flush.get("pumps").wholeOr(1, pumps, Math.min(2, pumps)),
            flush.get("limit").durationMs(),
            ScheduleReader.job(flush)),
        exercise(control.get("exercise"), floorM + clearanceM(stagePumps, well, floorM)),
        FloatTestReader.read(control.get("float_test"), lowestM, level));
  }

  /** The depth that a pump takes out between being told to stop and stopping. */
  private static double clearanceM(List<PumpSettings> pumps, Well well, double floorM) {
    double areaM2 = (well.volumeM3(floorM + CLEARANCE_M) - well.volumeM3(floorM)) / CLEARANCE_M;
    double maxM3 = pumps.stream().mapToDouble(RoutinesReader::stoppingM3).max().orElse(0);
    return areaM2 > 0 ? Math.max(CLEARANCE_M, maxM3 / areaM2) : CLEARANCE_M;
  }

  private static double stoppingM3(PumpSettings pump) {
    long valveMs = pump.valve() != null && pump.valve().isValve() ? pump.valve().closingMs() : 0;
    return pump.capacityM3s() * (STOPPING_MS + valveMs / 2) / 1000;
  }

  private static PumpDownSettings pumpDown(Section keys, DemandSettings demand, LevelReader level) {
    Optional<Elevation> to = Elevation.ifGiven(keys.get("to"));
    to.ifPresent(
        given -> {
          level.checkMeasurable(given, "");
          level.well().checkStop(given);
          ControlReader.checkAboveCutoff(given, demand.lowCutoffM());
        });
    long limitMs = level.mayHaveSensor() ? 30 * MINUTE_MS : demand.floatRunLimitMs();
    return new PumpDownSettings(
        Elevation.metres(to).orElse(demand.lowestStopM()),
        keys.get("limit").durationMsOr(limitMs),
        keys.get("max_retention").durationMsOrOff(),
        ScheduleReader.job(keys));
  }

  private static @Nullable ExerciseSettings exercise(Value value, double floorM) {
    Section keys = value.section();
    return value.isGiven()
        ? new ExerciseSettings(keys.get("after").durationMs(), keys.get("run").durationMs(), floorM)
        : null;
  }
}
