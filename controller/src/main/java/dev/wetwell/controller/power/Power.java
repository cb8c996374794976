package dev.wetwell.controller.power;

import dev.wetwell.controller.calendar.Schedule;
import dev.wetwell.controller.calendar.WallClock;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.event.EventLog;
import dev.wetwell.controller.signal.InputImage;
import dev.wetwell.controller.unit.Durations;
import java.util.Locale;

/**
 * Where the motors' power comes from.
 *
 * @param sinceMs when the source last changed
 */
public record Power(
    Source source,
    long sinceMs,
    Mains mains,
    Generator generator,
    long exerciseUntilMs,
    long exercisedAtMs,
    Certainty certainty) {

  /** How far the rest of this record is known to be true. */
  public enum Certainty {
    /** A boot with nothing retained. */
    UNKNOWN,
    /** As it was before a restart. */
    REMEMBERED,
    KNOWN
  }

  /** The steps from the mains to the generator and back. */
  public enum Source {
    MAINS("on the mains"),
    NONE("no power for the motors"),
    TO_GENERATOR("transferring to the generator"),
    GENERATOR("on the generator"),
    SHEDDING("stopping the motors to return to the mains"),
    TO_MAINS("transferring to the mains");

    private final String words;

    Source(String words) {
      this.words = words;
    }

    String words() {
      return words;
    }
  }

  /** What the station asks of the supply. */
  public record Load(
      boolean pumpWanted,
      int stagePumps,
      double levelM,
      boolean motorsLive,
      boolean underMaintenance) {}

  /** A motor whose feedback sticks must not keep the station on its generator for ever. */
  private static final long MAX_SHEDDING_MS = 300_000;

  private static final long MAX_WAIT_FOR_A_PAUSE_MS = 3_600_000;

  /** Until then the generator's outputs are left as they are found. */
  public boolean isKnown() {
    return certainty == Certainty.KNOWN;
  }

  public boolean isLive() {
    return source == Source.MAINS || source == Source.GENERATOR || source == Source.SHEDDING;
  }

  /** What the transfer output should be. */
  public boolean isOnGeneratorSide() {
    return source == Source.TO_GENERATOR || source == Source.GENERATOR || source == Source.SHEDDING;
  }

  /** How many electric pumps the supply can carry, of so many in all. */
  public int maxPumps(PowerSettings settings, int pumps) {
    if (source == Source.MAINS) {
      return pumps;
    }
    GeneratorSettings set = settings.generator();
    return source == Source.GENERATOR && set != null ? set.maxPumps() : 0;
  }

  public Outage outage(PowerSettings settings) {
    return switch (source) {
      case MAINS, GENERATOR, SHEDDING -> Outage.NONE;
      case TO_GENERATOR -> Outage.TO_GENERATOR;
      case TO_MAINS -> mains.isGood() ? Outage.TO_MAINS : withoutMains(settings);
      case NONE -> withoutMains(settings);
    };
  }

  private Outage withoutMains(PowerSettings settings) {
    if (settings.generator() == null) {
      return mains.lost() ? Outage.MAINS_LOST : Outage.PHASE_FAULT;
    }
    if (generator.isToldToRun()) {
      return Outage.GENERATOR_STARTING;
    }
    return generator.failed() ? Outage.GENERATOR_FAILED : Outage.GENERATOR_IDLE;
  }

  public GeneratorStatus generatorStatus() {
    return switch (generator.phase()) {
      case OFF -> GeneratorStatus.OFF;
      case CRANKING -> GeneratorStatus.CRANKING;
      case WARMING -> GeneratorStatus.WARMING;
      case READY ->
          source == Source.GENERATOR || source == Source.SHEDDING
              ? GeneratorStatus.ON_LOAD
              : GeneratorStatus.READY;
      case COOLING -> GeneratorStatus.COOLING;
      case RESTING -> GeneratorStatus.RESTING;
      case GIVEN_UP -> GeneratorStatus.GIVEN_UP;
    };
  }

  public Power reset() {
    return new Power(
        source,
        sinceMs,
        mains,
        generator.afterReset(false),
        exerciseUntilMs,
        exercisedAtMs,
        certainty);
  }

  public Power next(
      PowerSettings settings, InputImage image, Load load, WallClock clock, EventLog log) {
    if (!isKnown() || (settings.mains() == null && settings.phaseFault() == null)) {
      return this;
    }
    long nowMs = image.nowMs();
    Mains nowMains = mains.next(settings, image);
    GeneratorSettings set = settings.generator();
    if (set == null) {
      return moved(nowMains.isGood() ? Source.MAINS : Source.NONE, nowMains, generator, nowMs, log);
    }
    // A failed exercise must not use up the tries of a real outage.
    Generator engine =
        mains.isGood() && !nowMains.isGood() ? generator.afterReset(generator.failed()) : generator;
    Power now = load.underMaintenance() ? this : exercising(set, clock, nowMs, log);
    engine =
        engine.next(
            set, nowMs < now.exerciseUntilMs || isNeeded(set, nowMains, load, nowMs), image);
    if (engine.phase() != generator.phase()) {
      log.add(
          "generator",
          Event.Kind.POWER,
          engine.phase().name().toLowerCase(Locale.ROOT).replace('_', ' '));
    }
    return now.moved(
        nextSource(set, nowMains, engine.phase() == Generator.Phase.READY, load, nowMs),
        nowMains,
        engine,
        nowMs,
        log);
  }

  private Power exercising(GeneratorSettings set, WallClock clock, long nowMs, EventLog log) {
    if (source != Source.MAINS || !Schedule.isDue(set.exercise(), clock, exercisedAtMs, nowMs)) {
      return this;
    }
    log.add(
        "generator",
        Event.Kind.POWER,
        "exercise for " + Durations.show(set.exerciseMs()) + ", off load");
    return new Power(source, sinceMs, mains, generator, nowMs + set.exerciseMs(), nowMs, certainty);
  }

  /** Once started it runs until the mains are back: one start costs less than many. */
  private boolean isNeeded(GeneratorSettings set, Mains nowMains, Load load, long nowMs) {
    if (isOnGeneratorSide()) {
      return true;
    }
    boolean waterAsks = load.pumpWanted() || load.levelM() >= set.startLevelM().orElse(Double.NaN);
    return !nowMains.isGood()
        && (generator.isToldToRun()
            || (waterAsks && nowMs - nowMains.sinceMs() >= set.startDelayMs()));
  }

  private Source nextSource(
      GeneratorSettings set, Mains nowMains, boolean ready, Load load, long nowMs) {
    long forMs = nowMs - sinceMs;
    if (isOnGeneratorSide() && !ready) {
      return Source.TO_MAINS;
    }
    return switch (source) {
      case MAINS -> nowMains.isGood() ? source : Source.NONE;
      case NONE -> nowMains.isGood() ? Source.MAINS : ready ? Source.TO_GENERATOR : source;
      case TO_GENERATOR -> forMs >= set.transferMs() ? Source.GENERATOR : source;

      case GENERATOR -> mayReturn(set, nowMains, load, nowMs) ? Source.SHEDDING : source;
      case SHEDDING ->
          !nowMains.isGood()
              ? Source.GENERATOR
              : !load.motorsLive() || forMs >= MAX_SHEDDING_MS ? Source.TO_MAINS : source;
      case TO_MAINS ->
          forMs < set.transferMs() ? source : nowMains.isGood() ? Source.MAINS : Source.NONE;
    };
  }

  /**
   * A transfer stops every pump, so it waits for a pause, unless the mains could run more of them.
   */
  private static boolean mayReturn(GeneratorSettings set, Mains nowMains, Load load, long nowMs) {
    boolean carried = load.stagePumps() > 0 && load.stagePumps() <= set.maxPumps();
    return nowMains.isGood()
        && nowMs - nowMains.sinceMs()
            >= set.returnDelayMs() + (carried ? MAX_WAIT_FOR_A_PAUSE_MS : 0);
  }

  private Power moved(Source next, Mains nowMains, Generator engine, long nowMs, EventLog log) {
    if (next != source) {
      log.add("station", Event.Kind.POWER, next.words());
    }
    return new Power(
        next,
        next == source ? sinceMs : nowMs,
        nowMains,
        engine,
        exerciseUntilMs,
        exercisedAtMs,
        certainty);
  }
}
