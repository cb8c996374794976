package dev.wetwell.config.device;

import dev.wetwell.config.device.DeviceReader.Use;
import dev.wetwell.config.value.Ids;
import dev.wetwell.config.wiring.OnStop;
import dev.wetwell.config.wiring.Wiring;
import dev.wetwell.config.yaml.Section;
import dev.wetwell.config.yaml.Value;
import dev.wetwell.controller.signal.Device;
import dev.wetwell.controller.signal.Input;
import dev.wetwell.controller.signal.Output;
import dev.wetwell.controller.signal.Scale;
import dev.wetwell.foundation.quantity.Quantity;
import dev.wetwell.foundation.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives each signal its slot, hands its wire to its device, and keeps two outputs apart. */
public final class Terminals {
  private final Value devicesValue;
  private final DeviceModels profiles;
  private final List<DeviceReader> modules;
  private final List<Input> inputs = new ArrayList<>();
  private final List<Output> outputs = new ArrayList<>();
  private final Map<Output, OnStop> stops = new HashMap<>();
  private final Set<Output> statedStops = new HashSet<>();
  private final Set<Output> heldInOutage = new HashSet<>();
  private final Map<Object, String> owners = new HashMap<>();
  private final Set<String> unknownDevices = new HashSet<>();

  public Terminals(Value devicesValue, DeviceModels profiles, long scanMs, Ids ids) {
    this.devicesValue = devicesValue;
    this.profiles = profiles;
    modules = DevicesReader.read(devicesValue, profiles, scanMs, ids);
  }

  /** A contact. Where the wire is not given it exists only in simulations. */
  public Input contact(Value wire, String name) {
    return input(wire, name, Use.CONTACT);
  }

  public @Nullable Input contactIfGiven(Value wire, String name) {
    return wire.isGiven() ? contact(wire, name) : null;
  }

  /** An input that exists only in simulations. */
  public Input unwired(String name) {
    return add(nextInput(name, null));
  }

  public Input analog(Value wire, String name) {
    return input(wire, name, Use.ANALOG_IN);
  }

  public Output relay(Value wire, String name) {
    return output(wire, name, Use.RELAY);
  }

  public @Nullable Output relayIfGiven(Value wire, String name) {
    return wire.isGiven() ? relay(wire, name) : null;
  }

  /**
   * Has a stop in an outage leave a generator's outputs as they are, unless their wires say
   * otherwise. The switch is not left on a generator that is told to stop.
   */
  public void holdInOutage(Output start, @Nullable Output transfer) {
    if (!statedStops.contains(start) || stops.get(start) != OnStop.OFF) {
      Stream.of(start, transfer)
          .filter(output -> output != null && !statedStops.contains(output))
          .forEach(heldInOutage::add);
    }
  }

  /** An output that takes a fraction of its full scale. */
  public Output analogOut(Value wire, String name) {
    return output(wire, name, Use.ANALOG_OUT);
  }

  /** An input that reads a relay back; null if its device has no need of one. */
  public @Nullable Input readBack(Output relay) {
    Device device = relay.device();
    Input input = nextInput(relay.name() + " relay", device);
    return device != null && modules.get(device.slot()).readBack(relay, input) ? add(input) : null;
  }

  /** The line through an analog input's {@code counts} and the two ends of its {@code range}. */
  public Scale scale(Section channel, Quantity kind, String exampleRange) {
    return scale(channel, value -> value.quantity(kind), exampleRange);
  }

  public Scale scale(Section channel, ToDoubleFunction<Value> end, String exampleRange) {
    Value wire = channel.get("input");
    Value given = channel.get("counts");
    Optional<DeviceReader> module = module(wire);
    Optional<Value> keys = module.flatMap(found -> writtenOut(wire, found, Use.ANALOG_IN));
    Value counts = given;
    if (!given.isGiven() && wire.peek("channel").isGiven() && keys.isEmpty()) {
      // The channel that was meant may well have counts.
      counts = given.excused();
    } else if (!given.isGiven()) {
      counts =
          module
              .flatMap(found -> profiles.of(found.device()))
              .flatMap(profile -> profile.counts(wire))
              .orElse(given);
    }
    return module
        .flatMap(found -> keys.map(found::counts))
        .orElse(RawRange.ANY)
        .scale(counts, channel.get("range"), end, exampleRange);
  }

  public List<Device> devices() {
    return modules.stream().map(DeviceReader::device).toList();
  }

  public List<Input> inputs() {
    return List.copyOf(inputs);
  }

  public List<Output> outputs() {
    return List.copyOf(outputs);
  }

  public Wiring wiring() {
    return new Wiring(
        modules.stream().map(DeviceReader::wiring).toList(),
        Map.copyOf(stops),
        Set.copyOf(heldInOutage));
  }

  private Input input(Value given, String name, Use use) {
    return module(given)
        .flatMap(
            module -> {
              Input input = nextInput(name, module.device());
              return writtenOut(given, module, use)
                  .filter(wire -> module.wire(wire, keys(wire, module, use, "device"), use, input))
                  .map(wire -> add(input));
            })
        .orElseGet(() -> unwired(name));
  }

  private Output output(Value given, String name, Use use) {
    Optional<DeviceReader> module = module(given);
    Output output = new Output(outputs.size(), name, module.map(DeviceReader::device).orElse(null));
    outputs.add(output);
    module.ifPresent(
        found ->
            writtenOut(given, found, use).ifPresent(wire -> connect(wire, found, use, output)));
    return output;
  }

  private void connect(Value wire, DeviceReader module, Use use, Output output) {
    Section keys = keys(wire, module, use, "device", "on_stop");
    if (keys.get("on_stop").isGiven()) {
      statedStops.add(output);
    }
    stops.put(output, keys.get("on_stop").choiceOr(OnStop.OFF));
    module
        .wire(wire, keys, use, output)
        .ifPresent(terminal -> claim(terminal, module.device(), wire, output.name()));
  }

  /** The wire with the keys that its channel stands for; empty where that was refused. */
  private Optional<Value> writtenOut(Value wire, DeviceReader module, Use use) {
    Optional<DeviceModel> profile = profiles.of(module.device());
    if (profile.isPresent()) {
      return profile.get().wire(wire, use);
    }
    Value channel = wire.peek("channel");
    if (channel.isGiven() && !module.wireKeys(use).contains("channel")) {
      channel.report(
          module.device().id()
              + " has no profile to name its channels; give it one, or an address");
      return Optional.empty();
    }
    return Optional.of(wire);
  }

  private void claim(DeviceReader.Terminal terminal, Device device, Value wire, String name) {
    String owner = owners.putIfAbsent(terminal.identity(), name + " (line " + wire.line() + ")");
    if (owner != null) {
      wire.report(
          "%s of %s is already driven by %s; give %s one of its own"
              .formatted(terminal.name(), device.id(), owner, name));
    }
  }

  private static Section keys(Value wire, DeviceReader module, Use use, String... common) {
    return wire.section(
        Stream.concat(Stream.of(common), module.wireKeys(use).stream()).toArray(String[]::new));
  }

  private Input nextInput(String name, @Nullable Device device) {
    return new Input(modules.size() + inputs.size(), name, device);
  }

  private Input add(Input input) {
    inputs.add(input);
    return input;
  }

  /** An unknown device is reported once, however many wires name it. */
  private Optional<DeviceReader> module(Value wire) {
    if (!wire.isMapping()) {
      if (wire.isGiven()) {
        wire.refuse("a wire such as {device: rio, coil: 0}");
      }
      return Optional.empty();
    }
    Value value = wire.peek("device");
    Optional<String> id = value.read("the id of one of the devices", text -> text);
    if (id.isEmpty()) {
      return Optional.empty();
    }
    Optional<DeviceReader> module =
        modules.stream().filter(each -> each.device().id().equalsIgnoreCase(id.get())).findFirst();
    if (module.isEmpty()
        && !devicesValue.isRefused()
        && !profiles.leftOut(id.get())
        && unknownDevices.add(Words.lower(id.get()))) {
      String advice =
          Words.nearest(id.get(), devices().stream().map(Device::id).toList())
              .map(nearest -> "did you mean " + Words.shown(nearest) + "?")
              .orElse("describe it under devices");
      value.report("there is no device " + Words.quoted(id.get()) + "; " + advice);
    }
    return module;
  }
}
