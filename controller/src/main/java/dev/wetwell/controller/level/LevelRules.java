package dev.wetwell.controller.level;

import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.event.EventLog;
import dev.wetwell.controller.instrument.FloatSettings;
import dev.wetwell.controller.instrument.FloatSwitch;
import dev.wetwell.controller.instrument.FloatTree;
import dev.wetwell.controller.instrument.LevelSettings;
import dev.wetwell.controller.instrument.Transducer;
import dev.wetwell.controller.signal.Bit;
import dev.wetwell.controller.signal.Debounce;
import dev.wetwell.controller.signal.InputImage;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.controller.signal.Reuse;
import dev.wetwell.controller.signal.Times;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Qualifies the instruments, checks them against each other, and chooses the one to act on. */
public final class LevelRules {
  /** A transducer that reads low agrees with the floats for part of every cycle. */
  private static final long READS_LOW_MEMORY_MS = 1_800_000;

  /** A still level is suspect once inflow and pumping would have to match to one part in this. */
  private static final double CLOSE_MATCH = 500;

  private final LevelSettings settings;
  private final StageStorage storage;
  private final Elevations elevations;
  private final LevelCrossCheck crossCheck;

  /**
   * The lowest stop of any profile, the lowest that a pump-down goes, the high alarm and the
   * overflow.
   */
  public record Elevations(
      double lowestStopM, double lowestPumpedM, double highM, double overflowM) {}

  public LevelRules(LevelSettings settings, StageStorage storage, Elevations elevations) {
    this.storage = storage;
    this.settings = settings;
    this.elevations = elevations;
    crossCheck = new LevelCrossCheck(settings, storage, elevations);
  }

  public Elevations elevations() {
    return elevations;
  }

  /** The level by which, on the water balance, the highest float is overdue; NaN without one. */
  public double overdueM() {
    return crossCheck.overdueM();
  }

  public LevelState next(LevelState before, InputImage image, PumpOutflow pumping, EventLog log) {
    long nowMs = image.nowMs();
    List<Sensor> sensors = sensors(before, image, pumping);
    InstrumentSupply supply = before.supply().next(settings, sensors, image);
    FloatTree floats = before.floats().read(settings, image, supply.feedsFloats());
    InstrumentSupply suspected =
        supply.afterDrop(settings, before.floats(), floats, image, pumping.ranAtMs());
    if (suspected != supply) {
      supply = suspected;
      floats = before.floats().read(settings, image, false);
    }
    LevelSettings compared = compared(before, nowMs);
    Bit apart = apart(sensors, compared.toleranceM());
    Debounce disagree =
        before
            .disagree()
            .follow(apart, nowMs, settings.disagreeDelayMs(), settings.disagreeDelayMs());
    boolean conflicting = apart.isOn() || (disagree.on() && apart.isOff());
    Level level = choose(sensors, floats, conflicting, disagree.on());
    // No float is marked stuck while the transducers disagree, or one is under test.
    double checkedM =
        level.quality() == Quality.GOOD && !apart.isOn() && before.test() == null
            ? sensors.get(level.sensor()).transducer().sampleM()
            : Double.NaN;
    LevelState read =
        new LevelState(
            sensors,
            floats.checked(compared, checkedM, nowMs),
            supply,
            disagree,
            level,
            before.balance(),
            before.stallCheck(),
            before.calibrations(),
            before.simulation());
    LevelState state = crossCheck.next(before, read, pumping, nowMs);
    if (!Reuse.isSame(state.sensors(), sensors)) {
      state = state.with(choose(state.sensors(), floats, false, false));
    }
    if (state.level().source() != before.level().source()
        || isFailover(before.level(), state.level())) {
      log.add("station", Event.Kind.LEVEL_SOURCE, describe(state.level()));
    }
    return state;
  }

  /** The level's source in words. */
  public String describe(Level level) {
    return switch (level.source()) {
      case SENSOR -> "level from " + settings.sensors().get(level.sensor()).id();
      case FLOATS -> "level from the floats";
      case HIGH_FLOAT -> "level from the high float alone";
      case NONE -> "no level information";
    };
  }

  private boolean isFailover(Level before, Level now) {
    return now.sensor() != before.sensor()
        && (now.quality() == Quality.GOOD || before.quality() == Quality.GOOD);
  }

  private List<Sensor> sensors(LevelState before, InputImage image, PumpOutflow pumping) {
    return switch (before.sensors().size()) {
      case 0 -> List.of();
      case 1 -> List.of(sensor(0, before, Double.NaN, image, pumping));
      default ->
          List.of(
              sensor(
                  0, before, comparableM(before.sensors().get(1), image.nowMs()), image, pumping),
              sensor(
                  1, before, comparableM(before.sensors().get(0), image.nowMs()), image, pumping));
    };
  }

  /** NaN for a reading that has just jumped, since that does not show that the water moved. */
  private double comparableM(Sensor sensor, long nowMs) {
    return sensor.transducer().hasJustJumped(settings, nowMs) ? Double.NaN : liveM(sensor);
  }

  private static double liveM(Sensor sensor) {
    return sensor.isSound() ? sensor.transducer().levelM() : Double.NaN;
  }

  private Sensor sensor(
      int index, LevelState before, double otherM, InputImage image, PumpOutflow pumping) {
    Sensor was = before.sensors().get(index);
    Transducer transducer =
        was.transducer()
            .next(
                before.calibrations().of(index).applied(settings.sensors().get(index)),
                settings.filterMs(),
                image);
    if (!transducer.isLive()) {
      return new Sensor(transducer, was.frozenCheck(), was.readsLow(), was.emptyWellReading());
    }
    LevelSettings compared = compared(before, image.nowMs());
    long floatMovedAtMs = Times.NEVER;
    int wetAbove = 0;
    for (int place = 0; place < settings.floats().size(); place++) {
      FloatSwitch each = before.floats().floats().get(place);
      FloatSettings its = settings.floats().get(place);
      // One that is still in its debounce is only late.
      if (image.bit(its.input()) == each.wet()
          && each.contradicts(its, transducer.sampleM(), compared.toleranceM())) {
        floatMovedAtMs =
            floatMovedAtMs == Times.NEVER
                ? each.movedAtMs()
                : Math.max(floatMovedAtMs, each.movedAtMs());
        wetAbove += each.wet().isOn() ? 1 : 0;
      }
    }
    FrozenSignalCheck.Evidence evidence =
        new FrozenSignalCheck.Evidence(
            transducer.bandM(settings),
            otherM,
            floatMovedAtMs,
            pumping.pumps(),
            pumping.regulated(),
            () -> suspectAfterMs(transducer.levelM(), pumping.flowM3s()),
            maySpill(transducer.levelM(), was.frozenCheck().sinceMs(), before));
    // Only wet floats overrule a moving transducer: floats without power are all dry.
    Debounce readsLow =
        was.readsLow()
            .follow(
                Bit.of(wetAbove >= (was.readsLow().on() ? 1 : 2)),
                image.nowMs(),
                settings.disagreeDelayMs(),
                READS_LOW_MEMORY_MS);
    return new Sensor(
        transducer,
        was.frozenCheck().next(compared, transducer.levelM(), evidence, image.nowMs()),
        readsLow,
        emptyWellReading(was, transducer));
  }

  /**
   * A high float that was found stuck as the water rose to the overflow does not rule out a spill.
   */
  private boolean maySpill(double levelM, long stillSinceMs, LevelState before) {
    if (levelM < elevations.highM() || !before.highFloat(settings).isOff()) {
      return levelM >= elevations.highM();
    }
    FloatSwitch high = before.floats().floats().get(settings.topFloat());
    return levelM >= elevations.overflowM() - settings.toleranceM()
        && high.isStuck()
        && high.movedAtMs() < stillSinceMs
        && before.floats().count(settings, Bit.OFF) == 0;
  }

  /** A reading that drops suddenly, or below its empty-well value, no longer reads as high. */
  private @Nullable EmptyWellReading emptyWellReading(Sensor was, Transducer now) {
    EmptyWellReading dry = was.emptyWellReading();
    boolean disproved =
        dry != null
            && dry.isInForce()
            && Math.max(
                    dry.atM(),
                    now.jumpedAtMs() == was.transducer().jumpedAtMs()
                        ? dry.atM()
                        : was.transducer().sampleM())
                > now.sampleM() + settings.toleranceM();
    return disproved ? EmptyWellReading.DISPROVED : dry;
  }

  /** In a wide well a small pump hardly moves the level. */
  private long suspectAfterMs(double levelM, double flowM3s) {
    double bandM3 = storage.volumeM3(levelM + settings.frozen().bandM()) - storage.volumeM3(levelM);
    return flowM3s > 0 ? Math.round(1000 * CLOSE_MATCH * bandM3 / flowM3s) : 0;
  }

  /** The settings by which instruments are held against each other. */
  private LevelSettings compared(LevelState state, long nowMs) {
    return settings.allowing(state.calibrations().allowanceM(nowMs));
  }

  private static Bit apart(List<Sensor> sensors, double toleranceM) {
    if (sensors.size() < 2 || !sensors.get(0).isSound() || !sensors.get(1).isSound()) {
      return Bit.UNKNOWN;
    }
    return Bit.of(Math.abs(liveM(sensors.get(0)) - liveM(sensors.get(1))) > toleranceM);
  }

  private Level choose(
      List<Sensor> sensors, FloatTree floats, boolean conflicting, boolean disagree) {
    if (conflicting) {
      // Until one is shown wrong, the higher reading is the one that cannot cause a flood.
      int higher = liveM(sensors.get(1)) > liveM(sensors.get(0)) ? 1 : 0;
      Quality quality = disagree ? Quality.UNCERTAIN : sensors.get(higher).quality();
      return new Level(Level.Source.SENSOR, higher, liveM(sensors.get(higher)), quality, true);
    }
    int best = first(sensors, Sensor::isSound);
    if (best < 0) {
      best =
          first(
              sensors,
              each -> each.transducer().isHolding() && !each.isFrozen() && !each.isRejected());
    }
    if (best < 0 && settings.floatsCanControl() && floats.count(settings, Bit.UNKNOWN) == 0) {
      return Level.without(Level.Source.FLOATS);
    }
    if (best < 0) {
      best = first(sensors, each -> each.quality() != Quality.BAD);
    }
    if (best >= 0) {
      Sensor sensor = sensors.get(best);
      return new Level(
          Level.Source.SENSOR,
          best,
          sensor.transducer().levelM(),
          sensor.quality(),
          sensor.quality() == Quality.GOOD);
    }
    boolean guarded = floats.anyWet(settings, FloatSettings.Role.HIGH) != Bit.UNKNOWN;
    return Level.without(guarded ? Level.Source.HIGH_FLOAT : Level.Source.NONE);
  }

  private static int first(List<Sensor> sensors, Predicate<Sensor> usable) {
    for (int index = 0; index < sensors.size(); index++) {
      if (usable.test(sensors.get(index))) {
        return index;
      }
    }
    return -1;
  }
}
