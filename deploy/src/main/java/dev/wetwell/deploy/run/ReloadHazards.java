package dev.wetwell.deploy.run;

import dev.wetwell.config.wiring.DeviceWiring;
import dev.wetwell.config.wiring.ModbusDevice;
import dev.wetwell.config.wiring.ModbusLink;
import dev.wetwell.controller.State;
import dev.wetwell.controller.power.GeneratorSettings;
import dev.wetwell.controller.power.Power;
import dev.wetwell.controller.pump.Mode;
import dev.wetwell.controller.pump.Pump;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.signal.Output;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.hal.modbus.ModbusDriver;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The edits that are sound as a file, but would do harm to the station as it is now. */
final class ReloadHazards {
  private final Rewiring edit;
  private final Supplier<State> live;
  private final List<PumpSettings> pumps;
  private final List<String> problems = new ArrayList<>();

  ReloadHazards(Rewiring edit, Supplier<State> live) {
    this.edit = edit;
    this.live = live;
    pumps = edit.before().settings().pumps();
  }

  /** Throws with each hazard and its remedy. */
  void refuse() throws BadInput {
    // First, since a silent device takes time, and the rest must judge a fresh state.
    silentAddresses(live.get());
    State state = live.get();
    for (PumpSettings pump : pumps) {
      heldMotor(pump, state);
      runningPump(pump, state);
    }
    if (usesGenerator(state.power())) {
      generatorOutputs()
          .filter(output -> !stays(output))
          .forEach(
              output ->
                  problems.add(
                      output.name()
                          + " is removed or moved while the generator is in use: reload when it has stopped"));
    }
    if (!problems.isEmpty()) {
      throw new BadInput(String.join("\n", problems));
    }
  }

  /** Somebody may be working on a motor that is held, whatever the file now calls it. */
  private void heldMotor(PumpSettings settings, State state) {
    Pump pump = pump(settings, state);
    if (pump.mode() != Mode.OFF
        && pump.mode() != Mode.HELD_OUT
        && pump.selector().offBy() == null
        && pump.maintenance() == null
        && pump.protection().lockout() == null) {
      return;
    }
    if (pump.maintenance() != null && after(settings.run()).isEmpty()) {
      problems.add(
          settings.id()
              + " is under maintenance, which would be lost with its id: keep it in the file until that has ended");
      return;
    }
    for (Output taker : edit.takersOf(settings.run())) {
      Optional<PumpSettings> known =
          pumps.stream().filter(each -> each.run().name().equals(taker.name())).findFirst();
      if (pump.maintenance() != null
          && known.filter(each -> pump(each, state).maintenance() != null).isEmpty()) {
        problems.add(
            "%s is under maintenance, and %s would take its terminal and could start its motor: leave its id and its terminal as they are until that has ended"
                .formatted(settings.id(), taker.name()));
      } else if (known.filter(each -> each.equals(settings) || isOff(each, state)).isEmpty()) {
        problems.add(
            "%s is Off, held out or locked out, and %s would take its terminal and could start its motor: %s"
                .formatted(
                    settings.id(),
                    taker.name(),
                    known
                        .map(each -> "put " + each.id() + " to Off first")
                        .orElse(
                            "leave its id and its terminal as they are until it is back in service")));
      }
    }
  }

  /** The stop value would shut its valve, or take its speed away, with the motor still on. */
  private void runningPump(PumpSettings pump, State state) {
    if (pump(pump, state).motor().isLive() && after(pump.run()).isPresent()) {
      outputs(pump)
          .filter(output -> after(output).isEmpty() || (stays(pump.run()) && !stays(output)))
          .forEach(
              output ->
                  problems.add(
                      "%s is removed or moved while %s runs: put %2$s to Off first"
                          .formatted(output.name(), pump.id())));
    }
  }

  /** A mistyped address must not take pumps away from a device that answers. */
  private void silentAddresses(State state) {
    Set<DeviceWiring> moved = new LinkedHashSet<>();
    Stream.concat(
            pumps.stream().filter(pump -> !isOff(pump, state)).flatMap(ReloadHazards::outputs),
            usesGenerator(state.power()) ? generatorOutputs() : Stream.empty())
        .filter(output -> state.image().isUp(output.device()))
        .flatMap(output -> after(output).stream())
        .forEach(later -> moved.add(edit.after().wiring().of(later.device())));
    for (DeviceWiring device : moved) {
      String silence = device instanceof ModbusDevice module ? silence(module, state) : null;
      if (silence != null) {
        problems.add(
            "devices.%s: %s %s, and the device that has its outputs now does answer. Check the address. To apply it all the same, put its pumps to Off first, or restart"
                .formatted(device.device().id(), device.address(), silence));
      }
    }
  }

  /** Null if it answers. */
  private @Nullable String silence(ModbusDevice module, State state) {
    List<ModbusDevice> inUse = edit.before().wiring().modbus();
    for (ModbusDevice was : inUse) {
      if (was.isAt(module) && isSameFraming(was.link(), module.link())) {
        String trouble =
            state.image().answers(was.device()) ? "cannot be switched" : "does not answer";
        return state.image().isUp(was.device()) ? null : trouble;
      }
    }
    if (module.link() instanceof ModbusLink.Serial port
        && inUse.stream().map(ModbusDevice::link).anyMatch(port::leadsTo)) {
      return "cannot be tried while its port is in use";
    }
    try {
      ModbusDriver.tryOnce(module);
      return null;
    } catch (IOException e) {
      return "does not answer (" + e.getMessage() + ")";
    }
  }

  private static boolean isSameFraming(ModbusLink was, ModbusLink now) {
    return (was instanceof ModbusLink.Network before && now instanceof ModbusLink.Network after)
        ? before.rtu() == after.rtu()
        : was.equals(now);
  }

  private Optional<Output> after(Output output) {
    return edit.after().settings().outputs().stream()
        .filter(later -> later.name().equals(output.name()))
        .findFirst();
  }

  private boolean stays(Output output) {
    return edit.takersOf(output).stream().anyMatch(taker -> taker.name().equals(output.name()));
  }

  private boolean isOff(PumpSettings settings, State state) {
    return pump(settings, state).mode() == Mode.OFF;
  }

  private Pump pump(PumpSettings settings, State state) {
    return state.lineup().pump(pumps.indexOf(settings));
  }

  private static boolean usesGenerator(Power power) {
    return power.generator().isToldToRun() || power.isOnGeneratorSide();
  }

  private Stream<Output> generatorOutputs() {
    GeneratorSettings set = edit.before().settings().power().generator();
    return set == null
        ? Stream.empty()
        : Stream.of(set.start(), set.transfer()).filter(Objects::nonNull);
  }

  private static Stream<Output> outputs(PumpSettings pump) {
    return Stream.of(
            pump.run(),
            pump.drive() == null ? null : pump.drive().reference(),
            pump.valve() == null ? null : pump.valve().open())
        .filter(Objects::nonNull);
  }
}
