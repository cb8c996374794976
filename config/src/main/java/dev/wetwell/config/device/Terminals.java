package dev.wetwell.config.device;

import dev.wetwell.config.device.DeviceReader.Use;
import dev.wetwell.config.value.Ids;
import dev.wetwell.config.wiring.OnStop;
import dev.wetwell.config.wiring.Wiring;
import dev.wetwell.config.yaml.Keys;
import dev.wetwell.config.yaml.Kind;
import dev.wetwell.config.yaml.Section;
import dev.wetwell.config.yaml.Value;
import dev.wetwell.controller.signal.Device;
import dev.wetwell.controller.signal.Input;
import dev.wetwell.controller.signal.Output;
import dev.wetwell.controller.signal.Scale;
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

/**
 * Gives each signal its slot, passes its wire to its device, and refuses two outputs on one
 * terminal.
 */
public final class Terminals {
  private interface Connection {
    Optional<DeviceReader.Terminal> make(
        DeviceReader reader, Value at, Section keys, Output output);
  }

  private final Value devicesValue;
  private final DeviceModels models;
  private final boolean wired;
  private final List<DeviceReader> readers;
  private final List<Input> inputs = new ArrayList<>();
  private final List<Output> outputs = new ArrayList<>();
  private final Map<Output, OnStop> stops = new HashMap<>();
  private final Set<Output> statedStops = new HashSet<>();
  private final Set<Output> heldInOutage = new HashSet<>();
  private final Map<Object, String> owners = new HashMap<>();
  private final Set<String> unknownDevices = new HashSet<>();

  public Terminals(Value devicesValue, DeviceModels models, long scanMs, Ids ids, boolean wired) {
    this.wired = wired;
    this.devicesValue = devicesValue;
    this.models = models;
    readers = DevicesReader.read(devicesValue, models, scanMs, ids);
  }

  /** Whether the station is to be run, and not only simulated, so that it needs its wires. */
  public boolean wired() {
    return wired;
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

  /**
   * The device and terminal of an analog input, however the file spells them; empty if it has none.
   */
  public String terminalOf(Input analog) {
    Device device = analog.device();
    return device == null ? "" : device.id() + " " + readers.get(device.slot()).terminalOf(analog);
  }

  public Output relay(Value wire, String name) {
    return output(wire, name, Use.RELAY);
  }

  public @Nullable Output relayIfGiven(Value wire, String name) {
    return wire.isGiven() ? relay(wire, name) : null;
  }

  /** A starter's reset, which alone may share the control word of its run output. */
  public @Nullable Output resetIfGiven(Value wire, String name, Output run) {
    return wire.isGiven()
        ? output(
            wire,
            name,
            Use.RELAY,
            (reader, at, keys, reset) -> reader.wireReset(at, keys, reset, run))
        : null;
  }

  /** Whether this output goes to a drive's control word. */
  public boolean commandsADrive(Output run) {
    Device device = run.device();
    return device != null && readers.get(device.slot()).isControlWord(run);
  }

  /**
   * If the controller stops in an outage, the generator's outputs hold, unless their wires have
   * {@code on_stop}. The transfer output does not hold if the start output is set to go off.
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

  /** How long a write to this device and the reading of its effect may take. */
  public long roundTripMs(@Nullable Device device) {
    return device == null ? 0 : readers.get(device.slot()).roundTripMs();
  }

  /** Tells a relay's device which contact shows that its motor runs. */
  public void feedback(Output relay, Input running) {
    Device device = relay.device();
    if (device != null) {
      readers.get(device.slot()).feedback(relay, running);
    }
  }

  /** An input that reads a relay back; null if its device has no need of one. */
  public @Nullable Input readBack(Output relay) {
    Device device = relay.device();
    Input input = nextInput(relay.name() + " relay", device);
    return device != null && readers.get(device.slot()).readBack(relay, input) ? add(input) : null;
  }

  /** The keys that {@link #scale} reads beside an {@code input}. */
  public static Keys scaling(Kind end) {
    return new Keys()
        .key("counts", Kind.pair(Kind.like("4000", "20000")), "The raw values at the two ends")
        .key("range", Kind.pair(end), "The values at those ends");
  }

  /** The line through an analog input's {@code counts} and the two ends of its {@code range}. */
  public Scale scale(Section channel, ToDoubleFunction<Value> end, String exampleRange) {
    Value wire = channel.get("input");
    Value given = channel.get("counts");
    Optional<DeviceReader> reader = reader(wire);
    Optional<Value> keys = reader.flatMap(found -> writtenOut(wire, found, Use.ANALOG_IN));
    RawRange raw = reader.flatMap(found -> keys.map(found::counts)).orElse(RawRange.ANY);
    Value range = channel.get("range");
    if (given.isGiven()) {
      return raw.scale(given, range, end, exampleRange);
    }
    if (wire.peek("channel").isGiven() && keys.isEmpty()) {
      // The channel that was meant may well have its own scale.
      return raw.scale(
          given.excused(), range.isGiven() ? range : range.excused(), end, exampleRange);
    }
    Optional<DeviceModel> model = reader.flatMap(found -> models.of(found.device()));
    Value counts = model.flatMap(its -> its.scaling(wire, "counts")).orElse(given);
    Optional<Value> fixed =
        model.flatMap(its -> its.scaling(wire, "range")).map(its -> its.declaredAs(range));
    Scale line = raw.scale(counts, fixed.orElse(range), end, exampleRange);
    if (fixed.isEmpty() || !range.isGiven()) {
      return line;
    }
    // The device fixes what a count stands for, so the user's range only marks out a part of it.
    Scale span = raw.scale(counts, range, end, exampleRange);
    return new Scale(line.raw(span.from()), line.raw(span.to()), span.from(), span.to());
  }

  public List<Device> devices() {
    return readers.stream().map(DeviceReader::device).toList();
  }

  public List<Input> inputs() {
    return List.copyOf(inputs);
  }

  public List<Output> outputs() {
    return List.copyOf(outputs);
  }

  public Wiring wiring() {
    return new Wiring(
        readers.stream().map(DeviceReader::wiring).toList(),
        Map.copyOf(stops),
        Set.copyOf(heldInOutage));
  }

  private Input input(Value given, String name, Use use) {
    return reader(required(given))
        .flatMap(
            reader -> {
              Input input = nextInput(name, reader.device());
              return writtenOut(given, reader, use)
                  .filter(wire -> reader.wire(wire, keys(wire, reader, use), use, input))
                  .map(wire -> add(input));
            })
        .orElseGet(() -> unwired(name));
  }

  private Output output(Value given, String name, Use use) {
    return output(
        given, name, use, (reader, at, keys, output) -> reader.wire(at, keys, use, output));
  }

  private Output output(Value given, String name, Use use, Connection how) {
    Optional<DeviceReader> reader = reader(required(given));
    Output output = new Output(outputs.size(), name, reader.map(DeviceReader::device).orElse(null));
    outputs.add(output);
    reader.ifPresent(
        found ->
            writtenOut(given, found, use)
                .ifPresent(wire -> connect(wire, found, use, output, how)));
    return output;
  }

  private Value required(Value wire) {
    if (wired && !wire.isGiven()) {
      wire.refuse("a wire to one of the devices: without it the station can only be simulated");
    }
    return wire;
  }

  private void connect(Value wire, DeviceReader reader, Use use, Output output, Connection how) {
    Section keys = keys(wire, reader, use);
    if (keys.get("on_stop").isGiven()) {
      statedStops.add(output);
    }
    stops.put(output, keys.get("on_stop").constant(OnStop.class));
    how.make(reader, wire, keys, output)
        .ifPresent(terminal -> claim(terminal, reader.device(), wire, output.name()));
  }

  /** The wire with the keys that its channel stands for; empty where that was refused. */
  private Optional<Value> writtenOut(Value wire, DeviceReader reader, Use use) {
    Optional<DeviceModel> model = models.of(reader.device());
    if (model.isPresent()) {
      return model.get().wire(wire, use);
    }
    Value channel = wire.peek("channel");
    if (channel.isGiven() && !reader.wireKeys(use).names().contains("channel")) {
      channel.report(
          reader.device().id()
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

  private static Section keys(Value wire, DeviceReader reader, Use use) {
    return wire.section(Wires.common(use).and(reader.wireKeys(use)));
  }

  private Input nextInput(String name, @Nullable Device device) {
    return new Input(readers.size() + inputs.size(), name, device);
  }

  private Input add(Input input) {
    inputs.add(input);
    return input;
  }

  /** An unknown device is reported once, however many wires name it. */
  private Optional<DeviceReader> reader(Value wire) {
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
    Optional<DeviceReader> reader =
        readers.stream().filter(each -> each.device().id().equalsIgnoreCase(id.get())).findFirst();
    if (reader.isEmpty()
        && !devicesValue.isRefused()
        && !models.leftOut(id.get())
        && unknownDevices.add(Words.lower(id.get()))) {
      String advice =
          Words.nearest(id.get(), devices().stream().map(Device::id).toList())
              .map(nearest -> "did you mean " + Words.shown(nearest) + "?")
              .orElse("describe it under devices");
      value.report("there is no device " + Words.quoted(id.get()) + "; " + advice);
    }
    return reader;
  }
}
