package dev.wetwell.controller.discharge;

import dev.wetwell.controller.level.StageStorage;
import dev.wetwell.controller.pump.DischargeVerdict;
import dev.wetwell.controller.pump.Fault;
import dev.wetwell.controller.pump.FaultMonitor;
import dev.wetwell.controller.pump.Pump;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.signal.Lists;
import dev.wetwell.controller.signal.Times;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds a pump that runs and moves nothing, from the level alone. A failure at its start shows at
 * once. One in mid-run looks like a step in the inflow, so it only puts the pump in doubt, and the
 * pump is judged when it stops.
 *
 * @param past the latest windows, oldest first
 * @param suspects one bit for each pump whose present run did not change the rate of filling
 * @param proven one for each whose present run was seen to move water, since the level was last
 *     lost
 * @param findings of the last window
 * @param runs the pumps that are to be judged when they stop
 */
public record DischargeMonitor(
    List<FillingRates.Window> past,
    @Nullable Open open,
    int suspects,
    int proven,
    Findings findings,
    List<UnprovenRun> runs) {
  public static final DischargeMonitor BLANK =
      new DischargeMonitor(List.of(), null, 0, 0, Findings.NONE, List.of());

  private static final long WINDOW_MS = 20_000;

  /** A run this long without a sign of discharge is judged at its stop. */
  private static final long LONG_RUN_MS = 1_800_000;

  /** A doubt outlasts the discharge time by this, so that a failure at the start is named first. */
  private static final long DOUBT_MS = 60_000;

  /** The monitor's inputs. The level is a trusted one, or NaN. */
  public record Scene(
      List<PumpSettings> settings,
      List<Pump> pumps,
      StageStorage storage,
      double levelM,
      double outflowM3s,
      long nowMs) {}

  record Open(long sinceMs, double fromM, int ranSome, int ranAll) {}

  /** One bit for each pump. */
  record Findings(int seen, int inDoubt, int stoppedUnnoticed) {
    static final Findings NONE = new Findings(0, 0, 0);
  }

  /**
   * A run that nothing has shown to move water.
   *
   * @param flowM3s what it should have lifted at {@code ranAtMs}, when it was last seen to run
   */
  record UnprovenRun(int pump, long doubtedAtMs, long ranAtMs, double flowM3s) {}

  public DischargeMonitor next(Scene scene) {
    int running = 0;
    int maybeRunning = 0;
    int known = suspects;
    for (int index = 0; index < scene.pumps().size(); index++) {
      Pump pump = scene.pumps().get(index);
      running |= pump.isPumping() ? 1 << index : 0;
      maybeRunning |= pump.motor().running().isOff() ? 0 : 1 << index;
      known |= pump.protection().lastResort() ? 1 << index : 0;
    }
    int still = suspects & running;
    long nowMs = scene.nowMs();
    if (Double.isNaN(scene.levelM())) {
      return new DischargeMonitor(List.of(), null, still, 0, Findings.NONE, List.of());
    }
    Open fresh = new Open(nowMs, scene.levelM(), maybeRunning, running);
    if (open == null) {
      return new DischargeMonitor(past, fresh, still, proven, Findings.NONE, runs);
    }
    int some = open.ranSome() | maybeRunning;
    int all = open.ranAll() & running;
    if (nowMs - open.sinceMs() < WINDOW_MS) {
      boolean same =
          some == open.ranSome()
              && all == open.ranAll()
              && still == suspects
              && (findings.seen() | findings.stoppedUnnoticed() | (findings.inDoubt() & ~running))
                  == 0;
      return same
          ? this
          : new DischargeMonitor(
              past,
              new Open(open.sinceMs(), open.fromM(), some, all),
              still,
              proven,
              new Findings(0, findings.inDoubt() & running, 0),
              runs);
    }
    StageStorage storage = scene.storage();
    boolean uncalled =
        scene.pumps().stream().anyMatch(pump -> pump.isPumping() && !pump.motor().called());
    double rateM3s =
        (storage.volumeM3(scene.levelM()) - storage.volumeM3(open.fromM()))
            * 1000
            / (nowMs - open.sinceMs());
    FillingRates rates =
        new FillingRates(
            Lists.withLatest(
                past,
                new FillingRates.Window(
                    rateM3s,
                    scene.levelM() - open.fromM(),
                    some,
                    all,
                    uncalled ? Double.NaN : scene.outflowM3s()),
                FillingRates.WINDOWS));
    return judged(scene, rates, fresh, still, known);
  }

  /** After a calibration has moved the reading by this much, and not the water. */
  public DischargeMonitor shifted(double stepM) {
    return open == null
        ? this
        : new DischargeMonitor(
            past,
            new Open(open.sinceMs(), open.fromM() + stepM, open.ranSome(), open.ranAll()),
            suspects,
            proven,
            findings,
            runs);
  }

  public DischargeVerdict of(int pump) {
    int bit = 1 << pump;
    if ((suspects & bit) != 0) {
      return DischargeVerdict.NONE_SINCE_START;
    }
    if ((findings.stoppedUnnoticed() & bit) != 0) {
      return DischargeVerdict.NONE_BEFORE_STOP;
    }
    if ((findings.seen() & bit) != 0) {
      return DischargeVerdict.SEEN;
    }
    return (findings.inDoubt() & bit) != 0 ? DischargeVerdict.IN_DOUBT : DischargeVerdict.UNKNOWN;
  }

  private DischargeMonitor judged(
      Scene scene, FillingRates rates, Open fresh, int still, int known) {
    int seen = rates.drewDownAlone();
    int found = still;
    int inDoubt = 0;
    int unnoticed = 0;
    List<UnprovenRun> nextRuns = new ArrayList<>();
    for (int pump = 0; pump < scene.settings().size(); pump++) {
      PumpSettings its = scene.settings().get(pump);
      int bit = 1 << pump;
      // Drives slow down to make room for another, so only the first start must change the rate of
      // filling.
      boolean masked = its.drive() != null && (rates.windows().get(0).ranSome() & ~known) != 0;
      FillingRates start = masked ? null : rates.aroundStart(bit, known);
      if (start != null) {
        found |= start.startLeftRateUnchanged(its.capacityM3s()) ? bit : 0;
        seen |= start.startChangedRate(its.capacityM3s()) ? bit : 0;
      }
      UnprovenRun run = ((seen | known) & bit) == 0 ? followed(pump, scene, rates) : null;
      if (run == null) {
        continue;
      }
      if (run.ranAtMs() == scene.nowMs()) {
        inDoubt |= scene.nowMs() - run.doubtedAtMs() >= dischargeMs(its) + DOUBT_MS ? bit : 0;
      } else if (rates.stopLeftRateUnchanged(bit, run.flowM3s())) {
        unnoticed |= bit;
        continue;
      }
      nextRuns.add(run);
    }
    return new DischargeMonitor(
        rates.windows(),
        fresh,
        found & ~seen,
        (proven | seen) & fresh.ranAll(),
        new Findings(seen, inDoubt, unnoticed),
        List.copyOf(nextRuns));
  }

  /** The pump's run, while it is unproven and its stop can still be judged. */
  private @Nullable UnprovenRun followed(int index, Scene scene, FillingRates rates) {
    Pump pump = scene.pumps().get(index);
    long nowMs = scene.nowMs();
    UnprovenRun was = null;
    for (UnprovenRun run : runs) {
      was = run.pump() == index ? run : was;
    }
    if (!pump.isPumping()) {
      return was != null && nowMs - was.ranAtMs() <= FillingRates.WINDOWS * WINDOW_MS ? was : null;
    }
    double flowM3s = pump.speed() * scene.settings().get(index).capacityM3s();
    double visibleM3 =
        scene.storage().volumeM3(scene.levelM() + FillingRates.VISIBLE_M)
            - scene.storage().volumeM3(scene.levelM());
    if (flowM3s * WINDOW_MS / 1000 < visibleM3) {
      return null;
    }
    long doubtedAtMs =
        was != null && was.ranAtMs() >= pump.motor().startedAtMs()
            ? was.doubtedAtMs()
            : Times.NEVER;
    // A drive beside others never shows what it lifts, so doubt would change them over for ever.
    boolean neverSeen =
        (proven & 1 << index) == 0
            && scene.settings().get(index).drive() == null
            && nowMs - pump.motor().startedAtMs() >= LONG_RUN_MS
            && rates.mayHide(flowM3s);
    if (neverSeen || rates.seemsToHaveFailed(1 << index, flowM3s)) {
      doubtedAtMs = Math.min(doubtedAtMs, nowMs);
    }
    return doubtedAtMs != Times.NEVER || nowMs - pump.motor().startedAtMs() >= LONG_RUN_MS
        ? new UnprovenRun(index, doubtedAtMs, nowMs, flowM3s)
        : null;
  }

  private static long dischargeMs(PumpSettings pump) {
    return pump.guards().stream()
        .filter(monitor -> monitor.fault() == Fault.NO_DISCHARGE)
        .mapToLong(FaultMonitor::delayMs)
        .findFirst()
        .orElse(Times.NEVER);
  }
}
