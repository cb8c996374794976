package dev.wetwell.controller.floattest;

import dev.wetwell.controller.demand.Demand;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.event.EventLog;
import dev.wetwell.controller.floattest.FloatTestRun.Phase;
import dev.wetwell.controller.forecast.OverflowForecast;
import dev.wetwell.controller.instrument.FloatSettings;
import dev.wetwell.controller.instrument.LevelSettings;
import dev.wetwell.controller.signal.Times;
import dev.wetwell.controller.unit.Durations;
import dev.wetwell.controller.unit.UnitSystem;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes a float test through its phases. Trouble ends it in the same scan, so that the pumps and
 * the alarms are as ever. Where it is only called off, it lasts until its high water is down.
 */
public final class FloatTestRules {
  /** How long a commanded test waits for an inflow that will do. */
  static final long ARMED_MS = 600_000;

  private static final long REFILL_MS = 1_800_000;

  /** A scheduled test that could not begin looks again after this. */
  private static final long LOOK_AGAIN_MS = 600_000;

  /** One that had to give up leaves the weather, or the crew, this long. */
  private static final long RETRY_MS = 4 * 3_600_000L;

  private static final String SUBJECT = "station";

  private final FloatTestSettings settings;
  private final LevelSettings instruments;
  private final WaterAlarmLimits alarms;
  private final FloatTestGuards guards;
  private final FloatsAhead ahead;
  private final FloatTestWords words;

  /**
   * What a test must be clear of before it ends, or it would leave an alarm behind.
   *
   * @param lowM NaN where there is no low alarm
   * @param delayMs how long the high float counts as high water after it has dropped
   */
  public record WaterAlarmLimits(double lowM, long delayMs) {}

  public FloatTestRules(
      FloatTestSettings settings,
      OverflowForecast forecast,
      WaterAlarmLimits alarms,
      UnitSystem units,
      ZoneId zone,
      long scanMs) {
    this.settings = settings;
    this.alarms = alarms;
    instruments = forecast.instruments();
    guards = new FloatTestGuards(settings, forecast, units, scanMs);
    ahead = new FloatsAhead(settings, instruments);
    words = new FloatTestWords(settings, units, zone, guards, ahead);
  }

  /** Whether {@link #next} has anything to do. In most scans it has not. */
  public boolean isBusy(FloatTesting testing) {
    return testing.isOn()
        || testing.run().isGivenUp()
        || testing.turn().isOwed()
        || settings.schedule() != null;
  }

  public FloatTesting next(FloatTesting before, FloatTestScene now, EventLog log) {
    FloatTesting testing =
        before.with(before.turn().next(settings.schedule(), now.clock(), now.nowMs()));
    return switch (testing.phase()) {
      case IDLE ->
          testing.run().isGivenUp() ? ended(testing, now, log) : bySchedule(testing, now, log);
      case ARMED -> whileArmed(testing, now, log);
      case RISING, FALLING, REFILLING -> underWay(testing, now, log);
    };
  }

  /** Why none can be armed now. */
  public Optional<String> refusal(FloatTesting testing, FloatTestScene now) {
    return testing.isOn() || testing.run().isGivenUp()
        ? Optional.of("one is under way already")
        : guards.obstacle(now);
  }

  /** Only where there is no {@link #refusal}. */
  public FloatTesting armed(FloatTesting testing, String who, long nowMs) {
    return testing.with(FloatTestRun.armed(who, nowMs + ARMED_MS));
  }

  /** A scheduled test that somebody has cancelled does not come back before its next time. */
  public FloatTesting cancelled(FloatTesting testing) {
    return testing
        .with(testing.run().givenUp("it was cancelled"))
        .with(testing.turn().putOff(Times.NEVER));
  }

  public FloatTestGuide guide(FloatTesting testing, FloatTestScene now) {
    return words.guide(testing, now, refusal(testing, now));
  }

  private FloatTesting bySchedule(FloatTesting testing, FloatTestScene now, EventLog log) {
    if (now.nowMs() < testing.turn().tryAtMs()) {
      return testing;
    }
    Optional<String> why = guards.obstacle(now).or(() -> waitsFor(now));
    if (why.isEmpty()) {
      return begun(testing.with(testing.turn().putOff(now.nowMs() + RETRY_MS)), null, now, log);
    }
    if (testing.turn().cameAtMs() == now.nowMs()) {
      log.add(SUBJECT, Event.Kind.CHORE, "the scheduled float test is put off: " + why.get());
    }
    return testing.with(testing.turn().putOff(now.nowMs() + LOOK_AGAIN_MS));
  }

  private FloatTesting whileArmed(FloatTesting testing, FloatTestScene now, EventLog log) {
    FloatTestRun run = testing.run();
    Optional<String> obstacle = guards.obstacle(now);
    if (run.isGivenUp() || obstacle.isPresent()) {
      return givenUp(testing, obstacle.orElse(run.givenUp()), now, log);
    }
    Optional<String> wait = waitsFor(now);
    if (wait.isEmpty()) {
      return begun(testing, run.by(), now, log);
    }
    return now.nowMs() < run.untilMs() ? testing : givenUp(testing, wait.get(), now, log);
  }

  private Optional<String> waitsFor(FloatTestScene now) {
    return guards.waitsFor(now, ahead.topM(ahead.unseen(), now));
  }

  private FloatTesting begun(
      FloatTesting testing, @Nullable String by, FloatTestScene now, EventLog log) {
    log.add(
        SUBJECT, Event.Kind.CHORE, "float test begun" + (by == null ? ", by its schedule" : ""));
    FloatTestRun run =
        new FloatTestRun(
            Phase.RISING,
            by,
            now.nowMs() + settings.limitMs(),
            guards.fitPumps(now.station().lineup()),
            "",
            false,
            ahead.unseen(),
            LevelWatch.NONE);
    return underWay(testing.with(run), now, log);
  }

  private FloatTesting underWay(FloatTesting before, FloatTestScene now, EventLog log) {
    Optional<String> trouble = guards.trouble(now, before.run().fitPumps());
    if (trouble.isPresent()) {
      return givenUp(before, trouble.get(), now, log);
    }
    FloatTesting testing = observed(before, now);
    if (testing.phase() == Phase.REFILLING) {
      return whileRefilling(testing, now, log);
    }
    trouble = guards.outOfHand(testing.run(), now);
    if (trouble.isPresent()) {
      return givenUp(testing, trouble.get(), now, log);
    }
    return testing.phase() == Phase.RISING
        ? whileRising(testing, now, log)
        : whileFalling(testing, now, log);
  }

  /** A failure is a result at once, so that its alarm does not wait for the end of the test. */
  private FloatTesting observed(FloatTesting testing, FloatTestScene now) {
    FloatTestRun run = testing.run();
    List<FloatProof> floats =
        IntStream.range(0, run.floats().size())
            .mapToObj(
                place ->
                    run.floats()
                        .get(place)
                        .next(
                            now.level().floats().floats().get(place),
                            now.water(),
                            run.phase() != Phase.RISING,
                            settings.toleranceM()))
            .toList();
    List<FloatProof> failed =
        IntStream.range(0, floats.size())
            .filter(place -> floats.get(place).hasFailed() && !run.floats().get(place).hasFailed())
            .mapToObj(floats::get)
            .toList();
    FloatTesting seen = testing.with(run.seeing(floats, guards.watched(run, now)));
    return failed.isEmpty() ? seen : recorded(seen, failed, now);
  }

  private FloatTesting whileRising(FloatTesting testing, FloatTestScene now, EventLog log) {
    FloatTestRun run = testing.run();
    if (run.doubtsTheLevel()) {
      return givenUp(testing, "a float puts the water higher than the transducer does", now, log);
    }
    Optional<String> tooMuch = guards.tooMuchInflow(now, ahead.topM(run.floats(), now));
    if (tooMuch.isPresent()) {
      return givenUp(testing, tooMuch.get(), now, log);
    }
    boolean atTheTop =
        ahead.toRise(run.floats(), now, settings.ceilingM()).isEmpty()
            || now.water().higherM() >= settings.ceilingM()
            || now.nowMs() < now.station().demand().backupUntilMs();
    if (!atTheTop && !run.isGivenUp()) {
      String cause =
          guards.otherWork(now).orElse(now.nowMs() < run.untilMs() ? "" : tooSlow("rise"));
      if (cause.isEmpty()) {
        return testing;
      }
      log.add(SUBJECT, Event.Kind.CHORE, "float test given up: " + cause);
      run = run.givenUp(cause);
    }
    return whileFalling(
        testing.with(run.entering(Phase.FALLING, now.nowMs() + settings.limitMs())), now, log);
  }

  private FloatTesting whileFalling(FloatTesting testing, FloatTestScene now, EventLog log) {
    FloatTestRun run = testing.run();
    if (now.nowMs() >= run.untilMs()) {
      return givenUp(testing, tooSlow("fall"), now, log);
    }
    if (now.isUnderMaintenance() && !run.isGivenUp()) {
      run = run.givenUp(guards.otherWork(now).orElseThrow());
    }
    boolean lowering =
        !run.isGivenUp()
            && !ahead.toFall(run.floats(), now).isEmpty()
            && now.water().lowerM() > settings.floorM()
            && !now.station().demand().cutOff();
    boolean debouncing = run.floats().stream().anyMatch(each -> !Double.isNaN(each.contactM()));
    if (lowering || debouncing || (testing.explainsHighWater() && !isHighWaterOver(now))) {
      return testing.with(run.lowering(lowering));
    }
    return whileRefilling(
        testing.with(run.entering(Phase.REFILLING, now.nowMs() + REFILL_MS)), now, log);
  }

  private FloatTesting whileRefilling(FloatTesting testing, FloatTestScene now, EventLog log) {
    FloatTestRun run = testing.run();
    double startM = now.station().demand().stages().get(0).startM();
    boolean low =
        now.water().lowerM() <= alarms.lowM() || now.level().belowLowFloat(instruments).isOn();
    boolean awaited = !run.isGivenUp() && !ahead.toRise(run.floats(), now, startM).isEmpty();
    return (low || awaited) && now.station().levelM() < startM && now.nowMs() < run.untilMs()
        ? testing
        : ended(testing, now, log);
  }

  /** The water rises on for a while after the pumps are let go. */
  private boolean isHighWaterOver(FloatTestScene now) {
    Demand demand = now.station().demand();
    return !demand.high()
        && !demand.callsStandby()
        && now.nowMs() - demand.highFloatAtMs() > alarms.delayMs()
        && (demand.pumps() == 0 || now.station().meter().isFalling());
  }

  /** Trouble that comes after the last measurement that matters spoils nothing. */
  private FloatTesting givenUp(
      FloatTesting testing, String cause, FloatTestScene now, EventLog log) {
    FloatTestRun run = testing.run();
    boolean keepsItsCause = run.isGivenUp() || run.phase() == Phase.REFILLING;
    return ended(keepsItsCause ? testing : testing.with(run.givenUp(cause)), now, log);
  }

  private FloatTesting ended(FloatTesting testing, FloatTestScene now, EventLog log) {
    FloatTestRun run = testing.run();
    FloatTesting recorded =
        recorded(
            testing, run.floats().stream().filter(each -> counts(each, testing)).toList(), now);
    String outcome = words.outcome(run);
    log.add(
        SUBJECT,
        Event.Kind.TEST,
        "float test by " + (run.by() == null ? "its schedule" : run.by()) + " " + outcome);
    FloatTestTurn turn = testing.turn();
    return new FloatTesting(
        FloatTestRun.NONE,
        recorded.results(),
        run.isGivenUp()
            ? turn.putOff(Math.max(turn.tryAtMs(), now.nowMs() + RETRY_MS))
            : turn.done(),
        outcome,
        now.wallMs());
  }

  /** Half a test does not clear a float that has failed, perhaps in the other half. */
  private static boolean counts(FloatProof proof, FloatTesting testing) {
    boolean failedBefore =
        testing.result(proof.id()).filter(last -> last.proof().hasFailed()).isPresent();
    boolean whole = !testing.run().isGivenUp() || (proof.hasRisen() && proof.hasFallen());
    return proof.hasFailed() || (proof.hasVerdict() && (whole || !failedBefore));
  }

  /** Results are kept only of floats that the station has. */
  private FloatTesting recorded(FloatTesting testing, List<FloatProof> proofs, FloatTestScene now) {
    return testing.withResults(
        instruments.floats().stream()
            .map(FloatSettings::id)
            .flatMap(
                id ->
                    proofs.stream()
                        .filter(proof -> proof.id().equals(id))
                        .map(proof -> new FloatResult(proof, now.wallMs(), proof.hasFailed()))
                        .findFirst()
                        .or(() -> testing.result(id))
                        .stream())
            .toList());
  }

  private String tooSlow(String verb) {
    return "the water did not " + verb + " far enough in " + Durations.show(settings.limitMs());
  }
}
