package dev.wetwell.hmi.acceptance;

import dev.wetwell.controller.State;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.pump.Pump;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.signal.Bit;
import dev.wetwell.controller.unit.Durations;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Picks drawdowns out of the scans: every pump at rest, then one alone at full speed, then every
 * pump at rest again, with a real and trusted level throughout.
 */
final class DrawdownWatch {
  private static final long MIN_STRETCH_MS = 10_000;
  private static final long MIN_RISE_MS = 30_000;
  private static final long MAX_RISE_MS = 120_000;

  /** Time enough for a valve to travel or a drive to ramp. */
  private static final long MAX_CHANGE_MS = 120_000;

  private static final double FULL_SPEED = 0.995;
  private static final double FULL_SPEED_READ_BACK = 0.98;
  private static final int NONE = -1;

  /** What one run showed of the pump at this place. */
  record Finding(int pump, DrawdownResult result) {}

  private final StationSettings station;
  private @Nullable LevelStretch before;
  private @Nullable LevelStretch run;
  private @Nullable LevelStretch after;

  /** The pump whose run is being followed. */
  private int pump = NONE;

  /** Whether its steady running is over. */
  private boolean ending;

  /** After a spoilt run, nothing counts until every pump is at rest. */
  private boolean spoilt = true;

  DrawdownWatch(StationSettings station) {
    this.station = station;
  }

  /** What the measurement of this pump waits for. */
  String progress(int of) {
    if (pump == of && after != null) {
      return "measuring the inflow after its run, for " + Durations.show(after.lengthMs());
    }
    if (pump == of) {
      return run == null
          ? "waiting for it to pump at full speed"
          : "measuring its run, for " + Durations.show(run.lengthMs());
    }
    return pump == NONE && before != null
        ? "measuring the inflow, for " + Durations.show(before.lengthMs())
        : "waiting for a real level, and for every pump to be at rest";
  }

  List<Finding> follow(Sighting seen) {
    State state = seen.now();
    List<Finding> found = new ArrayList<>();
    double levelM = state.level().sampleM();
    int[] live =
        IntStream.range(0, station.pumps().size())
            .filter(each -> !state.lineup().pump(each).motor().running().isOff())
            .toArray();
    String obstacle = obstacle(seen, levelM, live);
    if (after != null && (obstacle != null || live.length > 0)) {
      found.add(finish(after));
    }
    if (obstacle != null) {
      spoil(obstacle, pump == NONE && live.length == 1 && !spoilt ? live[0] : pump, found);
    } else if (live.length == 0) {
      atRest(state.nowMs(), levelM, found);
    } else if (!spoilt) {
      running(state, live[0], levelM, found);
    }
    return found;
  }

  private @Nullable String obstacle(Sighting seen, double levelM, int[] live) {
    State state = seen.now();
    if (Sighting.isSimulated(state)) {
      return "the level was simulated";
    }
    if (Double.isNaN(levelM) || !readsOn(state)) {
      return "the transducer could not be trusted throughout";
    }
    int sensor = state.level().level().sensor();
    if (sensor != seen.before().level().level().sensor()
        || seen.recalibrated(sensor, whole -> whole)) {
      return "the transducer in use, or its calibration, changed";
    }
    if (levelM >= station.meter().overflowM() - DrawdownFit.RESOLUTION_M) {
      return "the well was at its overflow";
    }
    for (int each : live) {
      if (state.lineup().pump(each).motor().running() == Bit.UNKNOWN) {
        return "it was not known which pumps ran";
      }
    }
    return live.length > 1 ? "another pump ran too" : null;
  }

  private static boolean readsOn(State state) {
    return state.level().sensors().get(state.level().level().sensor()).transducer().isLive();
  }

  private void atRest(long nowMs, double levelM, List<Finding> found) {
    if (pump != NONE && run == null) {
      spoil("it never pumped at full speed", pump, found);
    }
    spoilt = false;
    if (run == null) {
      before = extended(before, nowMs, levelM);
      return;
    }
    LevelStretch rise = extended(after, nowMs, levelM);
    after = rise;
    if (rise.lengthMs() >= riseMs(run)) {
      found.add(finish(rise));
    }
  }

  private void running(State state, int which, double levelM, List<Finding> found) {
    if (pump != NONE && pump != which) {
      spoil("another pump ran too", pump, found);
      return;
    }
    pump = which;
    boolean steady = isAtFullFlow(state, which);
    LevelStretch latest = run == null ? before : run;
    if (before == null || latest == null || before.lengthMs() < MIN_STRETCH_MS) {
      spoil("the pumps were not at rest for long enough before it started", which, found);
    } else if (state.nowMs() - latest.endMs() > MAX_CHANGE_MS || (steady && ending)) {
      spoil("it did not pump at full speed throughout", which, found);
    } else if (run != null && run.lengthMs() > LevelStretch.MAX_MS) {
      spoil("it ran for more than " + Durations.show(LevelStretch.MAX_MS), which, found);
    } else if (steady) {
      run = extended(run, state.nowMs(), levelM);
    } else {
      ending = run != null;
    }
  }

  private boolean isAtFullFlow(State state, int which) {
    PumpSettings settings = station.pumps().get(which);
    Pump its = state.lineup().pump(which);
    if (settings.drive() == null) {
      return its.isPumping();
    }
    boolean told = its.motor().called() && its.speed() >= FULL_SPEED;
    return its.isPumping()
        && (settings.hasSpeedFeedback()
            ? settings.actualSpeed(state.image()) >= FULL_SPEED_READ_BACK
            : told);
  }

  /** The rise after one run is also the rise before the next. */
  private Finding finish(LevelStretch rise) {
    LevelStretch first = Objects.requireNonNull(before);
    LevelStretch drawn = Objects.requireNonNull(run);
    DrawdownResult result;
    if (drawn.lengthMs() < MIN_STRETCH_MS) {
      result = DrawdownResult.undecided("its run was too short");
    } else if (rise.lengthMs() < MIN_STRETCH_MS) {
      result = DrawdownResult.undecided("the inflow was not measured for long enough after it");
    } else {
      result =
          DrawdownFit.of(
              station,
              pump,
              first.settled(riseMs(drawn)),
              drawn.settled(LevelStretch.MAX_MS),
              rise.settled(MAX_RISE_MS));
    }
    Finding finding = new Finding(pump, result);
    forget();
    before = rise;
    return finding;
  }

  private void spoil(String why, int whose, List<Finding> found) {
    if (whose != NONE) {
      found.add(new Finding(whose, DrawdownResult.undecided(why)));
    }
    forget();
    spoilt = true;
  }

  private void forget() {
    before = null;
    run = null;
    after = null;
    pump = NONE;
    ending = false;
  }

  private static long riseMs(LevelStretch run) {
    return Math.max(MIN_RISE_MS, Math.min(MAX_RISE_MS, run.lengthMs()));
  }

  private static LevelStretch extended(@Nullable LevelStretch stretch, long nowMs, double levelM) {
    if (stretch == null) {
      return new LevelStretch(nowMs, levelM);
    }
    stretch.add(nowMs, levelM);
    return stretch;
  }
}
