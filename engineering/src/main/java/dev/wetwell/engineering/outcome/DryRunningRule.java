package dev.wetwell.engineering.outcome;

import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.instrument.FloatSettings;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.signal.Times;
import dev.wetwell.controller.unit.Durations;
import dev.wetwell.hydraulics.plant.InjectedFault.Kind;
import dev.wetwell.hydraulics.plant.Plant;
import org.jspecify.annotations.Nullable;

/**
 * Dry running is bounded. While the instruments are sound, no pump is called beyond the cut-off for
 * longer than it takes to stop it. While one is not, each fault may cost five minutes.
 */
final class DryRunningRule {
  private static final long MAX_DRY_MS = 300_000;

  /**
   * Pumping by an estimated level has recurring errors, and may run dry for those minutes once an
   * hour.
   */
  private static final long ESTIMATING_PERIOD_MS = 3_600_000;

  /** A transducer that has been wrong may be doubted for this long afterwards. */
  private static final long DOUBT_MS = 1_800_000;

  private final StationSettings station;
  private final long stopMs;
  private final double cutoffM;
  private long sensorFaultAtMs = Times.LONG_AGO;
  private long shownLowSinceMs = Times.NEVER;
  private boolean wasLow;
  private double dryMs;
  private boolean wasFaulty;
  private boolean called;
  private boolean unreached;

  DryRunningRule(StationSettings station, double floorM, ResponseTimes response) {
    this.station = station;
    stopMs = response.stopMs();
    cutoffM =
        station.level().floats().stream()
            .filter(each -> each.role() == FloatSettings.Role.LOW)
            .mapToDouble(FloatSettings::atM)
            .reduce(
                station.level().sensors().isEmpty()
                    ? floorM
                    : station.demand().lowCutoffM().orElse(floorM),
                Math::max);
  }

  void scanned(Plant plant, LevelEvidence level, boolean faultsChanged, long elapsedMs) {
    long nowMs = plant.ageMs();
    boolean mainPumpCalled = false;
    called = false;
    unreached = false;
    for (int index = 0; index < station.pumps().size(); index++) {
      PumpSettings pump = station.pumps().get(index);
      if (plant.isRunning(index)
          && plant.relays().isOn(pump.run())
          && !plant.has(Kind.HAND, index)
          && !plant.isOnBackupFloats()) {
        boolean reached = plant.answers(pump.run().device());
        unreached |= !reached;
        called |= reached;
        mainPumpCalled |= reached && pump.role() != PumpSettings.Role.SUMP;
      }
    }
    sensorFaultAtMs = level.hasSensorFault() ? nowMs : sensorFaultAtMs;
    boolean faulty = level.hasSensorFault() || level.hasFloatFault();
    boolean low = plant.levelM() <= cutoffM;
    boolean shown =
        !faulty
            && nowMs - sensorFaultAtMs > DOUBT_MS
            && (level.hasLiveSensor() || level.lowFloatWorks());
    if (!low || !shown || !mainPumpCalled) {
      shownLowSinceMs = Times.NEVER;
    } else if (!wasLow) {
      shownLowSinceMs = nowMs;
    }
    wasLow = low;
    if (faultsChanged && (faulty || wasFaulty)) {
      dryMs = 0;
    } else if (level.isBlind() || !faulty) {
      dryMs = Math.max(0, dryMs - (double) elapsedMs * MAX_DRY_MS / ESTIMATING_PERIOD_MS);
    }
    wasFaulty = faulty;
  }

  /** Counts a step of dry running, and says what excuses it; null if nothing does. */
  @Nullable Unwinnable excuse(LevelEvidence level, long elapsedMs, long nowMs) {
    if (!called) {
      return unreached ? Unwinnable.IO_LOST : Unwinnable.HARD_WIRED_RUN;
    }
    if (level.floatHangsUnseen()) {
      return Unwinnable.FALSE_LEVEL;
    }
    if (level.isBlind() && !level.canEstimate() && !level.lowFloatWorks()) {
      return Unwinnable.NO_LEVEL;
    }
    dryMs += elapsedMs;
    return dryMs > MAX_DRY_MS || nowMs - shownLowSinceMs > stopMs ? null : Unwinnable.RESPONSE_TIME;
  }

  String describe() {
    return dryMs > MAX_DRY_MS
        ? "Pumps that it calls have run dry for more than " + Durations.show(MAX_DRY_MS) + "."
        : "A pump that it calls runs dry, though sound instruments show low water.";
  }
}
