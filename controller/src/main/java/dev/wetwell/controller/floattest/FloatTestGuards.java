package dev.wetwell.controller.floattest;

import dev.wetwell.controller.demand.Demand;
import dev.wetwell.controller.dispatch.Lineup;
import dev.wetwell.controller.floattest.FloatTestRun.Phase;
import dev.wetwell.controller.forecast.OverflowForecast;
import dev.wetwell.controller.instrument.FloatSettings;
import dev.wetwell.controller.instrument.LevelSettings;
import dev.wetwell.controller.instrument.Transducer;
import dev.wetwell.controller.level.LevelState;
import dev.wetwell.controller.meter.Meter;
import dev.wetwell.controller.power.Power;
import dev.wetwell.controller.profile.ProfileChoice;
import dev.wetwell.controller.pump.Mode;
import dev.wetwell.controller.pump.Pump;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.signal.Bit;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.controller.unit.Durations;
import dev.wetwell.controller.unit.Measure;
import dev.wetwell.controller.unit.UnitSystem;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** All that keeps a float test from beginning, or from going on. Each gives its cause in words. */
final class FloatTestGuards {
  /** The pumps must be able to turn this many times the inflow, without any one of them. */
  private static final double MARGIN = 1.5;

  /** A little more, so that a test does not begin only to give up. */
  private static final double MARGIN_TO_BEGIN = 1.65;

  private static final double MARGIN_WHILE_FALLING = 1.25;

  /** The inflow's estimate swings for a while after a pump has started. */
  private static final long SWAMPED_MS = 15_000;

  private static final long MAX_STILL_MS = 300_000;
  private static final long MIN_STILL_MS = 3000;

  /** Water that moves steadily has left the band well before it has moved this many. */
  private static final double STILL_BANDS = 2.5;

  private final FloatTestSettings settings;
  private final OverflowForecast forecast;
  private final LevelSettings instruments;
  private final UnitSystem units;

  /** From the water's passing a float to a pump's lifting it, where all take their longest. */
  private final long lagMs;

  FloatTestGuards(
      FloatTestSettings settings, OverflowForecast forecast, UnitSystem units, long scanMs) {
    this.settings = settings;
    this.forecast = forecast;
    this.units = units;
    instruments = forecast.instruments();
    lagMs =
        2 * scanMs
            + instruments.filterMs()
            + instruments.floats().stream().mapToLong(FloatSettings::debounceMs).max().orElse(0)
            + forecast.pumps().stream().mapToLong(PumpSettings::feedbackTimeoutMs).max().orElse(0);
  }

  /** Why this station can never be tested. */
  Optional<String> unfit() {
    if (instruments.floats().isEmpty()) {
      return Optional.of("this station has no floats");
    }
    if (instruments.sensors().isEmpty()) {
      return Optional.of(
          "this station has no level transducer to measure its floats by; lift each by hand");
    }
    if (instruments.floats().stream().anyMatch(each -> settings.reaches(each, instruments))) {
      return spendsTheStarts();
    }
    return Optional.of(
        "the test may take the water only from %s to %s, which is under design high water, and cannot reach %s; test by hand"
            .formatted(
                level(settings.floorM()),
                level(settings.ceilingM()),
                instruments.floats().stream()
                    .map(each -> each.id() + " at " + level(each.atM()))
                    .collect(Collectors.joining(" or "))));
  }

  /**
   * The pump-down at its end may start every pump. Unless high water overrides their cycle times,
   * those must be over before the pumps can have emptied the well, and a storm filled it again.
   */
  private Optional<String> spendsTheStarts() {
    List<PumpSettings> pumps =
        forecast.pumps().stream().filter(PumpSettings::servesStages).toList();
    double wellM3 =
        forecast.storage().volumeM3(settings.ceilingM())
            - forecast.storage().volumeM3(forecast.demand().lowestStopM());
    double refilledMs = 2000 * wellM3 / pumps.stream().mapToDouble(PumpSettings::capacityM3s).sum();
    return when(
        !forecast.dispatch().highLevelOverridesCycle()
            && pumps.stream().anyMatch(pump -> pump.minCycleMs() > refilledMs),
        "a storm after the test could find every pump within its cycle time, which high water does not override at this station; test by hand");
  }

  /** Why no test is armed. */
  Optional<String> obstacle(FloatTestScene now) {
    return unfit()
        .or(() -> otherWork(now))
        .or(() -> trouble(now, 0))
        .or(() -> tooFewPumps(now.station().lineup()))
        .or(() -> floatOverTheReading(now));
  }

  /** Why an armed test waits. It would have to raise the water to {@code topM}. */
  Optional<String> waitsFor(FloatTestScene now, double topM) {
    Meter meter = now.station().meter();
    Demand demand = now.station().demand();
    if (demand.high() || demand.callsStandby() || now.nowMs() < demand.backupUntilMs()) {
      return Optional.of("the water is high, or the high float's run is not over");
    }
    if (!meter.isSettled()) {
      return Optional.of("the inflow is not known yet");
    }
    double roomM3 = forecast.storage().volumeM3(topM) - meter.storedM3();
    if (1000 * roomM3 > meter.inflowM3s() * settings.limitMs()) {
      return Optional.of(
          "an inflow of %s would not raise the water to %s within %s"
              .formatted(flow(meter), level(topM), Durations.show(settings.limitMs())));
    }
    return tooMuchInflow(now, topM, MARGIN_TO_BEGIN);
  }

  /** What makes any phase unsafe, or spoils its measurements. */
  Optional<String> trouble(FloatTestScene now, int fitPumps) {
    return supply(now.station().power())
        .or(() -> instruments(now))
        .or(() -> pumps(now.station().lineup(), fitPumps))
        .or(() -> profile(now.station().profile()));
  }

  /** What is no trouble, but takes precedence over holding the pumps back. */
  Optional<String> otherWork(FloatTestScene now) {
    if (now.isUnderMaintenance()) {
      return Optional.of("the station or a pump is under maintenance");
    }
    if (now.level().simulation().isOn()) {
      return Optional.of("the level is simulated");
    }
    return when(now.emptying(), "a pump-down or a flush is under way");
  }

  Optional<String> tooMuchInflow(FloatTestScene now, double topM) {
    return tooMuchInflow(now, topM, MARGIN);
  }

  /** Follows the reading. Pumps that are still stopping may hold the water still. */
  LevelWatch watched(FloatTestRun run, FloatTestScene now) {
    LevelWatch watch = run.watch();
    Meter meter = now.station().meter();
    double levelM = now.station().levelM();
    boolean rising = run.phase() == Phase.RISING;
    if (Double.isNaN(watch.atM())
        || Math.abs(levelM - watch.atM()) > bandM(now)
        || (rising && now.station().lineup().count(pump -> pump.motor().called()) > 0)) {
      double netM3s = meter.inflowM3s() - (rising ? 0 : meter.outflowM3s());
      watch = new LevelWatch(levelM, now.nowMs(), netM3s, watch.swampedSinceMs());
    }
    return watch.swamped(
        run.phase() == Phase.FALLING
            && !forecast.holds(now.station(), MARGIN_WHILE_FALLING, settings.peakM()),
        now.nowMs());
  }

  /** Whether the water does not do what this phase expects of it. */
  Optional<String> outOfHand(FloatTestRun run, FloatTestScene now) {
    LevelWatch watch = run.watch();
    if (now.nowMs() - watch.sinceMs() > stillLimitMs(run, now)) {
      return Optional.of("the level stands still at " + level(watch.atM()));
    }
    if (now.station().levelM() >= settings.peakM()) {
      return Optional.of("the water has reached " + level(settings.peakM()));
    }
    return when(
        now.nowMs() - watch.swampedSinceMs() >= SWAMPED_MS,
        "the pumps are not bringing the water down against the inflow");
  }

  /** One bit for each main pump that can be counted on. */
  int fitPumps(Lineup lineup) {
    int fit = 0;
    for (int index = 0; index < lineup.pumps().size(); index++) {
      Pump pump = lineup.pump(index);
      boolean sound =
          pump.isAvailable()
              && pump.mode() == Mode.AUTO
              && !pump.protection().awaitsAGoodRun()
              && !pump.protection().lastResort();
      fit |= sound && forecast.pumps().get(index).servesStages() ? 1 << index : 0;
    }
    return fit;
  }

  /**
   * Behind a reading that has stuck, the water goes on. It may use up only half of the room that is
   * left: above it while the pumps are held back, and below it while only the test runs one.
   */
  private long stillLimitMs(FloatTestRun run, FloatTestScene now) {
    LevelWatch watch = run.watch();
    boolean rising = run.phase() == Phase.RISING && watch.netM3s() > 0;
    boolean drawing = run.lowering() && now.station().demand().pumps() == 0 && watch.netM3s() < 0;
    if (!rising && !drawing) {
      return MAX_STILL_MS;
    }
    double roomM = rising ? settings.peakM() - watch.atM() : watch.atM() - settings.floorM();
    double allowedM = Math.max(roomM / 2, STILL_BANDS * bandM(now));
    double allowedM3 =
        forecast.storage().volumeM3(watch.atM() + (rising ? allowedM : -allowedM))
            - forecast.storage().volumeM3(watch.atM());
    return Math.round(
        Math.max(MIN_STILL_MS, Math.min(MAX_STILL_MS, 1000 * allowedM3 / watch.netM3s())));
  }

  private Optional<String> tooMuchInflow(FloatTestScene now, double topM, double margin) {
    Lineup lineup = now.station().lineup();
    int fit = fitPumps(lineup);
    IntStream missing =
        Integer.bitCount(fit) > 1
            ? IntStream.range(0, lineup.pumps().size()).filter(index -> (fit & 1 << index) != 0)
            : IntStream.of(-1);
    return missing
            .mapToObj(pump -> new OverflowForecast.Release(topM, lagMs, pump))
            .allMatch(
                release -> forecast.recovers(now.station(), release, margin, settings.peakM()))
        ? Optional.empty()
        : Optional.of(
            "an inflow of %s is too much for the pumps that are ready to be sure of keeping the water under %s"
                .formatted(flow(now.station().meter()), level(settings.peakM())));
  }

  private static Optional<String> supply(Power power) {
    return when(
        power.source() != Power.Source.MAINS || !power.mains().isGood(),
        "the station is not on mains power");
  }

  private Optional<String> instruments(FloatTestScene now) {
    LevelState level = now.level();
    if (!level.level().trusted() || level.level().quality() != Quality.GOOD) {
      return Optional.of("no transducer gives a good level");
    }
    if (level.test() != null) {
      return Optional.of("the level stands still, and is being tested");
    }
    if (transducer(now).hasJustJumped(instruments, now.nowMs())) {
      return Optional.of("the level has jumped");
    }
    return IntStream.range(0, instruments.floats().size())
        .filter(place -> level.floats().wet(place) == Bit.UNKNOWN)
        .mapToObj(place -> "float " + instruments.floats().get(place).id() + " cannot be read")
        .findFirst();
  }

  private Optional<String> pumps(Lineup lineup, int countedOn) {
    int lost = countedOn & ~fitPumps(lineup);
    for (int index = 0; index < lineup.pumps().size(); index++) {
      Pump pump = lineup.pump(index);
      String id = forecast.pumps().get(index).id();
      if (pump.mode() == Mode.HAND) {
        return Optional.of(id + " is in Hand");
      }
      if ((lost & 1 << index) != 0) {
        return Optional.of(
            id
                + (pump.protection().lockout() != null
                    ? " has tripped"
                    : " is no longer available"));
      }
    }
    return Optional.empty();
  }

  /** One pump must be there to stand in for another, unless the station has only one. */
  private Optional<String> tooFewPumps(Lineup lineup) {
    long needed = Math.min(2, forecast.pumps().stream().filter(PumpSettings::servesStages).count());
    int fit = Integer.bitCount(fitPumps(lineup));
    return fit >= needed
        ? Optional.empty()
        : Optional.of(
            "it needs %s in Auto and free of faults, and has %s"
                .formatted(
                    needed == 1 ? "its main pump" : "two main pumps", fit == 0 ? "none" : "one"));
  }

  /**
   * A profile that an input or a person has chosen may mean a storm; one of the clock's does not.
   */
  private Optional<String> profile(ProfileChoice choice) {
    if (choice.active() > 0 && choice.chosenBy() != ProfileChoice.Chooser.SCHEDULE) {
      return Optional.of(
          "the profile " + forecast.profiles().get(choice.active()).name() + " is in force");
    }
    return when(choice.keepsOut(), "an input asks for another profile");
  }

  private Optional<String> floatOverTheReading(FloatTestScene now) {
    return IntStream.range(0, instruments.floats().size())
        .filter(place -> now.level().floats().wet(place).isOn())
        .filter(
            place ->
                now.level().floats().floats().get(place).changingSinceMs() > now.nowMs()
                    && now.water().higherM()
                        < instruments.floats().get(place).atM() - settings.toleranceM())
        .mapToObj(
            place ->
                "float %s is up, though the transducer puts the water under it"
                    .formatted(instruments.floats().get(place).id()))
        .findFirst();
  }

  private double bandM(FloatTestScene now) {
    return transducer(now).bandM(instruments);
  }

  private static Transducer transducer(FloatTestScene now) {
    return now.level().sensors().get(now.level().level().sensor()).transducer();
  }

  private static Optional<String> when(boolean holds, String cause) {
    return holds ? Optional.of(cause) : Optional.empty();
  }

  private String level(double elevationM) {
    return units.show(Measure.LEVEL, elevationM);
  }

  private String flow(Meter meter) {
    return units.show(Measure.FLOW, meter.inflowM3s());
  }
}
