package dev.wetwell.config.wiring;

import dev.wetwell.controller.signal.Device;
import dev.wetwell.controller.signal.Input;
import dev.wetwell.controller.signal.Output;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A Modbus unit and its signals. Addresses are zero-based.
 *
 * @param setup written, in order, at first contact and whenever the unit may have lost it
 */
public record ModbusDevice(
    Device device,
    ModbusLink link,
    int unit,
    long timeoutMs,
    long pollMs,
    Access access,
    List<InputWire> inputs,
    List<OutputWire> outputs,
    List<Word> setup,
    @Nullable Watchdog watchdog)
    implements DeviceWiring {

  @Override
  public String address() {
    return link.name() + ", unit " + unit;
  }

  @Override
  public boolean isAt(DeviceWiring other) {
    return other instanceof ModbusDevice module && unit == module.unit && link.leadsTo(module.link);
  }

  @Override
  public String place(Input input) {
    InputWire wire = wire(input);
    return wire.table().place(wire.address(), wire.coding());
  }

  @Override
  public String place(Output output) {
    OutputWire wire = wire(output);
    return wire.table().place(wire.address(), wire.coding());
  }

  @Override
  public String sense(Input input) {
    return wire(input).coding().toString();
  }

  @Override
  public String sense(Output output) {
    return wire(output).coding().toString();
  }

  @Override
  public String atKill(Output output) {
    if (watchdog == null) {
      return "stays as it was";
    }
    String seconds = BigDecimal.valueOf(watchdog.timeMs(), 3).stripTrailingZeros().toPlainString();
    WordCoding coding = wire(output).coding();
    boolean clearIsOn = coding.decode(new int[coding.width()]) != 0;
    return (clearIsOn ? "comes on" : "goes off")
        + (" after " + seconds + " s, by the module's watchdog")
        + (clearIsOn ? ", since it is inverted" : "");
  }

  @Override
  public boolean holdsAtKill(Output output) {
    return watchdog == null;
  }

  /** Its TCP port; 0 on a serial line. */
  public int port() {
    return link instanceof ModbusLink.Network network ? network.port() : 0;
  }

  /** The same device on another TCP port. One on a serial line stays as it is. */
  public ModbusDevice onPort(int other) {
    ModbusLink moved =
        link instanceof ModbusLink.Network network
            ? new ModbusLink.Network(network.host(), other, network.rtu())
            : link;
    return new ModbusDevice(
        device, moved, unit, timeoutMs, pollMs, access, inputs, outputs, setup, watchdog);
  }

  private InputWire wire(Input input) {
    return inputs.stream().filter(each -> each.input().equals(input)).findFirst().orElseThrow();
  }

  public OutputWire wire(Output output) {
    return outputs.stream().filter(each -> each.output().equals(output)).findFirst().orElseThrow();
  }

  /**
   * How a unit may be asked.
   *
   * @param pauseMs the quiet on its bus before each of its requests, and after each
   * @param connectDelayMs the quiet after its link is opened: the longest that any unit on it needs
   * @param readsGaps whether a read may run over unwired addresses
   */
  public record Access(long pauseMs, long connectDelayMs, boolean readsGaps) {
    public static final Access PLAIN = new Access(0, 0, false);
  }

  /** The four tables of Modbus. */
  public enum Table {
    COIL,
    DISCRETE_INPUT,
    INPUT_REGISTER,
    HOLDING_REGISTER;

    public boolean holdsBits() {
      return this == COIL || this == DISCRETE_INPUT;
    }

    /** For people: "holding register". */
    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    /** For people: "holding register 4, bit 2". */
    public String place(int address, WordCoding coding) {
      String bit = !holdsBits() && coding instanceof WordCoding.Bit one ? ", bit " + one.bit() : "";
      String word =
          coding instanceof WordCoding.ResetWord reset ? ", word 0x%04X".formatted(reset.on()) : "";
      return label() + " " + address + bit + word;
    }
  }

  /** A value at an address: one to write there, or one to look for. */
  public record Word(Table table, int address, int value) {}

  /**
   * Where an input is, and in what form.
   *
   * @param status what must be read as well, or the input is bad
   */
  public record InputWire(
      Input input, Table table, int address, WordCoding coding, @Nullable Word status) {}

  /**
   * Where an output is, and in what form.
   *
   * @param running of a control word: shows whether its drive runs, perhaps on another device
   */
  public record OutputWire(
      Output output, Table table, int address, WordCoding coding, @Nullable Input running) {
    public OutputWire(Output output, Table table, int address, WordCoding coding) {
      this(output, table, address, coding, null);
    }

    public OutputWire shownBy(Input feedback) {
      return new OutputWire(output, table, address, coding, feedback);
    }
  }
}
