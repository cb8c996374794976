package dev.wetwell.engineering.storm;

import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.profile.SetpointProfile;
import dev.wetwell.controller.unit.Durations;
import dev.wetwell.engineering.design.DisplayUnits;
import dev.wetwell.engineering.design.Finding;
import dev.wetwell.engineering.design.Finding.Verdict;
import dev.wetwell.engineering.storm.StormCase.Kind;
import dev.wetwell.hydraulics.routing.Elapsed;
import dev.wetwell.hydraulics.routing.Hydrograph;
import dev.wetwell.hydraulics.routing.InitialState;
import dev.wetwell.hydraulics.routing.RoutingResult;
import dev.wetwell.hydraulics.routing.StationModel;
import dev.wetwell.hydraulics.routing.TimeSpan;
import dev.wetwell.hydraulics.storage.Well;
import java.util.List;
import java.util.stream.Collectors;

/** Puts the proofs into findings, and gives their verdicts. */
final class StormFindings {
  private static final String ROUTING = "HEC-24 4.7.1.10, 7.3";
  private static final String FIRM_CAPACITY = "TM 5-814-2, 3-1";
  static final String STANDBY_POWER = "HEC-24 11.5; TM 5-814-2, 7-4";

  private final StationSettings station;
  private final Well well;
  final DisplayUnits shown;
  private final Hydrograph inflow;
  private final List<TimeSpan> storms;

  StormFindings(StationModel model, Hydrograph inflow, List<TimeSpan> storms) {
    station = model.settings();
    well = model.well();
    shown = new DisplayUnits(station.units());
    this.inflow = inflow;
    this.storms = storms;
  }

  StormCase asGiven(StormTrial trial) {
    String searched =
        storms.equals(List.of(TimeSpan.of(inflow)))
            ? ""
            : " The record is too long to search whole, so the other cases take its worst "
                + (storms.size() == 1 ? "storm: " : storms.size() + " storms: ")
                + storms.stream()
                    .map(
                        storm ->
                            Elapsed.show(storm.fromMs()) + " to " + Elapsed.show(storm.untilMs()))
                    .collect(Collectors.joining("; "))
                + ".";
    String opening = "From the lowest stop level, " + exact(trial.routing().start().levelM());
    return routed(
        Kind.AS_GIVEN,
        "lowest stop level",
        "From the lowest stop level",
        trial,
        Verdict.FAIL,
        ROUTING,
        opening,
        searched,
        moreRoom(trial));
  }

  StormCase worstStart(WorstStart.Found found) {
    StormTrial trial = found.worst();
    String range =
        " Over the starts tried, the storm needs %s to %s of storage."
            .formatted(shown.volume(Math.max(0, found.leastM3())), shown.volume(trial.neededM3()));
    return routed(
        Kind.WORST_START,
        "worst start",
        "From the worst start",
        trial,
        Verdict.FAIL,
        ROUTING,
        "From the worst start, " + start(trial),
        range,
        moreRoom(trial));
  }

  /**
   * A scheduled profile can be in force in any storm, so it fails. One that is chosen only warns.
   */
  StormCase profile(StormTrial trial, SetpointProfile profile) {
    String name = "profile " + profile.name();
    return routed(
        Kind.PROFILE,
        name,
        "Under " + name,
        trial,
        profile.schedule() == null ? Verdict.WARN : Verdict.FAIL,
        ROUTING,
        "Under " + name + " and from its worst start, " + start(trial),
        "",
        "Lower the start levels of " + name + ", or let it run more pumps.");
  }

  StormCase pumpOut(StormTrial trial, boolean firmCapacity) {
    String out = trial.routing().start().out() + " out";
    return routed(
        Kind.PUMP_OUT,
        out,
        "With the largest pump, " + trial.routing().start().out() + ", out",
        trial,
        firmCapacity ? Verdict.FAIL : Verdict.WARN,
        firmCapacity ? FIRM_CAPACITY : ROUTING,
        "With the largest pump out ("
            + trial.routing().start().out()
            + ") and from the worst start, "
            + start(trial),
        "",
        "Add a standby pump, or about "
            + shown.volume(lackingM3(trial))
            + " of storage under the design high water.");
  }

  StormCase powerCut(StormTrial trial, long outageMs) {
    String cut = "power cut of " + Durations.show(outageMs);
    boolean generator = station.power().generator() != null;
    String standby =
        generator
            ? ", in which the generator starts,"
            : Outages.hasStandbyPower(station) ? ", in which only engines pump," : "";
    String opening =
        "With a %s at the peak inflow (from %s)%s and from the worst start, %s"
            .formatted(
                cut,
                Elapsed.show(trial.routing().injectedFaults().get(0).fromMs()),
                standby,
                start(trial));
    String remedy =
        generator
            ? "Let the generator carry more pumps or take its load sooner (power.generator), or add about "
            : "Provide standby power (power.generator), or about ";
    return routed(
        Kind.POWER_CUT,
        cut,
        "With a " + cut + " at the peak",
        trial,
        Verdict.WARN,
        STANDBY_POWER,
        opening,
        "",
        remedy + shown.volume(lackingM3(trial)) + " of storage under the design high water.");
  }

  private StormCase routed(
      Kind kind,
      String subject,
      String title,
      StormTrial trial,
      Verdict ifPassed,
      String source,
      String opening,
      String more,
      String remedy) {
    RoutingResult routed = trial.routed();
    boolean passed = routed.passedHighWater(well);
    double marginM = Math.abs(routed.peakLevelM() - well.designHighWaterM());
    String spill =
        routed.overflowM3() > 0 ? ", and " + shown.volume(routed.overflowM3()) + " spills" : "";
    String peak = marginM < 0.005 ? exact(routed.peakLevelM()) : shown.level(routed.peakLevelM());
    String message =
        opening
            + ", the water peaks at "
            + peak
            + " after "
            + Elapsed.show(routed.peakAtMs())
            + ", "
            + (marginM < 0.005 ? exact(marginM) : shown.level(marginM))
            + (passed ? " over " : " under ")
            + limit(false)
            + spill
            + "."
            + more
            + repeat(trial);
    Finding finding =
        new Finding(
            kind.rule(),
            subject,
            passed ? ifPassed : Verdict.PASS,
            source,
            message,
            "at most " + shown.level(well.designHighWaterM()),
            peak + spill,
            passed ? remedy : null);
    return new StormCase(kind, title, finding, trial);
  }

  String start(StormTrial trial) {
    InitialState start = trial.routing().start();
    String water =
        start.leadInMs() == 0
            ? exact(start.levelM())
            : Durations.show(start.leadInMs())
                + " after a pump is called at "
                + exact(start.levelM());
    return water + (start.order().isEmpty() ? "" : " with " + start.order().get(0) + " as lead");
  }

  String repeat(StormTrial trial) {
    return Finding.REPEAT + "simulate " + SimulateFlags.of(trial.routing(), station, inflow);
  }

  private String moreRoom(StormTrial trial) {
    return "Lower the start levels, enlarge the pumps, or add about "
        + shown.volume(lackingM3(trial))
        + " of storage under the design high water.";
  }

  private double lackingM3(StormTrial trial) {
    RoutingResult routed = trial.routed();
    return Math.max(
        0.1,
        well.volumeM3(routed.peakLevelM())
            - well.volumeM3(well.designHighWaterM())
            + routed.overflowM3());
  }

  String limit(boolean overflow) {
    return overflow
        ? "the overflow, " + shown.level(well.overflowM())
        : "the design high water, " + shown.level(well.designHighWaterM());
  }

  private String exact(double levelM) {
    return SimulateFlags.exactLevel(station, levelM);
  }
}
