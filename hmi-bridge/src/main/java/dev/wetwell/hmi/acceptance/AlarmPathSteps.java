package dev.wetwell.hmi.acceptance;

import static dev.wetwell.hmi.acceptance.ChecklistStep.when;

import dev.wetwell.config.station.Station;
import dev.wetwell.config.telemetry.MqttSettings;
import dev.wetwell.config.telemetry.NotifySettings;
import dev.wetwell.config.telemetry.Telemetry;
import dev.wetwell.controller.PanelSettings;
import dev.wetwell.controller.State;
import dev.wetwell.controller.alarm.Alarm;
import dev.wetwell.controller.alarm.AlarmDefinitions;
import dev.wetwell.controller.scan.Diagnostics;
import dev.wetwell.controller.scan.StatusLine;
import dev.wetwell.controller.signal.Input;
import dev.wetwell.controller.signal.Output;
import dev.wetwell.hmi.acceptance.ChecklistStep.Offer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The steps for every way in which an alarm reaches somebody. */
final class AlarmPathSteps {
  private static final String GROUP = "Alarm path";

  private final Station file;
  private final List<String> alarms;
  private final Diagnostics diagnostics;
  private final List<ChecklistStep> steps = new ArrayList<>();

  AlarmPathSteps(Station file, List<Alarm> alarms, Diagnostics diagnostics) {
    this.file = file;
    this.alarms = alarms.stream().map(Alarm::id).toList();
    this.diagnostics = diagnostics;
  }

  List<ChecklistStep> all() {
    PanelSettings panel = file.settings().panel();
    Telemetry telemetry = file.telemetry();
    levelAlarm("high_level", "High", "Raise the water to the alarm level, or lift the high float.");
    levelAlarm("low_level", "Low", "Draw the water down to the alarm level in Hand.");
    annunciator(panel.horn(), "horn", "Horn", "The horn sounds, and is heard where it must be");
    annunciator(panel.beacon(), "beacon", "Beacon", "The beacon lights, and is seen from outside");
    button(panel.test(), "test", "Test button", "It raises the test alarm.");
    button(panel.silence(), "silence", "Silence button", "It stops the horn.");
    button(panel.reset(), "reset", "Reset button", "A tripped pump may then start.");
    if (telemetry.notifications() != null) {
      telemetry.notifications().recipients().forEach(this::recipient);
    }
    telemetry.mqtt().forEach(this::broker);
    if (telemetry.opcUa() != null) {
      server("opcua", "OPC UA").proving(telemetry.opcUa().host(), telemetry.opcUa().port());
    }
    if (telemetry.modbus() != null) {
      server("modbus", "Modbus").proving(telemetry.modbus().host(), telemetry.modbus().port());
    }
    return steps;
  }

  private void levelAlarm(String id, String name, String how) {
    if (alarms.contains(id)) {
      Predicate<State> active = active(id);
      step("alarms/" + id, "", name + " level alarm", how + " Then bring it back.")
          .sees(
              "raised", "The alarm is raised", when(seen -> seen.began(active), Sighting::atLevel))
          .thenSees(
              "cleared", "It clears", when(seen -> seen.began(active.negate()), Sighting::atLevel))
          .offering(Offer.SIMULATION);
    }
  }

  private void annunciator(@Nullable Output output, String key, String title, String question) {
    if (output != null) {
      step(
              "outputs/" + key,
              "",
              title,
              "With no other alarm standing, raise the test alarm, then acknowledge it.")
          .relay(key, output)
          .asks("works", question)
          .offering(Offer.SELF_TEST, Offer.ACKNOWLEDGE_TEST);
    }
  }

  private void button(@Nullable Input input, String key, String title, String effect) {
    if (input != null) {
      step("inputs/" + key, "", title, "Press it and let go. " + effect)
          .contact(key, input, "It is pressed", "It is let go")
          .asks("sense", "It reads pressed only while it is held")
          .showing(input, "pressed", "not pressed");
    }
  }

  private void recipient(NotifySettings.Recipient recipient) {
    String name = recipient.name();
    step(
            "recipients/" + name,
            name,
            "Message to " + name,
            "Send a test message, and ask whether it came. A real alarm's message also counts.")
        .proving(
            recipient.route() instanceof NotifySettings.Webhook hook
                ? Arrays.asList(hook.format(), hook.url(), hook.phone())
                : ((NotifySettings.Email) recipient.route()).address())
        .sees("taken", "Its server takes a message", when(seen -> seen.delivered().contains(name)))
        .asks("arrived", "The message arrived")
        .offering(Offer.TEST_MESSAGE);
  }

  private void broker(MqttSettings broker) {
    StatusLine line = broker.line(diagnostics);
    Predicate<State> tested = active(AlarmDefinitions.SELF_TEST);
    step(
            "brokers/" + line.part(),
            "",
            "Broker: " + line.part(),
            "Raise the test alarm while somebody watches at the far end.")
        .sees(
            "connected",
            "The test alarm is raised while the broker is connected",
            when(
                seen ->
                    seen.began(tested) && line.status().condition() == StatusLine.Condition.WORKING,
                seen -> line.status().text()))
        .asks("arrived", "The alarm showed at the far end")
        .offering(Offer.SELF_TEST, Offer.ACKNOWLEDGE_TEST)
        .showing(state -> line.status().text());
  }

  private ChecklistStep server(String key, String name) {
    Predicate<State> tested = active(AlarmDefinitions.SELF_TEST);
    return step(
            "servers/" + key,
            "",
            "SCADA by " + name,
            "Raise the test alarm while somebody watches the SCADA screen.")
        .sees("raised", "The test alarm is raised", when(seen -> seen.began(tested)))
        .asks("arrived", "The alarm showed in SCADA, beside the right level")
        .offering(Offer.SELF_TEST, Offer.ACKNOWLEDGE_TEST);
  }

  private Predicate<State> active(String alarm) {
    int index = alarms.indexOf(alarm);
    return state -> state.alarms().states().get(index).isActive();
  }

  private ChecklistStep step(String id, String subject, String title, String instruction) {
    ChecklistStep step = new ChecklistStep(id, subject, GROUP, title, instruction);
    steps.add(step);
    return step;
  }
}
