package dev.wetwell.engineering.outcome;

import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.Step;
import dev.wetwell.controller.signal.Times;
import dev.wetwell.hydraulics.plant.InjectedFault;
import dev.wetwell.hydraulics.plant.Plant;
import dev.wetwell.hydraulics.routing.Routing;
import dev.wetwell.hydraulics.routing.StationModel;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Watches one routing, and holds it to the four {@link Violation.Rule rules}. Not thread-safe. */
public final class OutcomeJudge implements Routing.Watcher {
  private static final double ROUNDING_M3 = 1e-9;

  private final LevelEvidence level;
  private final PumpReadiness pumps;
  private final RelayPanelRule relayPanel;
  private final IdlePumpRule idlePump;
  private final DryRunningRule dryRunning;
  private final StandingAlarmRule standingAlarm;
  private final Map<Violation.Rule, Violation> violations = new LinkedHashMap<>();
  private final Map<Unwinnable, Double> spiltM3 = new EnumMap<>(Unwinnable.class);
  private final Map<Unwinnable, Double> dryMs = new EnumMap<>(Unwinnable.class);
  private List<InjectedFault> faults = List.of();
  private long seenAtMs = Times.NEVER;
  private long elapsedMs;
  private double inflowM3;
  private double inflowM3s;
  private double overflowM3;
  private long dryRunMs;

  /** The routing must have this step, and no pump switched out or profile commanded. */
  public OutcomeJudge(StationModel model, long stepMs) {
    StationSettings station = model.settings();
    ResponseTimes response = ResponseTimes.of(station, stepMs);
    level = new LevelEvidence(station);
    pumps = new PumpReadiness(station);
    relayPanel = new RelayPanelRule(station, response);
    idlePump = new IdlePumpRule(station, response);
    dryRunning = new DryRunningRule(station, model.well().bottomM(), response);
    standingAlarm = new StandingAlarmRule(station);
  }

  @Override
  public void scanned(long atMs, Step step, Plant plant) {
    boolean faultsChanged = !plant.injectedFaults().equals(faults);
    faults = plant.injectedFaults();
    level.follow(plant, inflowM3s);
    pumps.follow(plant, level.showsHighWater(), elapsedMs);
    relayPanel.scanned(plant, level, pumps, faultsChanged);
    idlePump.scanned(plant, level, pumps, faultsChanged);
    dryRunning.scanned(plant, level, faultsChanged, elapsedMs);
    note(
        Violation.Rule.STANDING_ALARM,
        atMs,
        standingAlarm.scanned(plant, level, pumps, step.state().alarms(), elapsedMs));
  }

  @Override
  public void see(long atMs, double totalInflowM3, double pumpedM3, Plant plant) {
    if (atMs > seenAtMs) {
      elapsedMs = atMs - seenAtMs;
      inflowM3s = (totalInflowM3 - inflowM3) * 1000 / elapsedMs;
      boolean spills = plant.overflowM3() > overflowM3 + ROUNDING_M3;
      note(
          Violation.Rule.RELAY_PANEL,
          atMs,
          relayPanel.advanced(plant, elapsedMs, totalInflowM3 - inflowM3, spills));
      if (spills) {
        judgeSpill(atMs, plant.overflowM3() - overflowM3);
      }
      if (plant.dryRunMs() > dryRunMs) {
        judgeDryRunning(atMs, plant);
      }
    }
    seenAtMs = atMs;
    inflowM3 = totalInflowM3;
    overflowM3 = plant.overflowM3();
    dryRunMs = plant.dryRunMs();
  }

  /** The first of each rule, in the order in which they came. */
  public List<Violation> violations() {
    return List.copyOf(violations.values());
  }

  /** What excuses most of the spill; null if none was excused. */
  public @Nullable Unwinnable spillExcuse() {
    return largest(spiltM3);
  }

  /** The same for dry running. */
  public @Nullable Unwinnable dryRunExcuse() {
    return largest(dryMs);
  }

  private void judgeSpill(long atMs, double volumeM3) {
    Unwinnable excuse = idlePump.excuse(level, pumps);
    if (excuse != null) {
      spiltM3.merge(excuse, volumeM3, Double::sum);
    } else if (!violations.containsKey(Violation.Rule.IDLE_PUMP)) {
      note(
          Violation.Rule.IDLE_PUMP,
          atMs,
          "It spills while " + pumps.startableId() + " could run and stands idle.");
    }
  }

  private void judgeDryRunning(long atMs, Plant plant) {
    Unwinnable excuse = dryRunning.excuse(level, elapsedMs, plant.ageMs());
    if (excuse != null) {
      dryMs.merge(excuse, (double) elapsedMs, Double::sum);
    } else if (!violations.containsKey(Violation.Rule.DRY_RUNNING)) {
      note(Violation.Rule.DRY_RUNNING, atMs, dryRunning.describe());
    }
  }

  private void note(Violation.Rule rule, long atMs, @Nullable String text) {
    if (text != null) {
      violations.putIfAbsent(rule, new Violation(rule, atMs, text));
    }
  }

  private static @Nullable Unwinnable largest(Map<Unwinnable, Double> amounts) {
    return amounts.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(null);
  }
}
