package dev.wetwell.engineering.narrative;

import static dev.wetwell.engineering.narrative.Phrases.list;
import static dev.wetwell.engineering.narrative.Phrases.percent;
import static dev.wetwell.engineering.narrative.Phrases.pumps;
import static dev.wetwell.engineering.narrative.Phrases.time;

import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.demand.RandomStart;
import dev.wetwell.controller.demand.Stage;
import dev.wetwell.controller.dispatch.DispatchSettings;
import dev.wetwell.controller.profile.SetpointProfile;
import dev.wetwell.controller.pump.DischargeValveSettings;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.speed.SpeedSettings;
import java.util.ArrayList;
import java.util.List;

/** How the station pumps when all is well. */
record PumpingNarrative(StationSettings station, Phrases say) {
  List<String> stages() {
    List<String> statements =
        new ArrayList<>(
            Phrases.ofEach(
                station.pumps(), pump -> "is rated at " + say.flow(pump.capacityM3s()) + "."));
    List<Stage> stages = station.demand().stages();
    for (int index = 0; index < stages.size(); index++) {
      Stage stage = stages.get(index);
      statements.add(
          "Stage "
              + (index + 1)
              + ": "
              + (index == 0 ? "the lead pump" : "one more pump")
              + " starts when the water rises to "
              + say.level(stage.startM())
              + ", and stops when it falls to "
              + say.level(stage.stopM())
              + "."
              + (stage.standby()
                  ? " This is a standby stage: that it is needed raises an alarm."
                  : ""));
    }
    RandomStart random = station.demand().randomStart();
    if (random != null) {
      statements.add(
          "Each cycle the lead starts up to "
              + say.level(random.bandM())
              + " lower, so that grease forms no ring.");
    }
    statements.addAll(Phrases.ofEach(station.pumps(), this::ownLevels));
    return statements;
  }

  private String ownLevels(PumpSettings pump) {
    PumpSettings.OwnLevels own = pump.ownLevels();
    if (own == null) {
      return "";
    }
    boolean sump = pump.role() == PumpSettings.Role.SUMP;
    String above =
        own.highCutoffM().isEmpty()
            ? ""
            : " Above "
                + say.level(own.highCutoffM().getAsDouble())
                + (sump ? " it never runs." : " it stops while a main pump runs.");
    return "is a "
        + (sump ? "sump" : "low-flow")
        + " pump and serves no stage: it starts at "
        + say.level(own.startM())
        + " and stops at "
        + say.level(own.stopM())
        + "."
        + above;
  }

  List<String> order() {
    DispatchSettings dispatch = station.dispatch();
    List<PumpSettings> serving =
        station.pumps().stream().filter(PumpSettings::servesStages).toList();
    List<String> statements = new ArrayList<>();
    if (serving.size() > 1) {
      statements.add(
          switch (dispatch.alternation()) {
            case FIXED -> "The starting order is fixed. The first pump on is the last off.";
            case ROTATE ->
                "The starting order rotates each time the last pump has stopped. The first pump on is the last off. While the station does not stop, equal pumps still take turns.";
            case LEAST_HOURS -> "The pump that has run the fewest hours starts next.";
            case FIRST_ON_FIRST_OFF ->
                "The pump that has run longest stops next, and goes to the back of the order.";
          });
      if (dispatch.smallestFirst()) {
        statements.add("Pumps of unequal size start smallest first.");
      }
      statements.add(
          "If the next pump in the order cannot start, the first that can takes its place.");
    }
    statements.addAll(
        Phrases.ofEach(
            serving,
            pump ->
                pump.role() == PumpSettings.Role.STANDBY
                    ? "is a standby pump, and is called only after every duty pump."
                    : ""));
    if (dispatch.maxRunning() < station.pumps().size()) {
      statements.add(
          "At most " + pumps(dispatch.maxRunning()) + " may run at once, even at high water.");
    }
    dispatch
        .maxDischargeM3s()
        .ifPresent(
            most ->
                statements.add(
                    "The ratings of the running pumps may add up to "
                        + say.flow(most)
                        + " at most, even at high water."));
    dispatch
        .maxRunMs()
        .ifPresent(
            ms ->
                statements.add(
                    "A pump that has run for "
                        + time(ms)
                        + " gives way to another, if one can start."));
    return statements;
  }

  List<String> speed() {
    SpeedSettings speed = station.speed();
    if (speed == null) {
      return Phrases.ofEach(
          station.pumps(),
          pump -> pump.drive() == null ? "" : "has a drive, which runs at full speed.");
    }
    SpeedSettings.ConstantLevel held = speed.constantLevel();
    return List.of(
        held == null
            ? "The speed follows the level: it rises from the minimum at a stage's stop to full at the next stage's start. The last stage is at full speed halfway from its start to the high alarm."
            : "The drives hold the water at %s. A pump is added or dropped when that has been needed for %s."
                .formatted(say.level(held.levelM()), time(held.stageDelayMs())),
        "The running pumps share one speed, never under %s. From rest to full speed takes %s."
            .formatted(percent(speed.minimum()), time(speed.rampMs())),
        "They go to full speed at high level, in Hand, for a routine duty, and whenever the level is in doubt.");
  }

  List<String> valves() {
    return Phrases.ofEach(station.pumps(), pump -> pump.valve() == null ? "" : valve(pump.valve()));
  }

  private static String valve(DischargeValveSettings valve) {
    return valve.isValve()
        ? "starts against its closed discharge valve, which opens "
            + time(valve.openAfterMs())
            + " later. At an ordinary stop the valve closes first, and its limit switch stops the motor. A travel of more than "
            + time(valve.closingMs())
            + " is a fault."
        : "is driven by an engine and needs no mains. It warms up for %s before it pumps, and cools for %s before it stops."
            .formatted(time(valve.openAfterMs()), time(valve.closingMs()));
  }

  List<String> profiles() {
    return station.profiles().stream().skip(1).map(this::profile).toList();
  }

  private String profile(SetpointProfile profile) {
    List<String> when = new ArrayList<>();
    if (profile.input() != null) {
      when.add("while its input is on");
    }
    if (profile.onGenerator()) {
      when.add("on the generator");
    }
    if (profile.schedule() != null) {
      when.add(Phrases.during(profile.schedule()));
    }
    when.add("by command");
    SetpointProfile normal = station.profiles().get(0);
    List<String> bands =
        profile.stages().stream()
            .map(stage -> say.level(stage.startM()) + " and " + say.level(stage.stopM()))
            .toList();
    return "Profile "
        + profile.name()
        + " is in force "
        + list(when, "or")
        + "."
        + (profile.stages().equals(normal.stages())
            ? ""
            : " Its stages start and stop at " + String.join("; ", bands) + ".")
        + (profile.maxRunning() == normal.maxRunning()
            ? ""
            : " At most " + pumps(profile.maxRunning()) + " may then run" + atHighWater(profile));
  }

  private static String atHighWater(SetpointProfile profile) {
    if (profile.yieldsAtHighWater().isOff()
        || (!profile.yieldsAtHighWater().isOn() && profile.schedule() == null)) {
      return ", even at high water.";
    }
    return profile.yieldsAtHighWater().isOn() || (profile.input() == null && !profile.onGenerator())
        ? ", except at high water."
        : ", except at high water if only the schedule has chosen it.";
  }
}
