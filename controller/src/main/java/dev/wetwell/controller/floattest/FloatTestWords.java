package dev.wetwell.controller.floattest;

import dev.wetwell.controller.calendar.Schedule;
import dev.wetwell.controller.instrument.FloatSettings;
import dev.wetwell.controller.signal.Times;
import dev.wetwell.controller.unit.Durations;
import dev.wetwell.controller.unit.Measure;
import dev.wetwell.controller.unit.UnitSystem;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts a float test into words. */
record FloatTestWords(
    FloatTestSettings settings,
    UnitSystem units,
    ZoneId zone,
    FloatTestGuards guards,
    FloatsAhead ahead) {

  /** It follows "the float test". */
  String outcome(FloatTestRun run) {
    String verdict;
    if (run.floats().stream().anyMatch(FloatProof::hasFailed)) {
      verdict = run.isGivenUp() ? "failed, and was given up, as " + run.givenUp() : "failed";
    } else if (run.isGivenUp()) {
      verdict = "was given up, as " + run.givenUp();
    } else {
      long proved = run.floats().stream().filter(FloatProof::hasVerdict).count();
      verdict =
          proved == run.floats().size()
              ? "passed"
              : "proved %d of %d floats".formatted(proved, run.floats().size());
    }
    return run.floats().isEmpty()
        ? verdict
        : verdict
            + run.floats().stream()
                .map(this::of)
                .collect(Collectors.joining("; ", ": ", "; tolerance "))
            + level(settings.toleranceM());
  }

  FloatTestGuide guide(FloatTesting testing, FloatTestScene now, Optional<String> refusal) {
    FloatTestRun run = testing.run();
    List<FloatSettings> floats = ahead.instruments().floats();
    boolean seeing = run.phase() != FloatTestRun.Phase.IDLE && !run.floats().isEmpty();
    return new FloatTestGuide(
        doing(run, now),
        next(run, now),
        refusal.orElse(null),
        scheduledAtWallMs(testing.turn(), now),
        IntStream.range(0, floats.size())
            .mapToObj(
                place ->
                    new FloatTestGuide.Row(
                        floats.get(place).id(),
                        floats.get(place).atM(),
                        settings.reaches(floats.get(place), ahead.instruments()),
                        seeing ? run.floats().get(place) : null,
                        testing.result(floats.get(place).id()).orElse(null)))
            .toList());
  }

  private String of(FloatProof proof) {
    List<String> seen = new ArrayList<>();
    if (proof.hasRisen()) {
      seen.add("rose at " + level(proof.risingM()));
    }
    if (proof.hasFallen()) {
      seen.add("dropped at " + level(proof.fallingM()));
    }
    if (proof.finding() == FloatProof.Finding.STAYED_DOWN) {
      seen.add("was still down at " + level(proof.statedM() + settings.toleranceM()));
    } else if (proof.finding() == FloatProof.Finding.STAYED_UP) {
      seen.add("was still up at " + level(proof.statedM() - settings.toleranceM()));
    }
    return "%s (%s) %s%s"
        .formatted(
            proof.id(),
            level(proof.statedM()),
            seen.isEmpty() ? "was not seen to switch" : String.join(" and ", seen),
            proof.hasFailed() ? ", FAILED" : "");
  }

  private String doing(FloatTestRun run, FloatTestScene now) {
    if (run.isGivenUp()) {
      return "The test is given up, as %s. The pumps run as usual.".formatted(run.givenUp());
    }
    return switch (run.phase()) {
      case IDLE -> "";
      case ARMED ->
          "The test waits, as %s."
              .formatted(
                  guards
                      .waitsFor(now, ahead.topM(ahead.unseen(), now))
                      .orElse("it is about to begin"));
      case RISING ->
          "The pumps are held back, and the water rises"
              + towards(ahead.toRise(run.floats(), now, settings.ceilingM()), 0, now);
      case FALLING -> {
        List<FloatSettings> up = ahead.toFall(run.floats(), now);
        yield "The well is pumped down"
            + towards(run.lowering() ? up : List.of(), up.size() - 1, now);
      }
      case REFILLING ->
          "The pumps run as usual, and the water comes back up"
              + towards(
                  ahead.toRise(run.floats(), now, now.station().demand().stages().get(0).startM()),
                  0,
                  now);
    };
  }

  private String towards(List<FloatSettings> floats, int place, FloatTestScene now) {
    if (floats.isEmpty()) {
      return ".";
    }
    FloatSettings its = floats.get(place);
    double toGoM = its.atM() - now.station().levelM();
    boolean passed =
        now.level().floats().wet(ahead.instruments().floats().indexOf(its)).isOn() == toGoM > 0;
    return passed
        ? " past %s at %s, which should switch now.".formatted(its.id(), level(its.atM()))
        : " to %s at %s: %s to go.".formatted(its.id(), level(its.atM()), level(Math.abs(toGoM)));
  }

  private String next(FloatTestRun run, FloatTestScene now) {
    String left = Durations.show(run.untilMs() - now.nowMs());
    if (run.isGivenUp()) {
      return "it ends when the water is back between its alarm levels.";
    }
    return switch (run.phase()) {
      case IDLE -> "";
      case ARMED -> "it begins as soon as it can, or gives up in " + left + ".";
      case RISING ->
          "the pumps are let go when the last float has risen, by %s at the most, or in %s."
              .formatted(level(ahead.topM(run.floats(), now)), left);
      case FALLING -> "each float's drop is recorded, and then the result.";
      case REFILLING -> "the result is recorded then, or in " + left + ".";
    };
  }

  private @Nullable Long scheduledAtWallMs(FloatTestTurn turn, FloatTestScene now) {
    Schedule schedule = settings.schedule();
    if (schedule == null) {
      return null;
    }
    long byScheduleMs = schedule.nextWallMs(now.wallMs(), zone);
    return turn.tryAtMs() == Times.NEVER
        ? byScheduleMs
        : Math.min(byScheduleMs, now.clock().wallMs(turn.tryAtMs()));
  }

  private String level(double elevationM) {
    return units.show(Measure.LEVEL, elevationM);
  }
}
