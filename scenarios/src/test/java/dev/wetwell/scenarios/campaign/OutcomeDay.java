package dev.wetwell.scenarios.campaign;

import dev.wetwell.config.station.Station;
import dev.wetwell.controller.Control;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.signal.Times;
import dev.wetwell.hydraulics.plant.InjectedFault;
import dev.wetwell.hydraulics.routing.Hydrograph;
import dev.wetwell.hydraulics.routing.InitialState;
import dev.wetwell.hydraulics.routing.Routing;
import dev.wetwell.hydraulics.routing.TimeSpan;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.util.List;
import java.util.function.Consumer;

/** One seed's day of storms and overlapping faults, in which nobody resets anything. */
final class OutcomeDay {
  private static final long DAY_MS = 24 * 3_600_000L;

  private final long seed;
  private final String stationFile;
  private final Hydrograph weather;
  private final JudgedRun run;

  /** The logic is given the station as {@code sabotage} leaves it; the judge gets it as it was. */
  OutcomeDay(long seed, Consumer<StationBuilder> sabotage) {
    this.seed = seed;
    Dice dice = new Dice(seed);
    StationBuilder draft = withDefaultPolicies(RandomStation.of(dice));
    if (dice.oneIn(4)) {
      draft
          .set("outputs.heartbeat", draft.wire("coil"))
          .set("outputs.backup_floats", "{start: 3.7 m, stop: 1 m}");
    }
    stationFile = draft.text();
    Station station = draft.station();
    sabotage.accept(draft);
    RandomEvents randomEvents = new RandomEvents(dice, new Control(station.settings()));
    // On steady days the level can be reckoned, so the rules excuse less.
    weather = dice.oneIn(3) ? steady(dice, station) : randomEvents.weather(DAY_MS);
    List<InjectedFault> faults =
        randomEvents.injectedFaults(DAY_MS).stream()
            .map(
                each ->
                    dice.oneIn(20)
                        ? new InjectedFault(
                            each.kind(), each.subject(), each.size(), each.fromMs(), Times.NEVER)
                        : each)
            .toList();
    long stepMs = dice.oneIn(20) ? 1000 : 1000L * dice.from(3, 8);
    Routing routing =
        new Routing(
            InitialState.at(dice.between(0.5, 3)), new TimeSpan(0, DAY_MS), stepMs, faults, 0);
    run = JudgedRun.of(station, draft.station().settings(), weather, routing);
  }

  JudgedRun run() {
    return run;
  }

  String story() {
    return "seed "
        + seed
        + " (bench/campaign 1 "
        + seed
        + " outcomes), step "
        + run.routing().stepMs()
        + " ms\n"
        + run.story(weather)
        + stationFile;
  }

  /** An explicit latch, or a choice to stop or to wait, forbids what the rules ask for. */
  private static StationBuilder withDefaultPolicies(StationBuilder draft) {
    return draft
        .eachPump("on_fault", null)
        .set("level.when_lost", "{}")
        .set("control.high_level_overrides_cycle", "true");
  }

  private static Hydrograph steady(Dice dice, Station station) {
    double allM3s =
        station.settings().pumps().stream().mapToDouble(PumpSettings::capacityM3s).sum();
    return Hydrograph.steady(dice.between(0.02, 0.6) * allM3s, DAY_MS);
  }
}
