package dev.wetwell.historian.format;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that the state file holds. Each record here has the components of one of the logic's, with an
 * enum as its constant's name, and {@link StoredCopy} copies between the two.
 */
record StoredState(
    long generation,
    long run,
    String station,
    long savedAtEpochMs,
    boolean stopped,
    Retained retained,
    Map<String, Setpoint> setpoints) {

  record Setpoint(String value, String fileValue, String who, long atEpochMs) {}

  record Retained(
      long clockMs,
      Demand demand,
      double levelLoop,
      Sequence sequence,
      @Nullable String profile,
      @Nullable String profileBy,
      @Nullable String activeProfile,
      Routines chores,
      @Nullable Power power,
      SensorFaults doubts,
      Site site,
      Totals totals,
      @Nullable Servicing servicing,
      Map<String, Pump> pumps,
      @Nullable Maintenance maintenance,
      Map<String, Alarm> alarms,
      String unconfirmedModes) {}

  record Debounce(boolean on, long changingSinceMs) {}

  record Sequence(List<String> order, boolean underWay, long lastStartMs, long lastStopMs) {}

  /** The stages that were on, and the runs under way. */
  record Demand(
      int stagesOn,
      long cycles,
      FloatRun floatRun,
      TimedRun blindRun,
      BackupRun backupRun,
      SpareRun spareRun) {}

  record FloatRun(
      long lastStretchSinceMs, long timedOutAtMs, long runOnUntilMs, boolean stopFloatHangs) {}

  record TimedRun(String phase, long untilMs) {}

  record BackupRun(
      long wetSinceMs,
      long wetAtMs,
      long untilMs,
      boolean seenToFall,
      boolean setAside,
      @Nullable FloatRise rise) {}

  record FloatRise(
      int sensor,
      double readingM,
      long atMs,
      long endedAtMs,
      double endedAtM,
      boolean readingIsLow,
      boolean lowFloatIsStuck,
      boolean hangs) {}

  record SpareRun(long highSinceMs, boolean on) {}

  /** The timers of the pump-down, the flush and the exercise, and the float test. */
  record Routines(PumpDown pumpDown, Flush flush, Exercise exercise, FloatTesting floatTest) {}

  record PumpDown(long untilMs, long pumpedAtMs, long scheduledAtMs) {}

  record Flush(boolean waiting, long untilMs, long scheduledAtMs) {}

  record Exercise(int pump, long untilMs) {}

  /** The results of float tests, their schedule, and what a restart has broken off. */
  record FloatTesting(
      FloatTestRun run,
      List<FloatResult> results,
      FloatTestTurn turn,
      String outcome,
      long endedAtWallMs) {}

  record FloatTestRun(
      String phase,
      @Nullable String by,
      long untilMs,
      int fitPumps,
      String givenUp,
      boolean lowering,
      List<FloatProof> floats,
      LevelWatch watch) {}

  record LevelWatch(double atM, long sinceMs, double netM3s, long swampedSinceMs) {}

  record FloatProof(
      String id,
      double statedM,
      double risingM,
      double fallingM,
      double contactM,
      String finding) {}

  record FloatResult(FloatProof proof, long atWallMs, boolean alarmed) {}

  record FloatTestTurn(long cameAtMs, long owedSinceMs, long tryAtMs) {}

  /** The supply and the generator. */
  record Power(
      String source,
      long sinceMs,
      Mains mains,
      Generator generator,
      long exerciseUntilMs,
      long exercisedAtMs,
      String footing) {}

  record Mains(boolean lost, boolean phaseFault, long sinceMs) {}

  record Generator(String phase, long sinceMs, int tries, boolean failed) {}

  /** The instruments that were found faulty. */
  record SensorFaults(
      Map<String, Rejection> transducers,
      Map<String, String> stuckFloats,
      List<String> disorder,
      @Nullable String supply,
      @Nullable Balance balance,
      @Nullable Calibrations calibrations,
      @Nullable Simulation simulation) {}

  /** How each transducer has been corrected against a tape. */
  record Calibrations(
      List<Calibration> sensors,
      List<Calibration> dropped,
      double allowanceM,
      long allowedUntilMs) {}

  record Calibration(String sensor, String setup, List<Correction> corrections) {}

  record Correction(
      double rawM, double tapeM, double gain, String who, long atMs, long atEpochMs) {}

  /** A level simulation, which the restart ends, and the alarms that it raised. */
  record Simulation(@Nullable SimulationRun run, List<String> testAlarms) {}

  record SimulationRun(
      String who,
      List<Double> levelsM,
      long sinceMs,
      long untilMs,
      int stagesOn,
      boolean tooLow,
      boolean interrupted,
      SimulationResults results) {}

  record SimulationResults(
      List<String> called, List<String> ran, List<String> alarms, boolean tooLow) {}

  record Rejection(Frozen stillness, Debounce readsLow, @Nullable EmptyWell dryReading) {}

  record Frozen(
      double atM,
      long sinceMs,
      double otherM,
      int pumps,
      long pumpsSinceMs,
      String verdict,
      long doubtedAtMs) {}

  record EmptyWell(double atM, boolean leavesRoom) {}

  /** The water balance, and the inflow that was learnt. */
  record Balance(double volumeM3, Fix fix, @Nullable Span span, Inflow inflow, String topFloat) {}

  record Fix(int sensor, double atM, long atMs, int direction) {}

  record Span(double volumeM3, long sinceMs, int moves, int pumps, boolean switched) {}

  record Inflow(double latestM3s, double earlierM3s, double usualM3s, long watchedMs) {}

  /** The site's own inputs and outputs, by id. */
  record Site(Map<String, Beyond> inputs, Map<String, Relay> outputs) {}

  record Beyond(boolean high, boolean low) {}

  record Relay(boolean asked, Debounce state) {}

  /** The measured capacities, the volume pumped and the overflows. */
  record Totals(
      Map<String, Capacity> capacities,
      @Nullable Groups groups,
      Volume pumped,
      Spill spill,
      long atWallMs) {}

  record Groups(List<Group> groups) {}

  record Group(List<String> ids, Capacity capacity) {}

  record Capacity(List<Double> samplesM3s, double measuredM3s) {}

  record Volume(
      double totalM3,
      long day,
      double atMidnightM3,
      double yesterdayM3,
      double doubtM3,
      double doubtAtMidnightM3,
      double doubtYesterdayM3) {}

  record Spill(boolean on, double inflowM3s, long count, long totalMs, double totalM3) {}

  /** The tasks, each pump's history, and the chosen lead. */
  record Servicing(
      List<Task> tasks,
      long lastNumber,
      long remindedAtMs,
      Map<String, PumpHistory> pumps,
      @Nullable String lead) {}

  record Task(
      long number,
      String title,
      @Nullable String pump,
      Interval interval,
      boolean repeats,
      long dueDay,
      Baseline since,
      @Nullable String doneBy,
      long doneDay,
      boolean reminded) {}

  record Interval(long runHours, long starts, long days) {}

  record Baseline(long day, long clockMs, long runMs, long starts) {}

  record PumpHistory(
      @Nullable String name,
      String fileName,
      long replacedDay,
      long earlierRunMs,
      long earlierStarts,
      List<Long> startsMs) {}

  /** One pump's timers, mode and trips. */
  record Pump(
      String doing,
      long startedAtMs,
      long stoppedAtMs,
      long starts,
      boolean startDue,
      long runMs,
      @Nullable String offBy,
      @Nullable Lease lease,
      @Nullable Maintenance maintenance,
      List<Trip> trips,
      Valve gate,
      double speed,
      @Nullable Resumption resumption) {}

  record Lease(String mode, String owner, long untilMs) {}

  record Maintenance(String owner, String note, long sinceWallMs, long remindAtMs) {}

  record Trip(
      String fault,
      String phase,
      Debounce present,
      int retries,
      long trippedAtMs,
      long retryAtMs,
      boolean unproven,
      boolean demoted) {}

  record Valve(String phase, long sinceMs, boolean parking) {}

  record Resumption(boolean due, long usedAtMs) {}

  /** An alarm that is not plainly normal. */
  record Alarm(
      Debounce condition,
      boolean suppressed,
      String attention,
      long announcedAtMs,
      long shelvedUntilMs,
      boolean outOfService) {}
}
