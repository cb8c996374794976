package dev.wetwell.config.wiring;

import dev.wetwell.controller.signal.Device;
import dev.wetwell.controller.signal.Input;
import dev.wetwell.controller.signal.Output;
import java.util.List;

/** The digital lines of a Raspberry Pi's header, by their BCM numbers. */
public record GpioDevice(
    Device device, long pollMs, List<InputLine> inputs, List<OutputLine> outputs)
    implements DeviceWiring {

  /** The Pi's own resistor on an input. */
  public enum Pull {
    UP,
    DOWN,
    NONE
  }

  /** A contact. An inverted one is on while its line is low. */
  public record InputLine(Input input, int gpio, boolean inverted, Pull pull) {}

  /** A relay. An inverted one is driven low for on. */
  public record OutputLine(Output output, int gpio, boolean inverted) {}

  @Override
  public String address() {
    return "the Pi's header";
  }

  @Override
  public String place(Input input) {
    return "GPIO " + line(input).gpio();
  }

  @Override
  public String place(Output output) {
    return "GPIO " + line(output).gpio();
  }

  @Override
  public String sense(Input input) {
    return line(input).inverted() + " " + line(input).pull();
  }

  @Override
  public String sense(Output output) {
    return String.valueOf(line(output).inverted());
  }

  @Override
  public String atKill(Output output) {
    return "stays as it was, unless dtparam=strict_gpiod is set: then it is no longer driven";
  }

  private InputLine line(Input input) {
    return inputs.stream().filter(line -> line.input().equals(input)).findFirst().orElseThrow();
  }

  public OutputLine line(Output output) {
    return outputs.stream().filter(line -> line.output().equals(output)).findFirst().orElseThrow();
  }
}
