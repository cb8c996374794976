package dev.wetwell.engineering.init;

import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The text of a first station file, with the comments that its owner needs to finish it. */
final class StationText {
  private final InitAnswers answers;
  private final DraftLevels levels;
  private final DraftPanel panel;

  StationText(InitAnswers answers) {
    this.answers = answers;
    levels = answers.levels();
    panel =
        answers.io() == IoKind.GPIO ? new PiPanel(answers.floatsOnly()) : new ModbusPanel(answers);
  }

  String write() {
    // On the terminals the pumps come first, and the floats' supply last.
    String pumps = pumps();
    String level = answers.floatsOnly() ? floats() : transducer();
    String hornAndButtons = hornAndButtons();
    return String.join(
        "\n",
        station(),
        "devices:\n" + panel.devices().indent(2),
        answers.floatsOnly() ? level + supply() : level,
        pumps,
        answers.floatsOnly() ? floatControl() : stages(),
        hornAndButtons);
  }

  private String station() {
    return """
        # A first station file from "wetwell init". docs/station-file.md explains every key.
        # Levels are elevations on one datum. They and the wires are proposals: hold them against
        # the drawings, and above all the lines marked CHECK.
        version: 1

        station:
          id: %s
          name: %s
          service: %s
          units: %s  # what people and SCADA see; this file may mix any units
          volume_unit: %s  # of the volumes that they see, and of the operating report

        wet_well:
          storage:
            - cylinder: {diameter: %s, bottom: %s}
          design_high_water: %s  # CHECK: a simulation fails above this; keep it below the inlet
          overflow: %s
        """
        .formatted(
            YamlScalars.quoted(answers.text(Question.ID)),
            YamlScalars.quoted(answers.text(Question.NAME)),
            answers.text(Question.SERVICE),
            answers.text(Question.UNITS),
            answers.units().volume().symbol(),
            quantity(Question.DIAMETER),
            quantity(Question.BOTTOM),
            levels.designHighWater(),
            quantity(Question.OVERFLOW));
  }

  private String transducer() {
    return """
        level:
          sensors:
            - id: LT1
              input: %s
              signal: 4-20 mA
              counts: %s
              range: [%s, %s]  # CHECK: the elevations at 4 mA and at 20 mA
          floats:
            # It runs the pumps whatever the transducer says. Its contact is on while it floats;
            # add "invert: true" to the wire of one that opens instead.
        """
            .formatted(
                panel.transducer(),
                panel.counts(),
                quantity(Question.BOTTOM),
                levels.rangeTop(answers.si(Question.OVERFLOW)))
        + floatLine("LSH", "high", levels.highFloat());
  }

  private String floats() {
    StringBuilder text =
        new StringBuilder(
            """
            level:
              floats:
                # A contact is on while its float floats; add "invert: true" to the wire of one
                # that opens instead. The low float stops every pump, and each start float calls one.
                # CHECK: the low float must keep the pumps as deep as their maker asks.
            """);
    text.append(floatLine("LSL", "low", levels.cutoff()))
        .append(floatLine("STOP", "stop", levels.stop(0)));
    for (int stage = 0; stage < answers.pumps(); stage++) {
      text.append(floatLine("START" + (stage + 1), "start", levels.start(stage)));
    }
    return text.append(floatLine("LSH", "high", levels.highFloat())).toString();
  }

  /** A transducer needs none: a blown fuse takes its signal out of range. */
  private String supply() {
    String text =
        panel.hasContactLeft()
            ? """
              # CHECK: a contact that is on while the floats have power, fed from behind their fuse.
              # Without it a blown fuse reads as an empty well. If it is not wired, delete this line.
              supply: %s
              """
                .formatted(panel.nextContact())
            : """
              # CHECK: no line is left for "supply", a contact that is on while the floats have power.
              # Without it a blown fuse reads as an empty well. Give it the reset button's line.
              """;
    return text.indent(2);
  }

  private String floatLine(String id, String role, String at) {
    return "    - {id: %s, role: %s, at: %s, input: %s}\n"
        .formatted(id, role, at, panel.nextContact());
  }

  private String pumps() {
    StringBuilder text =
        new StringBuilder(
            """
            # "run" closes the starter, "running" is its auxiliary contact, and "fault" is on while
            # it has tripped. Delete a contact that the panel does not have.
            # CHECK: min_cycle_time, from one start to the next, against the motor's data sheet.
            pumps:
            """);
    for (int pump = 1; pump <= answers.pumps(); pump++) {
      text.append(
          """
            - id: P%s
              capacity: %s
              min_cycle_time: %s min
              run: %s
              running: %s
              fault: %s
          """
              .formatted(
                  pump,
                  quantity(Question.CAPACITY),
                  DraftLevels.CYCLE_MIN,
                  panel.nextRelay(),
                  panel.nextContact(),
                  panel.nextContact()));
    }
    return text.toString();
  }

  private String floatControl() {
    return """
        # The stages are the start floats. From the stop float to the first of them the well holds
        # at least %s, a quarter of what a pump moves in its cycle time.
        control:
          alternation: rotate  # the pumps take turns to lead
        """
        .formatted(levels.cycleVolume());
  }

  private String stages() {
    String stages =
        IntStream.range(0, answers.pumps())
            .mapToObj(i -> "    - {start: %s, stop: %s}".formatted(levels.start(i), levels.stop(i)))
            .collect(Collectors.joining("\n"));
    return """
        control:
          alternation: rotate  # the pumps take turns to lead
          # A stage is a duty (lead, lag), not a pump. From its stop to its start the well holds at
          # least %s, a quarter of what a pump moves in its cycle time.
          stages:
        %s
          low_cutoff: %s  # CHECK: it must keep the pumps as deep as their maker asks

        alarms:
          high_level: %s
          low_level: %s
        """
        .formatted(
            levels.cycleVolume(), stages, levels.cutoff(), levels.highAlarm(), levels.lowAlarm());
  }

  private String hornAndButtons() {
    return """
        outputs:
          horn: %s
          # It pulses while the controller lives. Wire it to a timer relay that hands the pumps to
          # hard-wired floats when the pulses stop.
          heartbeat: %s

        inputs:
          reset: %s  # a push button: acknowledges alarms, resets faults

        # For SCADA (docs/scada.md), remove the # from these lines:
        # mqtt:
        #   - {broker: "tcp://127.0.0.1:1883", format: json}
        """
        .formatted(panel.nextRelay(), panel.nextRelay(), panel.nextContact());
  }

  private String quantity(Question question) {
    return YamlScalars.quantity(answers.text(question));
  }
}
