package dev.wetwell.hmi.acceptance;

import static dev.wetwell.hmi.acceptance.ChecklistStep.when;

import dev.wetwell.config.station.Station;
import dev.wetwell.config.wiring.DeviceWiring;
import dev.wetwell.config.wiring.ModbusDevice;
import dev.wetwell.controller.owner.Owner;
import dev.wetwell.controller.power.GeneratorSettings;
import dev.wetwell.controller.power.Power;
import dev.wetwell.controller.power.PowerSettings;
import dev.wetwell.controller.pump.Pump;
import dev.wetwell.controller.signal.Device;
import dev.wetwell.controller.signal.Output;
import java.util.ArrayList;
import java.util.List;

/** The steps that take the power, a device or the controller itself away. */
final class FailureSteps {
  private static final String GROUP = "Power and backup";

  private final List<ChecklistStep> steps = new ArrayList<>();

  private FailureSteps() {}

  static List<ChecklistStep> of(Station file) {
    FailureSteps all = new FailureSteps();
    all.power(file.settings().power());
    file.wiring().devices().forEach(all::device);
    if (file.settings().panel().heartbeat() != null) {
      all.heartbeat(file.settings().panel().heartbeat());
    }
    all.step(
            "power/cut",
            "Power cut",
            "With the well low, cut all power to the panel, the controller's battery included. Restore it, and log in again: the test goes on.")
        .sees("restarted", "The controller starts again", when(Sighting::restarted))
        .asks("recovered", "The power was cut, and the station came back into service unaided");
    return all.steps;
  }

  private void power(PowerSettings power) {
    if (power.mains() != null) {
      step(
              "power/mains",
              "Mains failure",
              "With the well low and the controller on its battery, open the main switch, then close it.")
          .contact("mains", power.mains(), "The mains come back", "The mains are lost")
          .showing(power.mains(), "present", "lost");
    }
    if (power.phaseFault() != null) {
      step("power/phase", "Phase failure", "Work the phase monitor's test, then end it.")
          .contact("phase", power.phaseFault(), "A phase fault is read", "It clears")
          .showing(power.phaseFault(), "fault", "healthy");
    }
    if (power.generator() != null) {
      generator(power.generator());
    }
  }

  private void generator(GeneratorSettings generator) {
    ChecklistStep step =
        step(
                "power/generator",
                "Generator",
                "Open the main switch with enough water to call a pump. Close it once a pump has run, and wait for the generator to stop.")
            .relay("start", generator.start())
            .contact("running", generator.running(), "It gives voltage", "It stops");
    if (generator.transfer() != null) {
      step.relay("transfer", generator.transfer());
    }
    step.sees(
            "carries",
            "A pump runs on the generator",
            when(
                seen ->
                    seen.now().power().source() == Power.Source.GENERATOR
                        && seen.now().lineup().count(Pump::isPumping) > 0))
        .asks("rotation", "It holds its voltage, and the pump turns the right way on it");
    if (generator.fault() != null) {
      step("power/generator_fault", "Generator fault", "Work its fault contact, then clear it.")
          .contact("fault", generator.fault(), "A fault is read", "It clears")
          .showing(generator.fault(), "fault", "healthy");
    }
  }

  private void device(DeviceWiring wiring) {
    Device device = wiring.device();
    if (wiring instanceof ModbusDevice) {
      step(
              Owner.Kind.DEVICE.of(device.id()).path(),
              "Link to " + device.id(),
              "With the well low, unplug its cable at %s until it is found silent, then plug it in. Its outputs may stay as they are meanwhile."
                  .formatted(wiring.address()))
          .proving(wiring.address())
          .sees(
              "lost",
              "It is found silent",
              when(
                  seen ->
                      seen.before().image().isUp(device) && !seen.now().image().answers(device)))
          .thenSees("back", "It answers again", when(seen -> seen.now().image().isUp(device)))
          .showing(state -> state.image().answers(device) ? "answers" : "silent");
    }
  }

  private void heartbeat(Output heartbeat) {
    step(
            "outputs/heartbeat",
            "Heartbeat relay",
            "Watch the relay. Stop the controller, and lift the backup start float. Start the controller, and log in again: the test goes on.")
        .relay("pulse", heartbeat)
        .asks("holds", "The relay stays up while the output pulses")
        .asks("drops", "The relay drops out when the controller stops")
        .asks("floats", "The hard-wired floats then start and stop the pumps");
  }

  private ChecklistStep step(String id, String title, String instruction) {
    ChecklistStep step = new ChecklistStep(id, "", GROUP, title, instruction);
    steps.add(step);
    return step;
  }
}
