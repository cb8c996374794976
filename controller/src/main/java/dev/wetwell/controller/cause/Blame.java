package dev.wetwell.controller.cause;

import dev.wetwell.controller.cause.LikelyCause.Kind;
import dev.wetwell.controller.instrument.FloatSettings;
import dev.wetwell.controller.point.PointIds;
import dev.wetwell.controller.power.GeneratorSettings;
import dev.wetwell.controller.power.Power;
import dev.wetwell.controller.profile.SetpointProfile;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.unit.Measure;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Lays each part of the water's rise to whatever held up the pumps meanwhile, or to the inflow. */
final class Blame {
  /** Less than this is a device's or a pump's usual time to answer. */
  static final long BRIEF_MS = 15_000;

  /** A cause of less of the rise than this is not named, unless it stood to the last. */
  private static final double LEAST_SHARE = 0.1;

  private static final int MOST_NAMED = 4;

  /** The inflow is an estimate, so it must be clearly more than the pumps can lift. */
  private static final double CLEARLY = 1.1;

  private static final double FLOAT_APART_M = 0.25;
  private static final long READING_LAGS_MS = 3000;

  private static final Hindrance INFLOW = new Hindrance(Kind.INFLOW, "", "", "");
  private static final Hindrance UNSEEN = new Hindrance(Kind.NOT_KNOWN, "", "", "");
  private static final Hindrance TIMERS =
      new Hindrance(
          Kind.HELD_BACK,
          "a pump being held back by its timers or by a limit on how many may run",
          "",
          "");
  private static final Hindrance GENERATOR =
      new Hindrance(
          Kind.POWER,
          "a generator that could not carry every pump",
          "The station was on its generator, which could not carry every pump.",
          "");

  final Rise rise;

  /** What is told at one moment, and has no end that is told. */
  final List<WeakPumps.Finding> findings = new ArrayList<>();

  private final FloodFacts facts;
  private final HighWater high;
  private final Hindrances hindrances;
  private final Map<PumpSettings, Hindrance> weak = new HashMap<>();
  private final Map<Hindrance, Double> sharesM3 = new LinkedHashMap<>();
  private final List<Hindrance> atLast;

  Blame(FloodFacts facts, HighWater high) {
    this.facts = facts;
    this.high = high;
    hindrances = new Hindrances(facts);
    rise = new Rise(facts, high);
    for (PumpSettings pump : facts.mainPumps()) {
      WeakPumps.of(pump, facts, rise.fromMs(), high.untilMs())
          .ifPresent(
              found -> {
                weak.put(pump, found.hindrance());
                findings.add(found);
              });
    }
    double earlierM3 = rise.storedM3(rise.fromMs()) - rise.baseM3;
    if (earlierM3 > 0) {
      share(
          facts.beginsAtAStart() ? List.of(Hindrances.CONTROLLER_DOWN) : orUnseen(rise.fromMs()),
          earlierM3);
    }
    NavigableSet<Long> moments = facts.moments(rise.fromMs(), high.worstMs());
    for (long atMs : moments.headSet(high.worstMs())) {
      long nextMs = Objects.requireNonNullElse(moments.higher(atMs), high.worstMs());
      share(causesAt(atMs), rise.storedM3(nextMs) - rise.storedM3(atMs));
    }
    // Pumps that have only just started, or are about to, say nothing of the inflow or the timers.
    atLast =
        Stream.of(Math.max(facts.fromMs(), high.worstMs() - 1), high.worstMs())
            .flatMap(atMs -> causesAt(atMs).stream())
            .filter(each -> !each.equals(INFLOW) && !each.equals(TIMERS))
            .toList();
    share(atLast, 0);
    facts.highFloats().forEach(this::compareWithTransducer);
    lookForALeap();
    if (named().contains(GENERATOR)) {
      Trace source = facts.trace(FloodFacts.POWER_SOURCE);
      moments.stream()
          .filter(atMs -> causesAt(atMs).contains(GENERATOR))
          .findFirst()
          .map(atMs -> new WeakPumps.Finding(GENERATOR, source.sinceMs(facts.fromMs(), atMs)))
          .ifPresent(findings::add);
    }
  }

  /** The hindrances that count, the greatest first. */
  List<Hindrance> named() {
    double allM3 = sharesM3.values().stream().mapToDouble(Double::doubleValue).sum();
    return sharesM3.entrySet().stream()
        .filter(its -> its.getValue() >= LEAST_SHARE * allM3 || atLast.contains(its.getKey()))
        .filter(its -> !(its.getKey().equals(TIMERS) && isOverwhelmed()))
        .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
        .map(Map.Entry::getKey)
        .toList();
  }

  LikelyCause cause() {
    List<Hindrance> named = new ArrayList<>(named());
    boolean mostlyUnseen = named.indexOf(UNSEEN) == 0;
    named.remove(UNSEEN);
    // Timers delay every start, and explain a flood only where nothing else does.
    if (named.indexOf(TIMERS) > 0 || high.worstMs() - rise.fromMs() < 2 * BRIEF_MS) {
      named.remove(TIMERS);
    }
    if (isOverwhelmed() && !named.contains(INFLOW)) {
      named.add(INFLOW);
    }
    if (named.isEmpty() || (mostlyUnseen && named.equals(List.of(TIMERS)))) {
      return new LikelyCause(
          Kind.NOT_KNOWN,
          mostlyUnseen
              ? "Not known: there is no record of the time in which the water rose."
              : "Not known: nothing that the station can see held up its pumps.");
    }
    Kind kind = named.get(0).kind();
    // One bad transducer shows in several ways.
    int most = kind == Kind.LEVEL_INSTRUMENT ? 1 : named.size();
    List<String> first =
        names(named.stream().filter(each -> each.kind() == kind).limit(most).toList());
    List<String> others = names(named.stream().filter(each -> each.kind() != kind).toList());
    return new LikelyCause(
        kind,
        "Likely due to "
            + Hindrance.listed(first)
            + (others.isEmpty() ? "" : "; also to " + Hindrance.listed(others))
            + (mostlyUnseen ? "; but most of the water's rise is not recorded." : "."));
  }

  /**
   * When the inflow is judged: at the spill, or else when it was greatest on the way to the peak.
   */
  private long strongestMs() {
    long atMs = high.spills().isEmpty() ? high.fromMs() : high.worstMs();
    for (long laterMs : facts.trace(PointIds.INFLOW).changes(atMs, high.worstMs())) {
      if (facts.flowM3s(PointIds.INFLOW, laterMs) > facts.flowM3s(PointIds.INFLOW, atMs)) {
        atMs = laterMs;
      }
    }
    return atMs;
  }

  private double capacityM3s() {
    return facts.mainPumps().stream().mapToDouble(PumpSettings::capacityM3s).sum();
  }

  /** What a weak pump fails to lift may have been taken for inflow. */
  private boolean isOverwhelmed() {
    double doubtM3s = inDoubt().stream().mapToDouble(PumpSettings::capacityM3s).sum();
    return facts.flowM3s(PointIds.INFLOW, strongestMs()) - doubtM3s > CLEARLY * capacityM3s()
        && sharesM3.keySet().stream().noneMatch(each -> each.kind() == Kind.LEVEL_INSTRUMENT);
  }

  private List<PumpSettings> inDoubt() {
    long atMs = strongestMs();
    return facts.running(atMs).stream()
        .filter(pump -> weak.containsKey(pump) || WeakPumps.isInDoubt(pump, facts, atMs))
        .toList();
  }

  private List<String> names(List<Hindrance> some) {
    Map<String, Set<String>> pumps = new LinkedHashMap<>();
    for (Hindrance each : some) {
      String name = each.equals(INFLOW) ? inflowWords() : each.name();
      pumps.computeIfAbsent(name, any -> new TreeSet<>()).add(each.pump());
    }
    List<String> names =
        pumps.entrySet().stream()
            .map(
                its -> (Hindrance.listed(List.copyOf(its.getValue())) + " " + its.getKey()).strip())
            .toList();
    if (names.size() <= MOST_NAMED) {
      return names;
    }
    List<String> fewer = new ArrayList<>(names.subList(0, MOST_NAMED - 1));
    fewer.add((names.size() - fewer.size()) + " more");
    return fewer;
  }

  private String inflowWords() {
    double inflowM3s = facts.flowM3s(PointIds.INFLOW, strongestMs());
    List<String> doubted = inDoubt().stream().map(PumpSettings::id).toList();
    return isOverwhelmed()
        ? "more inflow than the pumps can lift (about %s against their %s)"
            .formatted(
                facts.roughly(Measure.FLOW, inflowM3s), facts.roughly(Measure.FLOW, capacityM3s()))
        : "more inflow than the running pumps lifted"
            + (doubted.isEmpty()
                ? ""
                : " (it is not known whether " + Hindrance.listed(doubted) + " lifted in full)");
  }

  private List<Hindrance> orUnseen(long atMs) {
    List<Hindrance> standing = causesAt(atMs);
    return standing.isEmpty() || standing.contains(TIMERS) ? List.of(UNSEEN) : standing;
  }

  /** Empty while the pumps that the stages called were running, with more still to call. */
  private List<Hindrance> causesAt(long atMs) {
    List<PumpSettings> running = facts.running(atMs);
    double called = facts.trace(PointIds.PUMPS_CALLED).number(atMs);
    List<Hindrance> held =
        facts.mainPumps().stream().flatMap(pump -> hindrances.of(pump, atMs).stream()).toList();
    if (Double.isNaN(called)) {
      return held.isEmpty() ? List.of(UNSEEN) : held;
    }
    if (held.contains(Hindrances.FLOAT_TEST)) {
      return List.of(Hindrances.FLOAT_TEST);
    }
    List<Hindrance> causes = new ArrayList<>();
    running.stream().filter(weak::containsKey).map(weak::get).forEach(causes::add);
    int most = Math.min(facts.mainPumps().size(), facts.settings.demand().stages().size());
    Optional<Hindrance> blind = hindrances.ofLevel(atMs);
    boolean oneIdle = running.size() + held.size() < facts.mainPumps().size();
    if (running.size() < Math.min(called, facts.mainPumps().size())) {
      causes.addAll(held);
      if (held.isEmpty()) {
        causes.add(isGeneratorFull(running, atMs) ? GENERATOR : TIMERS);
      }
    } else if (running.size() < most && blind.isPresent()) {
      causes.addAll(oneIdle ? List.of(blind.get()) : held);
    } else if (causes.isEmpty()
        && !running.isEmpty()
        && blind.isEmpty()
        && (running.size() >= most || atMs >= high.fromMs())) {
      // A spare would have been called in the end.
      boolean spareHeld =
          !held.isEmpty() && running.size() < facts.settings.profiles().get(0).maxRunning();
      causes.addAll(spareHeld ? held : List.of(INFLOW));
    }
    return causes;
  }

  private boolean isGeneratorFull(List<PumpSettings> running, long atMs) {
    GeneratorSettings generator = facts.settings.power().generator();
    int most =
        facts.settings.profiles().stream()
            .filter(SetpointProfile::onGenerator)
            .mapToInt(SetpointProfile::maxRunning)
            .reduce(generator == null ? Integer.MAX_VALUE : generator.maxPumps(), Math::min);
    return facts.is(FloodFacts.POWER_SOURCE, Power.Source.GENERATOR, atMs)
        && running.stream().filter(PumpSettings::isElectric).count() >= most;
  }

  private void share(List<Hindrance> among, double volumeM3) {
    among.forEach(each -> sharesM3.merge(each, Math.max(0, volumeM3) / among.size(), Double::sum));
  }

  /** A transducer that sticks and comes free shows the whole rise at once. */
  private void lookForALeap() {
    if (!high.beganWithALeap(facts)) {
      return;
    }
    double beforeM = facts.levelM(high.beforeMs(facts));
    double afterM = high.firstLevelM(facts);
    Hindrance leap =
        new Hindrance(
            Kind.LEVEL_INSTRUMENT,
            "a false reading of the level",
            "The reading leapt up from %s, faster than the water could rise. Either it had stuck or read too low, or it was wrong from then on."
                .formatted(facts.settings.units().show(Measure.LEVEL, beforeM)),
            "");
    findings.add(new WeakPumps.Finding(leap, high.fromMs()));
    share(
        List.of(leap),
        facts.settings.storage().volumeM3(afterM) - facts.settings.storage().volumeM3(beforeM));
  }

  /** A transducer that reads low hides the rise, which only the float then shows. */
  private void compareWithTransducer(FloatSettings which) {
    long fromMs = Math.max(facts.fromMs(), Math.min(rise.fromMs(), high.fromMs() - BRIEF_MS));
    OptionalLong roseMs = facts.trace(FloodFacts.wet(which)).firstOn(fromMs, high.untilMs());
    if (roseMs.isEmpty()) {
      return;
    }
    long atMs = roseMs.getAsLong();
    double readM =
        facts.levelM(HighWater.peakMs(facts, atMs - READING_LAGS_MS, atMs + READING_LAGS_MS));
    if (readM < which.atM() - FLOAT_APART_M) {
      boolean fell =
          facts
              .trace(FloodFacts.wet(which))
              .first(atMs, facts.toMs(), wet -> Objects.equals(wet, false))
              .isPresent();
      Hindrance lying =
          new Hindrance(
              Kind.LEVEL_INSTRUMENT,
              "a level transducer that read too low"
                  + (fell ? "" : ", unless the high float was stuck up"),
              "The high float, at %s, was up while the transducer read only %s."
                  .formatted(
                      facts.settings.units().show(Measure.LEVEL, which.atM()),
                      facts.settings.units().show(Measure.LEVEL, readM)),
              "");
      findings.add(new WeakPumps.Finding(lying, atMs));
      double seenM3 = Math.max(rise.baseM3, facts.settings.storage().volumeM3(readM));
      share(List.of(lying), facts.settings.storage().volumeM3(which.atM()) - seenM3);
    }
  }
}
