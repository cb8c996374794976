package dev.wetwell.engineering.narrative;

import static dev.wetwell.engineering.narrative.Phrases.list;
import static dev.wetwell.engineering.narrative.Phrases.pumps;
import static dev.wetwell.engineering.narrative.Phrases.time;

import dev.wetwell.controller.PanelSettings;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.alarm.AlarmSettings;
import dev.wetwell.controller.power.GeneratorSettings;
import dev.wetwell.controller.power.PowerSettings;
import dev.wetwell.controller.routine.RoutineSettings;
import dev.wetwell.controller.site.SiteInput;
import dev.wetwell.controller.site.SiteOutput;
import dev.wetwell.controller.site.SiteSettings;
import dev.wetwell.controller.unit.Measure;
import java.util.ArrayList;
import java.util.List;

/** Power, routine duties, the site's equipment, alarms and manual control. */
record SiteNarrative(StationSettings station, Phrases say) {
  List<String> power() {
    PowerSettings power = station.power();
    List<String> losses = new ArrayList<>();
    if (power.mains() != null) {
      losses.add("the mains");
    }
    if (power.phaseFault() != null) {
      losses.add("a phase");
    }
    List<String> statements = new ArrayList<>();
    statements.add(
        losses.isEmpty()
            ? "The controller does not watch the mains."
            : "The loss of "
                + list(losses, "or")
                + " stops every electric pump and raises an alarm.");
    statements.add(
        "When power returns, the first pump waits "
            + time(station.dispatch().powerOnDelayMs())
            + ". A run that was cut short then goes on, once in each cycle time.");
    GeneratorSettings generator = power.generator();
    if (generator == null) {
      statements.add("The controller starts no generator.");
      return statements;
    }
    String level =
        generator.startLevelM().isPresent()
            ? " or the water reaches " + say.level(generator.startLevelM().getAsDouble())
            : "";
    statements.add(
        "Once an outage has lasted for "
            + time(generator.startDelayMs())
            + ", the generator starts when a pump is wanted"
            + level
            + ". It has "
            + time(generator.startTimeoutMs())
            + " to give voltage, and warms up for "
            + time(generator.warmUpMs())
            + ".");
    statements.add(
        (generator.transfer() == null
                ? "The transfer switch looks after itself."
                : "The controller moves the transfer switch.")
            + " The motors stay off for "
            + time(generator.transferMs())
            + " at a transfer. The generator carries "
            + (generator.maxPumps() >= station.pumps().size()
                ? "every pump."
                : pumps(generator.maxPumps()) + "."));
    statements.add(
        "The load goes back when the mains have been good for %s, and the generator cools for %s."
            .formatted(time(generator.returnDelayMs()), time(generator.coolDownMs())));
    if (generator.exercise() != null) {
      statements.add(
          "It is exercised off load %s, for %s."
              .formatted(Phrases.at(generator.exercise()), time(generator.exerciseMs())));
    }
    return statements;
  }

  List<String> routines() {
    List<String> statements = new ArrayList<>();
    RoutineSettings.PumpDownSettings down = station.routines().pumpDown();
    List<String> when = new ArrayList<>();
    if (down.schedule() != null) {
      when.add(Phrases.at(down.schedule()));
    }
    down.maxRetentionMs()
        .ifPresent(ms -> when.add("whenever no pump has been called for " + time(ms)));
    if (!when.isEmpty()) {
      statements.add(
          "One pump draws the water down to %s %s, for %s at most."
              .formatted(say.level(down.toM()), list(when, "and"), time(down.limitMs())));
    }
    RoutineSettings.FlushSettings flush = station.routines().flush();
    if (flush.schedule() != null) {
      statements.add(
          "A flush falls due %s: the next run has %s at full speed, for %s at most, to scour the force main."
              .formatted(
                  Phrases.at(flush.schedule()), pumps(flush.pumps()), time(flush.limitMs())));
    }
    RoutineSettings.ExerciseSettings exercise = station.routines().exercise();
    if (exercise != null) {
      statements.add(
          "A pump that has stood for %s is run for %s, when the water is above %s."
              .formatted(
                  time(exercise.afterMs()), time(exercise.runMs()), say.level(exercise.floorM())));
    }
    return statements;
  }

  List<String> equipment() {
    List<String> statements = new ArrayList<>();
    for (SiteInput input : station.site().inputs()) {
      List<String> limits = new ArrayList<>();
      input.high().ifPresent(high -> limits.add("above " + value(input, high)));
      input.low().ifPresent(low -> limits.add("below " + value(input, low)));
      if (limits.isEmpty()) {
        statements.add(name(input) + " is shown, and has no alarm.");
      } else {
        statements.add(
            name(input)
                + " raises an alarm"
                + (input.source() instanceof SiteInput.Contact ? "" : " " + list(limits, "or"))
                + ".");
      }
    }
    station.site().outputs().forEach(output -> statements.add(output(output)));
    return statements;
  }

  private String output(SiteOutput output) {
    String rule;
    if (output.source() == SiteSettings.WELL) {
      rule =
          "the level of the well: on at "
              + say.level(output.onAt())
              + " and off at "
              + say.level(output.offAt());
    } else {
      SiteInput input = station.site().inputs().get(output.source());
      rule =
          name(input)
              + (input.source() instanceof SiteInput.Contact
                  ? output.onAt() > output.offAt()
                      ? ": on while that is on"
                      : ": on while that is off"
                  : ": on at "
                      + value(input, output.onAt())
                      + " and off at "
                      + value(input, output.offAt()));
    }
    return "Output "
        + output.id()
        + " follows "
        + rule
        + (output.runOnMs() > 0 ? ", after running on for " + time(output.runOnMs()) : "")
        + ". While that cannot be read, it "
        + switch (output.whenUnknown()) {
          case ON -> "is on.";
          case OFF -> "is off.";
          case UNKNOWN -> "stays as it was.";
        };
  }

  List<String> alarmsAndHand() {
    AlarmSettings alarms = station.alarms();
    List<String> statements = new ArrayList<>();
    alarms
        .lowLevelM()
        .ifPresent(
            lowM ->
                statements.add(
                    "The low-level alarm is at " + say.level(lowM) + ", and sounds in Hand too."));
    statements.add(
        "A level alarm clears when the water has come back by "
            + say.level(alarms.deadbandM())
            + ".");
    if (alarms.minAvailable() > 0) {
      statements.add(
          "An alarm is raised when "
              + (alarms.minAvailable() == 1
                  ? "no pump is"
                  : "fewer than " + pumps(alarms.minAvailable()) + " are")
              + " available.");
    }
    PanelSettings panel = station.panel();
    if (panel.horn() != null) {
      statements.add(
          "Alarms sound the horn"
              + (panel.silence() == null ? "." : ", which a button on the panel silences."));
    }
    if (panel.beacon() != null) {
      statements.add("Alarms light the beacon.");
    }
    statements.add(
        "A pump in Hand runs whatever the level, past the low cut-off, but keeps its other protection. A Hand given remotely ends after "
            + time(station.dispatch().handLimitMs())
            + " at most, and a hold-out after "
            + time(station.dispatch().holdOutLimitMs())
            + ". A pump that is Off is never called.");
    return statements;
  }

  static String name(SiteInput input) {
    return "“" + input.name() + "”";
  }

  private String value(SiteInput input, double value) {
    if (input.measure() == Measure.LEVEL || input.measure() == Measure.FLOW) {
      return station.units().show(input.measure(), value);
    }
    return (Phrases.number(station.units().fromSi(input.measure(), value), 3) + " " + input.unit())
        .strip();
  }
}
