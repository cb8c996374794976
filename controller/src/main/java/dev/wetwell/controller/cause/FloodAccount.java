package dev.wetwell.controller.cause;

import dev.wetwell.controller.alarm.Alarm;
import dev.wetwell.controller.cause.LikelyCause.Kind;
import dev.wetwell.controller.history.Overflow;
import dev.wetwell.controller.owner.Owner;
import dev.wetwell.controller.point.PointIds;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.unit.Durations;
import dev.wetwell.controller.unit.Measure;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Tells an incident in a few sentences, in the order of time. It names no person. */
public final class FloodAccount {
  private static final int MOST_HINDRANCES = 6;
  private static final double FLOAT_APART_M = 0.25;

  /** What happened at a time. */
  public record Sentence(Instant time, String text) {}

  private final FloodFacts facts;
  private final List<Sentence> sentences = new ArrayList<>();
  private final List<Spell> spells;
  private final @Nullable LikelyCause cause;
  private final String outcome;

  public FloodAccount(FloodFacts facts) {
    this.facts = facts;
    // Every start begins with devices that have not yet answered, and power not yet known.
    spells =
        Spell.all(facts).stream()
            .filter(
                its ->
                    !facts.beginsAtAStart()
                        || its.untilMs() - facts.fromMs() > Blame.BRIEF_MS
                        || its.fromMs() > facts.fromMs())
            .sorted(
                Comparator.comparingLong(Spell::fromMs)
                    .thenComparing(its -> its.hindrance().began()))
            .toList();
    List<HighWater> all = HighWater.all(facts);
    HighWater high = HighWater.worst(all).orElse(null);
    if (high == null) {
      cause = null;
      outcome = withoutHighWater();
    } else {
      Blame blame = new Blame(facts, high);
      cause = blame.cause();
      tell(high, blame);
      outcome =
          outcomeOf(high)
              + (all.size() > 1
                  ? " The water was high "
                      + all.size()
                      + " times in this record; this is the worst."
                  : "");
    }
    sentences.sort(Comparator.comparing(Sentence::time));
  }

  /** What came of it, in a sentence or two. */
  public String outcome() {
    return outcome;
  }

  /** Empty where the water did not get high. */
  public Optional<LikelyCause> cause() {
    return Optional.ofNullable(cause);
  }

  public List<Sentence> sentences() {
    return List.copyOf(sentences);
  }

  private String withoutHighWater() {
    tellSpells(spell -> true, facts.toMs());
    for (Alarm alarm : facts.control.alarms()) {
      if (alarm.owner().kind() == Owner.Kind.PUMP) {
        facts.alarm(alarm.id()).firstOn(facts.fromMs(), facts.toMs()).stream()
            .filter(atMs -> !isHeldUp(alarm.owner().id(), atMs))
            .forEach(atMs -> say(atMs, alarm.message()));
      }
    }
    double peakM = facts.levelM(HighWater.peakMs(facts, facts.fromMs(), facts.toMs()));
    boolean seenThroughout =
        facts.moments(facts.fromMs() + Blame.BRIEF_MS, facts.toMs()).stream()
            .allMatch(facts.levelTrusted::isOn);
    if (Double.isNaN(peakM)) {
      return "The record shows no high water.";
    }
    return "The record shows no high water: the highest reading was "
        + level(peakM)
        + (seenThroughout || facts.toMs() - facts.fromMs() < Blame.BRIEF_MS
            ? "."
            : ", but for a time the level was not known for sure.");
  }

  private boolean isHeldUp(String pump, long atMs) {
    return spells.stream()
        .anyMatch(
            its -> its.pumps().contains(pump) && its.fromMs() <= atMs && atMs < its.untilMs());
  }

  private void tell(HighWater high, Blame blame) {
    List<Hindrance> named = blame.named();
    if (facts.beginsAtAStart() && named.contains(Hindrances.CONTROLLER_DOWN)) {
      say(
          facts.fromMs(),
          "The controller had just started, and found the water above the start level. How long it had been down, this record does not tell.");
    }
    List<Hindrance> found = blame.findings.stream().map(WeakPumps.Finding::hindrance).toList();
    tellSpells(
        spell ->
            !found.contains(spell.hindrance())
                && spell.fromMs() <= high.untilMs()
                && spell.untilMs() > blame.rise.fromMs()
                && (named.contains(spell.hindrance())
                    || spell.untilMs() - spell.fromMs() > Blame.BRIEF_MS),
        high.untilMs());
    blame.findings.forEach(
        each -> say(each.atMs(), earlier(each.atMs()) + each.hindrance().began()));
    facts
        .alarm(FloodFacts.HIGH_LEVEL)
        .firstOn(high.fromMs(), high.untilMs())
        .ifPresent(
            atMs ->
                say(
                    atMs,
                    (atMs == facts.fromMs()
                            ? "The water was already high"
                            : "The high-water alarm came")
                        + reading(atMs)
                        + ", "
                        + pumping(atMs)
                        + "."));
    if (high.spills().isEmpty()) {
      if (high.over()
          && wasMeasured(high)
          && high.peakM() >= facts.settings.alarms().highLevelM()
          && high.worstMs() > high.fromMs()) {
        say(
            high.worstMs(),
            "The water peaked at " + level(high.peakM()) + ", " + pumping(high.worstMs()) + ".");
      }
    } else {
      tellSpills(high);
    }
    doubtOfFloat(high);
    if (high.over()) {
      say(high.untilMs(), "The high-water alarm cleared.");
    }
  }

  /** Each hindrance once: when it first came, and when it last went. */
  private void tellSpells(Predicate<Spell> bearing, long untilMs) {
    Map<Hindrance, List<Spell>> byHindrance = new LinkedHashMap<>();
    spells.stream()
        .filter(bearing)
        .forEach(
            its -> byHindrance.computeIfAbsent(its.hindrance(), any -> new ArrayList<>()).add(its));
    byHindrance.values().stream()
        .limit(MOST_HINDRANCES)
        .forEach(
            its -> {
              Spell first = its.get(0);
              Spell last = its.get(its.size() - 1);
              Hindrance hindrance = first.hindrance();
              say(
                  first.fromMs(),
                  earlier(first.fromMs())
                      + hindrance
                          .began()
                          .replace(Hindrance.PUMPS, Hindrance.listed(List.copyOf(first.pumps())))
                      + (its.size() > 1 ? " That happened " + its.size() + " times." : ""));
              if (last.untilMs() <= untilMs && !hindrance.ended().isEmpty() && !wasReplaced(last)) {
                say(last.untilMs(), hindrance.ended());
              }
            });
  }

  private String earlier(long atMs) {
    return atMs == facts.fromMs() ? "Before the record begins: " : "";
  }

  /** A hindrance that another has only hidden has not ended. */
  private boolean wasReplaced(Spell spell) {
    return spells.stream()
        .anyMatch(
            next ->
                next.hindrance().kind().compareTo(spell.hindrance().kind()) <= 0
                    && (spell.pumps().isEmpty()
                        ? next.fromMs() == spell.untilMs()
                        : next.fromMs() <= spell.untilMs()
                            && spell.untilMs() < next.untilMs()
                            && !Collections.disjoint(next.pumps(), spell.pumps())));
  }

  private void tellSpills(HighWater high) {
    long beganMs = high.worstMs();
    Overflow last = high.spills().get(high.spills().size() - 1);
    say(
        beganMs,
        (beganUnseen(high) ? "The well was found overflowing" : "The well began to overflow")
            + reading(beganMs)
            + ", "
            + pumping(beganMs)
            + ".");
    if (last.over()) {
      long endedMs = HighWater.endedMs(last);
      long lastBeganMs = HighWater.beganMs(last);
      boolean samePumps = facts.running(lastBeganMs).containsAll(facts.running(endedMs));
      boolean mended =
          spells.stream().anyMatch(its -> its.untilMs() > lastBeganMs && its.untilMs() <= endedMs);
      say(
          endedMs,
          "The overflow ended, "
              + pumping(endedMs)
              + (samePumps
                      && !mended
                      && !beganUnseen(high)
                      && high.spills().size() == 1
                      && facts.running(endedMs).size() > 0
                  ? ", likely because the inflow eased."
                  : "."));
    }
  }

  private boolean beganUnseen(HighWater high) {
    long beganMs = high.worstMs();
    return beganMs <= facts.fromMs()
        || high.beganWithALeap(facts)
        || facts
            .trace(PointIds.LEVEL)
            .first(beganMs - 2000, beganMs - 1, level -> level == null)
            .isPresent();
  }

  private void doubtOfFloat(HighWater high) {
    facts
        .highFloats()
        .filter(its -> high.peakM() > its.atM() + FLOAT_APART_M)
        .filter(its -> facts.trace(FloodFacts.wet(its)).isOff(high.worstMs()))
        .findFirst()
        .ifPresent(
            its ->
                say(
                    high.worstMs(),
                    "The high float, at "
                        + level(its.atM())
                        + ", stayed down: either it was stuck, or the transducer read too high and the water was lower than is told here."));
  }

  private boolean wasMeasured(HighWater high) {
    return cause != null
        && cause.kind() != Kind.LEVEL_INSTRUMENT
        && facts.moments(high.fromMs(), high.untilMs()).stream().allMatch(facts.levelTrusted::isOn);
  }

  private String outcomeOf(HighWater high) {
    String length = Durations.show(high.untilMs() - high.fromMs());
    if (high.spills().isEmpty()) {
      return (high.over()
              ? "The high-water alarm stood for " + length
              : "The high-water alarm still stood at the record's end, after " + length)
          + (wasMeasured(high)
              ? (high.over()
                  ? ", and the well did not overflow."
                  : ", and the well had not overflowed.")
              : ". Whether it spilled is not known, since the level was not measured for sure.");
    }
    boolean over = high.spills().stream().allMatch(Overflow::over);
    String time = Durations.show(high.spills().stream().mapToLong(Overflow::durationMs).sum());
    boolean unseen = beganUnseen(high);
    boolean partly = unseen || !over;
    String volume = facts.roughly(Measure.VOLUME, high.spiltM3());
    return "The well overflowed"
        + (high.spills().size() > 1 ? " " + high.spills().size() + " times," : "")
        + (partly ? " for at least " : " for ")
        + time
        + (over ? "" : ", and was still overflowing at the record's end")
        + (unseen || high.spiltM3() <= 0
            ? ". How much spilled is not known."
            : ". By estimate, about " + volume + (over ? " spilled." : " had spilled by then."));
  }

  private String reading(long atMs) {
    return Double.isNaN(facts.levelM(atMs)) ? "" : " at a reading of " + level(facts.levelM(atMs));
  }

  private String pumping(long atMs) {
    List<String> running = facts.running(atMs).stream().map(PumpSettings::id).toList();
    boolean known =
        facts.mainPumps().stream()
            .allMatch(pump -> facts.trace(PointIds.pumpRunning(pump.id())).at(atMs) != null);
    if (running.isEmpty()) {
      return known ? "with no pump running" : "with no pump known to run";
    }
    return "with "
        + (running.size() < facts.mainPumps().size() && known ? "only " : "")
        + Hindrance.listed(running)
        + " running";
  }

  private String level(double levelM) {
    return facts.settings.units().show(Measure.LEVEL, levelM);
  }

  private void say(long atMs, String text) {
    sentences.add(new Sentence(Instant.ofEpochMilli(atMs), text));
  }
}
