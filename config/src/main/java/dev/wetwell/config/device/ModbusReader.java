package dev.wetwell.config.device;

import dev.wetwell.config.value.Address;
import dev.wetwell.config.wiring.DeviceWiring;
import dev.wetwell.config.wiring.ModbusDevice;
import dev.wetwell.config.wiring.ModbusDevice.InputWire;
import dev.wetwell.config.wiring.ModbusDevice.OutputWire;
import dev.wetwell.config.wiring.ModbusDevice.Table;
import dev.wetwell.config.wiring.ModbusDevice.Word;
import dev.wetwell.config.wiring.ModbusLink;
import dev.wetwell.config.wiring.Watchdog;
import dev.wetwell.config.wiring.WordCoding;
import dev.wetwell.config.yaml.Keys;
import dev.wetwell.config.yaml.Kind;
import dev.wetwell.config.yaml.Section;
import dev.wetwell.config.yaml.Value;
import dev.wetwell.controller.signal.Device;
import dev.wetwell.controller.signal.Input;
import dev.wetwell.controller.signal.Output;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a Modbus device, and gathers its wires. */
final class ModbusReader implements DeviceReader {
  static final String TCP = "modbus-tcp";
  static final String RTU = "modbus-rtu";
  static final String RTU_OVER_TCP = "modbus-rtu-over-tcp";
  static final List<String> TYPES = List.of(TCP, RTU, RTU_OVER_TCP);

  private static final List<String> MEANT_AS_PORT = List.of("serial", "device", "path");
  private static final List<String> BAUDS =
      List.of(
          "1200", "2400", "4800", "9600", "14400", "19200", "38400", "57600", "76800", "115200",
          "230400");
  private static final int LAST_RTU_UNIT = 247;

  private static final Keys COMMON =
      new Keys()
          .key("unit", Kind.whole(0, 255), "1", "Its unit id; 1 to 247 on RTU")
          .key("timeout", Kind.PERIOD, "500 ms", "For one request and all of its reply")
          .and(POLL)
          .key("pause", new Kind.Time("0 s", "1 s"), "0 s", "The quiet between two requests")
          .key("connect_delay", new Kind.Time("0 s", "10 s"), "0 s", "The quiet after connecting")
          .key("read_gaps", Kind.FLAG, "false", "A read may run over unwired addresses")
          .key("setup", ModbusWords.WRITES, "Writes that set the device up")
          .key("watchdog", Kind.orOff(WatchdogReader.KEYS), "The module's own watchdog");

  static final Keys NETWORK =
      new Keys()
          .key("type", Kind.words(TCP, RTU_OVER_TCP), "Modbus over a network")
          .key("port", Kind.whole(1, Address.LAST_PORT), "502", "Its TCP port")
          .and(COMMON)
          .key("host", Kind.like("192.168.1.20"), "Its name or IP address");
  static final Keys SERIAL =
      new Keys()
          .key("type", Kind.words(RTU), "Modbus on a serial line")
          .key("port", Kind.like("/dev/ttyUSB0"), "The path of the serial port")
          .and(COMMON)
          .key("baud", new Kind.Choice(BAUDS), "9600", "The line's rate")
          .key("parity", Kind.choice(ModbusLink.Parity.class), "none", "The line's parity")
          .key("stop_bits", Kind.whole(1, 2), "1", "The line's stop bits")
          .key("echo", Kind.FLAG, "false", "The adapter hears what it sends");

  private record Bits(Object bus, int unit, Table table, int address, int mask) {}

  private final String id;
  private final int slot;
  private final ModbusBuses buses;
  private final ModbusLink link;
  private final int unit;
  private final long timeoutMs;
  private final long pollMs;
  private final long pauseMs;
  private final boolean readsGaps;
  private final List<Word> setup;
  private final @Nullable Watchdog watchdog;
  private final List<InputWire> inputs = new ArrayList<>();
  private final List<OutputWire> outputs = new ArrayList<>();

  ModbusReader(String id, int slot, Value value, long scanMs, ModbusBuses buses) {
    this.id = id;
    this.slot = slot;
    this.buses = buses;
    Value type = value.peek("type");
    // With a misspelt type, the keys tell which was meant.
    boolean serial =
        type.is(RTU) || (!type.is(TCP, RTU_OVER_TCP) && value.peek("port").shown().contains("/"));
    boolean rtu = serial || type.is(RTU_OVER_TCP);
    List<String> misnamed =
        MEANT_AS_PORT.stream().filter(key -> serial && value.peek(key).isGiven()).toList();
    Keys known = serial ? SERIAL : NETWORK;
    for (String key : misnamed) {
      known = known.key(key, Kind.like(), "Refused below");
    }
    Section keys = value.section(known);
    misnamed.forEach(key -> keys.get(key).report("unknown key; did you mean port?"));
    unit =
        rtu ? keys.get("unit").whole(1, LAST_RTU_UNIT).orElseThrow() : keys.get("unit").integer();
    timeoutMs = keys.get("timeout").durationMs();
    pollMs = keys.get("poll").durationMsOr(scanMs);
    pauseMs = keys.get("pause").durationMs();
    readsGaps = keys.get("read_gaps").flag();
    setup = ModbusWords.writes(keys.get("setup"));
    watchdog = WatchdogReader.read(keys.get("watchdog"));
    // A device whose address is wrong must not seem to be the same module as another.
    String nowhere = "?" + slot;
    link = serial ? serial(keys, !misnamed.isEmpty(), nowhere) : network(keys, rtu, nowhere);
    buses.join(value, id, link, timeoutMs, pauseMs, keys.get("connect_delay").durationMs());
  }

  /** Ask only once every device has been read: its stale time depends on the others on its bus. */
  @Override
  public Device device() {
    return new Device(id, slot, buses.staleAfterMs(link, pollMs));
  }

  @Override
  public long roundTripMs() {
    return device().staleAfterMs() + buses.quietInRoundTripMs(link);
  }

  @Override
  public Keys wireKeys(Use use) {
    return ModbusWireReader.keys(use);
  }

  @Override
  public RawRange counts(Value wire) {
    return RawRange.ofFormat(wire.peek("format"));
  }

  @Override
  public boolean wire(Value at, Section wire, Use use, Input input) {
    Optional<InputWire> found = new ModbusWireReader(at, wire, use).input(input);
    found.ifPresent(inputs::add);
    return found.isPresent();
  }

  @Override
  public String terminalOf(Input analog) {
    return inputs.stream()
        .filter(each -> each.input().equals(analog))
        .map(each -> each.table().name() + " " + each.address())
        .findFirst()
        .orElse("");
  }

  @Override
  public Optional<Terminal> wire(Value at, Section wire, Use use, Output output) {
    return connect(at, new ModbusWireReader(at, wire, use).output(output));
  }

  @Override
  public Optional<Terminal> wireReset(Value at, Section wire, Output reset, Output run) {
    ModbusWireReader reader = new ModbusWireReader(at, wire, Use.RELAY);
    Optional<OutputWire> found = reader.output(reset);
    for (OutputWire other : outputs) {
      if (other.output().equals(run)
          && other.coding() instanceof WordCoding.ControlWord word
          && found.isPresent()
          && found.get().table() == other.table()
          && found.get().address() == other.address()) {
        Optional<OutputWire> within =
            reader
                .resetWithin(word, found.get().coding())
                .map(coding -> new OutputWire(reset, other.table(), other.address(), coding));
        within.ifPresent(outputs::add);
        return within.map(each -> new Terminal(each, terminal(each).name()));
      }
    }
    return connect(at, found);
  }

  @Override
  public boolean isControlWord(Output output) {
    return outputs.stream()
        .anyMatch(
            wire ->
                wire.output().equals(output) && wire.coding() instanceof WordCoding.ControlWord);
  }

  private Optional<Terminal> connect(Value at, Optional<OutputWire> found) {
    found.ifPresent(outputs::add);
    found
        .filter(each -> each.table() == Table.HOLDING_REGISTER)
        .flatMap(each -> buses.conflict(link, unit, each))
        .ifPresent(
            conflict ->
                at.report(
                    "holding register %s is already written by %s; only bits of one device can share one"
                        .formatted(conflict.address(), conflict.output().name())));
    return found.map(this::terminal);
  }

  @Override
  public boolean readBack(Output relay, Input input) {
    outputs.stream()
        .filter(wire -> wire.output().equals(relay))
        .forEach(
            wire ->
                inputs.add(
                    new InputWire(input, wire.table(), wire.address(), wire.coding(), null)));
    return true;
  }

  @Override
  public void feedback(Output relay, Input running) {
    outputs.replaceAll(
        wire ->
            wire.output().equals(relay) && wire.coding() instanceof WordCoding.ControlWord
                ? wire.shownBy(running)
                : wire);
  }

  @Override
  public DeviceWiring wiring() {
    return new ModbusDevice(
        device(),
        link,
        unit,
        timeoutMs,
        pollMs,
        new ModbusDevice.Access(pauseMs, buses.connectDelayMs(link), readsGaps),
        List.copyOf(inputs),
        List.copyOf(outputs),
        setup,
        // With no outputs the watchdog protects nothing, and no write would reset it.
        outputs.isEmpty() ? null : watchdog);
  }

  private Terminal terminal(OutputWire wire) {
    return new Terminal(
        new Bits(ModbusBuses.bus(link), unit, wire.table(), wire.address(), wire.coding().mask()),
        wire.table().place(wire.address(), wire.coding()));
  }

  private static ModbusLink network(Section keys, boolean rtu, String nowhere) {
    Optional<String> host =
        keys.get("host").match("a host name or IP address, with no port", Address::parseHost);
    int port = keys.get("port").integer();
    return new ModbusLink.Network(
        host.filter(given -> noneRefused(keys, "port", "unit")).orElse(nowhere), port, rtu);
  }

  private static ModbusLink serial(Section keys, boolean portIsMisnamed, String nowhere) {
    String expected = "the whole path of a serial port, such as /dev/serial/by-id/usb-...";
    Optional<String> path =
        portIsMisnamed
            ? Optional.empty()
            : keys.get("port").matching(expected, "/[\\x20-\\x7e]{1,255}");
    int rate = Integer.parseInt(keys.get("baud").word().orElseThrow());
    ModbusLink.Parity parity = keys.get("parity").constant(ModbusLink.Parity.class);
    int stopBits = keys.get("stop_bits").integer();
    boolean echo = keys.get("echo").flag();
    boolean sound = noneRefused(keys, "unit", "baud", "parity", "stop_bits", "echo");
    return new ModbusLink.Serial(
        path.filter(given -> sound).orElse(nowhere), rate, parity, stopBits, echo);
  }

  private static boolean noneRefused(Section keys, String... names) {
    return Stream.of(names).noneMatch(name -> keys.get(name).isRefused());
  }
}
