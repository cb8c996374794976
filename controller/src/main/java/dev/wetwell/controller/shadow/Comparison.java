package dev.wetwell.controller.shadow;

import dev.wetwell.controller.Control;
import dev.wetwell.controller.State;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.signal.InputImage;
import dev.wetwell.controller.signal.Times;
import dev.wetwell.controller.unit.Durations;
import dev.wetwell.controller.unit.Measure;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Compares a shadow's calls with what the old controller does, and reports each difference. */
public final class Comparison {
  /** Two controllers never switch in the same instant, and feedback takes a moment. */
  private static final long LASTING_MS = 3_000;

  private final Control control;
  private final List<PumpSettings> seen;
  private final Map<RunningPumps.Kind, Differences> differences =
      new EnumMap<>(RunningPumps.Kind.class);
  private Optional<RunningPumps> present = Optional.empty();
  private boolean told;
  private long sinceMs;
  private long beganMs = Times.NEVER;
  private long lastMs;
  private long comparedMs;

  private record Differences(long count, long totalMs, long longestMs) {
    static final Differences NONE = new Differences(0, 0, 0);

    Differences plus(long lastedMs) {
      return new Differences(count + 1, totalMs + lastedMs, Math.max(longestMs, lastedMs));
    }
  }

  public Comparison(Control control) {
    this.control = control;
    seen = control.settings().pumps().stream().filter(OldController::canBeSeen).toList();
  }

  /** Takes the shadow's latest state and the real inputs. Returns the new messages, if any. */
  public Optional<String> observe(State state, InputImage real) {
    long nowMs = real.nowMs();
    beganMs = Math.min(beganMs, nowMs);
    comparedMs += present.isPresent() ? nowMs - lastMs : 0;
    lastMs = nowMs;
    Optional<RunningPumps> now = RunningPumps.of(seen, state.outputs(), real);
    if (!now.equals(present)) {
      Optional<String> news = told ? Optional.of(ended(now, state)) : Optional.empty();
      count(differences);
      present = now;
      sinceMs = nowMs;
      told = false;
      return news;
    }
    if (told || nowMs - sinceMs < LASTING_MS) {
      return Optional.empty();
    }
    Optional<String> news =
        now.filter(choices -> choices.kind() != RunningPumps.Kind.SAME)
            .map(choices -> began(choices, state));
    told = news.isPresent();
    return news;
  }

  /** All that was seen so far, with a difference that still lasts. */
  public List<String> summary() {
    Map<RunningPumps.Kind, Differences> all = new EnumMap<>(differences);
    count(all);
    List<String> lines = new ArrayList<>();
    lines.add(
        "Shadow summary: watched for %s, and could compare the pumps for %s."
            .formatted(Durations.show(lastMs - beganMs), Durations.show(comparedMs)));
    all.forEach(
        (kind, ofKind) ->
            lines.add(
                "  Wetwell would have run %s: %s, %s in all, the longest %s."
                    .formatted(
                        kind.words,
                        ofKind.count() == 1 ? "1 difference" : ofKind.count() + " differences",
                        Durations.show(ofKind.totalMs()),
                        Durations.show(ofKind.longestMs()))));
    if (all.isEmpty() && comparedMs > 0) {
      lines.add("  No difference lasted " + Durations.show(LASTING_MS) + ".");
    }
    return lines;
  }

  private void count(Map<RunningPumps.Kind, Differences> into) {
    if (told) {
      RunningPumps.Kind kind = present.orElseThrow().kind();
      into.put(kind, into.getOrDefault(kind, Differences.NONE).plus(lastMs - sinceMs));
    }
  }

  private String began(RunningPumps choices, State state) {
    List<PumpSettings> pumps = control.settings().pumps();
    String reasons =
        IntStream.range(0, pumps.size())
            .filter(pump -> choices.differOn(pumps.get(pump).id()))
            .mapToObj(pump -> pumps.get(pump).id() + " " + control.reason(state, pump))
            .collect(Collectors.joining("; "));
    return "Difference (%s): %s, %s. Wetwell's reason: %s"
        .formatted(choices.kind().words, choices.words(), level(state), reasons);
  }

  private String ended(Optional<RunningPumps> next, State state) {
    return "The difference ended after %s, %s: now %s"
        .formatted(
            Durations.show(lastMs - sinceMs),
            level(state),
            next.map(RunningPumps::words).orElse("the pumps cannot be read"));
  }

  private String level(State state) {
    double levelM = state.level().level().elevationM();
    return Double.isNaN(levelM)
        ? "with " + control.levelSource(state)
        : "at level " + control.settings().units().show(Measure.LEVEL, levelM);
  }
}
