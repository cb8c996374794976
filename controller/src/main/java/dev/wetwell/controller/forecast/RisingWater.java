package dev.wetwell.controller.forecast;

import dev.wetwell.controller.demand.Stage;
import dev.wetwell.controller.dispatch.ComingStarts;
import dev.wetwell.controller.dispatch.Lineup;
import dev.wetwell.controller.dispatch.RunLimits;
import dev.wetwell.controller.instrument.FloatSettings;
import dev.wetwell.controller.power.Generator;
import dev.wetwell.controller.power.GeneratorSettings;
import dev.wetwell.controller.power.Power;
import dev.wetwell.controller.profile.SetpointProfile;
import dev.wetwell.controller.pump.DischargeValveSettings;
import dev.wetwell.controller.pump.Mode;
import dev.wetwell.controller.pump.OwnLevelCall;
import dev.wetwell.controller.pump.Pump;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.signal.Times;
import dev.wetwell.controller.speed.SpeedSettings;
import java.util.Arrays;

/** One forecast: raises the water step by step, and starts each pump when it would be started. */
final class RisingWater {
  /** The room left is taken in at least so many steps, since flows change with the level. */
  private static final int SLICES = 12;

  private static final int MAX_STEPS = 200;
  private static final double MIN_SLICE_M = 0.01;

  /** A valve is taken to be half open after this share of the time that it is allowed. */
  private static final double HALF_OPEN = 0.25;

  private final OverflowForecast station;
  private final OverflowForecast.Scene now;
  private final ComingStarts starts;
  private final double highFloatM;
  private final double fullSpeedM;

  /** By pump, from when it lifts water. */
  private final long[] liftsAtMs;

  private Lineup lineup;
  private long atMs;
  private long highSinceMs;
  private double levelM;
  private double volumeM3;
  private long lagMs;

  RisingWater(OverflowForecast station, OverflowForecast.Scene now) {
    this.station = station;
    this.now = now;
    starts = new ComingStarts(station.dispatch(), station.pumps());
    atMs = now.image().nowMs();
    levelM = now.levelM();
    volumeM3 = now.meter().storedM3();
    highSinceMs = now.demand().spareRun().highSinceMs();
    highFloatM = station.instruments().lowestM(FloatSettings.Role.HIGH);
    fullSpeedM = fullSpeedM();
    lineup = ComingStarts.withoutIdlers(now.lineup(), atMs);
    liftsAtMs = new long[station.pumps().size()];
    Arrays.setAll(liftsAtMs, this::liftsAtMs);
  }

  /**
   * Stops every pump, and lets the water rise to where they are let go. A storm may come meanwhile,
   * so their timers get only the time that the flow of all the pumps would take to fill that room.
   */
  RisingWater heldBack(OverflowForecast.Release release) {
    for (int index = 0; index < liftsAtMs.length; index++) {
      Pump pump = lineup.pump(index);
      pump = pump.motor().called() ? pump.stopped(atMs) : pump;
      lineup =
          lineup.with(
              index,
              index == release.without()
                  ? pump.with(pump.selector().commanded(Mode.OFF, "", Times.NEVER))
                  : pump);
    }
    Arrays.fill(liftsAtMs, Times.NEVER);
    double roomM3 = station.storage().volumeM3(release.atM()) - volumeM3;
    if (roomM3 > 0) {
      double stormM3s = station.pumps().stream().mapToDouble(PumpSettings::capacityM3s).sum();
      atMs += Math.round(1000 * roomM3 / stormM3s);
      volumeM3 += roomM3;
      levelM = release.atM();
    }
    highSinceMs = Times.NEVER;
    lagMs = release.lagMs();
    return this;
  }

  /** Infinite if the pumps will hold the water under this level. */
  double secondsTo(double topM, double inflowM3s) {
    double sliceM = Math.max(MIN_SLICE_M, (topM - levelM) / SLICES);
    for (int step = 0; step < MAX_STEPS && levelM < topM; step++) {
      long changeAtMs = startWhatIsDue();
      double toM = Math.min(Math.min(topM, levelM + sliceM), nextSwitchM());
      double netM3s = inflowM3s - outflowM3s((levelM + toM) / 2);
      if (netM3s <= 0) {
        return Double.POSITIVE_INFINITY;
      }
      double roomM3 = Math.max(0, station.storage().volumeM3(toM) - volumeM3);
      double takesMs = 1000 * roomM3 / netM3s;
      if (takesMs > 1000 * OverflowForecast.MAX_S && changeAtMs == Times.NEVER) {
        return Double.POSITIVE_INFINITY;
      }
      boolean reached = takesMs <= changeAtMs - atMs;
      double part = reached ? 1 : (changeAtMs - atMs) / takesMs;
      levelM = reached ? toM : levelM + part * (toM - levelM);
      volumeM3 += part * roomM3;
      atMs = reached ? atMs + Math.round(takesMs) : changeAtMs;
    }
    return (atMs - now.image().nowMs()) / 1000.0;
  }

  /** Returns when time alone next changes the pumping. */
  private long startWhatIsDue() {
    boolean high = now.demand().high() || levelM >= station.highLevelM() || levelM >= highFloatM;
    int wanted = Math.max(now.demand().pumps(), stagesReached());
    wanted = levelM >= highFloatM ? Math.max(wanted, station.demand().backup().pumps()) : wanted;
    long changeAtMs = Times.NEVER;
    if (high && wanted >= now.demand().stages().size()) {
      highSinceMs = Math.min(highSinceMs, atMs);
      long sparesAtMs = Math.min(Times.NEVER, highSinceMs + station.demand().spareDelayMs());
      wanted = sparesAtMs <= atMs ? liftsAtMs.length : wanted;
      changeAtMs = sparesAtMs <= atMs ? changeAtMs : sparesAtMs;
    }
    lineup = lineup.with(limits(high, wanted > 0));
    endOwnLevelRuns();
    while (lineup.count(Lineup::isServing) < wanted) {
      ComingStarts.Start start = starts.next(lineup, now.demand(), high, atMs);
      if (start == null || start.atMs() > atMs) {
        changeAtMs = start == null ? changeAtMs : Math.min(changeAtMs, start.atMs());
        break;
      }
      lineup = start.made(lineup);
      liftsAtMs[start.pump()] =
          Math.min(
              liftsAtMs[start.pump()], atMs + lagMs + openingMs(station.pumps().get(start.pump())));
    }
    for (long fromMs : liftsAtMs) {
      changeAtMs = fromMs > atMs ? Math.min(changeAtMs, fromMs) : changeAtMs;
    }
    return changeAtMs;
  }

  private int stagesReached() {
    int reached = 0;
    for (Stage stage : now.demand().stages()) {
      reached += levelM >= stage.startM() ? 1 : 0;
    }
    return reached;
  }

  /** A low-flow or sump pump stops at its high cut-off. */
  private void endOwnLevelRuns() {
    boolean mainPumps = lineup.count(Lineup::isServing) > 0;
    for (int index = 0; index < liftsAtMs.length; index++) {
      Pump pump = lineup.pump(index);
      OwnLevelCall call = pump.ownLevelCall().next(station.pumps().get(index), levelM, mainPumps);
      if (call == OwnLevelCall.CUT_OFF && pump.motor().called() && pump.mode() == Mode.AUTO) {
        lineup = lineup.with(index, pump.stopped(atMs));
        liftsAtMs[index] = Times.NEVER;
      }
    }
  }

  /** A profile's limit may yield to high water, and a generator that has not failed will start. */
  private RunLimits limits(boolean high, boolean pumpWanted) {
    RunLimits was = lineup.limits();
    Power power = now.power();
    SetpointProfile profile = station.profiles().get(now.profile().active());
    boolean lifted = high && profile.yields(now.image(), power.isOnGeneratorSide());
    int maxElectric = was.maxElectric();
    long poweredAtMs = was.poweredAtMs();
    GeneratorSettings set = station.power().generator();
    if (set != null && poweredAtMs == Times.NEVER && pumpWanted) {
      boolean toMains = power.mains().isGood() && !power.isOnGeneratorSide();
      if (toMains || !power.generator().failed()) {
        maxElectric = toMains ? liftsAtMs.length : set.maxPumps();
        poweredAtMs = atMs + set.transferMs() + (toMains ? 0 : untilReadyMs(set));
      }
    }
    return new RunLimits(
        lifted ? Math.max(was.maxRunning(), station.dispatch().maxRunning()) : was.maxRunning(),
        maxElectric,
        was.bootedAtMs(),
        poweredAtMs,
        was.outage(),
        was.ioWaitUntilMs(),
        was.supplyKnown(),
        was.likelyOutage(),
        was.failedWithPower());
  }

  private long untilReadyMs(GeneratorSettings set) {
    Generator generator = now.power().generator();
    return switch (generator.phase()) {
      case READY -> 0;
      case WARMING -> Math.max(0, generator.sinceMs() + set.warmUpMs() - atMs);
      case OFF, CRANKING, COOLING, RESTING, GIVEN_UP ->
          Math.max(0, now.power().mains().sinceMs() + set.startDelayMs() - atMs) + set.warmUpMs();
    };
  }

  private double outflowM3s(double atM) {
    double towardsFull =
        fullSpeedM <= now.levelM()
            ? 1
            : Math.min(1, (atM - now.levelM()) / (fullSpeedM - now.levelM()));
    double[] speeds = new double[liftsAtMs.length];
    for (int pump = 0; pump < speeds.length; pump++) {
      double speed = now.meter().speed(pump) > 0 ? now.meter().speed(pump) : 1;
      boolean follows = lineup.pump(pump).motor().called();
      speeds[pump] = liftsAtMs[pump] > atMs ? 0 : speed + (follows ? towardsFull * (1 - speed) : 0);
    }
    return now.meter().outflowM3s(station.meter().hydraulics(), station.pumps(), atM, speeds);
  }

  /** The next level at which something switches. */
  private double nextSwitchM() {
    double nextM = nearerAbove(nearerAbove(Double.MAX_VALUE, highFloatM), station.highLevelM());
    for (Stage stage : now.demand().stages()) {
      nextM = nearerAbove(nextM, stage.startM());
    }
    return nextM;
  }

  private double nearerAbove(double oneM, double otherM) {
    return otherM > levelM && otherM < oneM ? otherM : oneM;
  }

  /** The drives that run now are at full speed by this level. */
  private double fullSpeedM() {
    SpeedSettings speed = station.speed();
    SpeedSettings.ConstantLevel loop = speed == null ? null : speed.constantLevel();
    double byBandM = Math.min(station.highLevelM(), nextSwitchM());
    return loop == null ? byBandM : Math.min(byBandM, loop.levelM() + loop.bandM());
  }

  private long liftsAtMs(int index) {
    Pump pump = lineup.pump(index);
    if (pump.maintenance() != null && pump.selector().panel() != Mode.HAND) {
      return Times.NEVER;
    }
    boolean stopping = pump.motor().stopping() && pump.protection().lockout() == null;
    if (now.meter().speed(index) > 0 && !stopping) {
      return atMs;
    }
    // A called pump that lifts nothing counts only while it may yet be starting.
    PumpSettings its = station.pumps().get(index);
    DischargeValveSettings valve = its.valve();
    long startedAtMs = pump.motor().startedAtMs();
    long allowedMs =
        its.feedbackTimeoutMs() + (valve == null ? 0 : valve.openAfterMs() + valve.closingMs());
    return pump.motor().called() && atMs <= startedAtMs + allowedMs
        ? startedAtMs + openingMs(its)
        : Times.NEVER;
  }

  private static long openingMs(PumpSettings pump) {
    DischargeValveSettings valve = pump.valve();
    return valve == null
        ? 0
        : valve.openAfterMs() + (valve.isValve() ? Math.round(HALF_OPEN * valve.closingMs()) : 0);
  }
}
