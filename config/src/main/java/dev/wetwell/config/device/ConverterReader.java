package dev.wetwell.config.device;

import dev.wetwell.config.wiring.ConverterDevice;
import dev.wetwell.config.wiring.ConverterDevice.Ads1115;
import dev.wetwell.config.wiring.ConverterDevice.Channel;
import dev.wetwell.config.wiring.ConverterDevice.Chip;
import dev.wetwell.config.wiring.ConverterDevice.Mcp3008;
import dev.wetwell.config.wiring.DeviceWiring;
import dev.wetwell.config.yaml.Keys;
import dev.wetwell.config.yaml.Kind;
import dev.wetwell.config.yaml.Section;
import dev.wetwell.config.yaml.Value;
import dev.wetwell.controller.signal.Device;
import dev.wetwell.controller.signal.Input;
import dev.wetwell.controller.signal.Output;
import dev.wetwell.foundation.quantity.Numeral;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads an analog converter on a Raspberry Pi, and its wires. */
final class ConverterReader implements DeviceReader {
  private static final List<Integer> ADDRESSES = List.of(0x48, 0x49, 0x4a, 0x4b);

  private static final Pattern VOLTAGE = Pattern.compile("(?i)±?([\\d.]{1,12})\\h*(m?)V");

  static final Keys ADS1115 =
      new Keys()
          .key("type", Kind.words("ads1115"), "A converter on the I2C bus")
          .key("bus", Kind.whole(0, 255), "1", "As in /dev/i2c-1")
          .key("address", Kind.like("0x48", "0x49", "0x4A", "0x4B"), "0x48", "On the bus")
          .key("full_scale", Kind.like("6.144 V", "2.048 V"), "4.096 V", "Its input range")
          .and(POLL);
  static final Keys MCP3008 =
      new Keys()
          .key("type", Kind.words("mcp3008"), "A converter on the SPI bus")
          .key("bus", Kind.whole(0, 6), "0", "The first number of /dev/spidev0.0")
          .key("chip_select", Kind.whole(0, 2), "0", "The second number of /dev/spidev0.0")
          .and(POLL);
  static final Keys WIRE =
      new Keys().key("channel", Kind.like("0"), "Of a converter, or of a device with a profile");

  private final Device device;
  private final Chip chip;
  private final int lastChannel;
  private final long pollMs;
  private final List<Channel> channels = new ArrayList<>();

  private ConverterReader(String id, int slot, Chip chip, int lastChannel, long pollMs) {
    // The margin covers another device on the bus that times out.
    device = new Device(id, slot, 2 * pollMs + 1000);
    this.chip = chip;
    this.lastChannel = lastChannel;
    this.pollMs = pollMs;
  }

  static ConverterReader ads1115(String id, int slot, Value value, long scanMs) {
    Section keys = value.section(ADS1115);
    Chip chip =
        new Ads1115(
            keys.get("bus").integer(),
            address(keys.get("address")),
            fullScaleMv(keys.get("full_scale")));
    return new ConverterReader(id, slot, chip, 3, keys.get("poll").durationMsOr(scanMs));
  }

  static ConverterReader mcp3008(String id, int slot, Value value, long scanMs) {
    Section keys = value.section(MCP3008);
    Chip chip = new Mcp3008(keys.get("bus").integer(), keys.get("chip_select").integer());
    return new ConverterReader(id, slot, chip, 7, keys.get("poll").durationMsOr(scanMs));
  }

  Chip chip() {
    return chip;
  }

  @Override
  public Device device() {
    return device;
  }

  @Override
  public Keys wireKeys(Use use) {
    return WIRE;
  }

  @Override
  public RawRange counts(Value wire) {
    return chip instanceof Ads1115
        ? RawRange.between(Short.MIN_VALUE, Short.MAX_VALUE)
        : RawRange.between(0, 1023);
  }

  @Override
  public boolean wire(Value at, Section wire, Use use, Input input) {
    if (use != Use.ANALOG_IN) {
      at.report(device.id() + " has only analog inputs; a contact needs another device");
      return false;
    }
    Optional<Integer> channel = wire.get("channel").whole(0, lastChannel);
    channel.ifPresent(number -> channels.add(new Channel(input, number)));
    return channel.isPresent();
  }

  @Override
  public Optional<Terminal> wire(Value at, Section wire, Use use, Output output) {
    at.report(device.id() + " has only analog inputs; an output needs another device");
    return Optional.empty();
  }

  @Override
  public String terminalOf(Input analog) {
    return channels.stream()
        .filter(each -> each.input().equals(analog))
        .map(each -> "channel " + each.number())
        .findFirst()
        .orElse("");
  }

  @Override
  public DeviceWiring wiring() {
    return new ConverterDevice(device, chip, pollMs, List.copyOf(channels));
  }

  private static int address(Value value) {
    return value.match("0x48, 0x49, 0x4A or 0x4B", ConverterReader::parseAddress).orElseThrow();
  }

  private static Optional<Integer> parseAddress(String text) {
    return ADDRESSES.stream()
        .filter(
            each ->
                text.equalsIgnoreCase("0x" + Integer.toHexString(each))
                    || text.equals(each.toString()))
        .findFirst();
  }

  private static int fullScaleMv(Value value) {
    String expected = "6.144 V, 4.096 V, 2.048 V, 1.024 V, 0.512 V or 0.256 V";
    return value.match(expected, ConverterReader::parseFullScaleMv).orElseThrow();
  }

  private static Optional<Integer> parseFullScaleMv(String text) {
    Matcher voltage = VOLTAGE.matcher(text);
    if (!voltage.matches()) {
      return Optional.empty();
    }
    return Numeral.withPoint(voltage.group(1))
        .map(number -> number.movePointRight(voltage.group(2).isEmpty() ? 3 : 0))
        .flatMap(
            millivolts ->
                Ads1115.FULL_SCALES_MV.stream()
                    .filter(each -> millivolts.compareTo(BigDecimal.valueOf(each)) == 0)
                    .findFirst());
  }
}
