package dev.wetwell.config.device;

import dev.wetwell.config.wiring.DeviceWiring;
import dev.wetwell.config.yaml.Keys;
import dev.wetwell.config.yaml.Kind;
import dev.wetwell.config.yaml.Section;
import dev.wetwell.config.yaml.Value;
import dev.wetwell.controller.signal.Device;
import dev.wetwell.controller.signal.Input;
import dev.wetwell.controller.signal.Output;
import java.util.Optional;

/** Reads one entry of {@code devices}, and then each wire that names it. */
interface DeviceReader {
  Keys POLL = new Keys().key("poll", Kind.PERIOD, "How often it is read; by default every scan");

  /** What a wire carries. */
  enum Use {
    /** 1 or 0. */
    CONTACT,
    /** Raw counts. */
    ANALOG_IN,
    /** 1 or 0. */
    RELAY,
    /** A fraction of full scale, from 0 to 1. */
    ANALOG_OUT
  }

  /**
   * Something that only one output may drive.
   *
   * @param identity equal for one and the same terminal, even through two entries of {@code
   *     devices}
   * @param name for people: "coil 3"
   */
  record Terminal(Object identity, String name) {}

  Device device();

  /** How long a write and the reading of its effect may take. */
  default long roundTripMs() {
    return device().staleAfterMs();
  }

  /** The keys that such a wire may have on this device, besides those that every wire has. */
  Keys wireKeys(Use use);

  /** What an analog input with this wire can read. It reports nothing. */
  default RawRange counts(Value wire) {
    return RawRange.ANY;
  }

  /** Takes the input on, or reports on {@code at} what is wrong and returns false. */
  boolean wire(Value at, Section wire, Use use, Input input);

  /**
   * Where an analog input that it has taken on is connected. Calibrations are stored by these
   * words.
   */
  default String terminalOf(Input analog) {
    return "";
  }

  /** Takes the output on, or reports on {@code at} what is wrong and returns nothing. */
  Optional<Terminal> wire(Value at, Section wire, Use use, Output output);

  /** Takes on the reset of the starter that {@code run} starts, as {@link #wire} does a relay. */
  default Optional<Terminal> wireReset(Value at, Section wire, Output reset, Output run) {
    return wire(at, wire, Use.RELAY, reset);
  }

  default boolean isControlWord(Output output) {
    return false;
  }

  /** Makes the input read a relay back. False for a device that resets only with the controller. */
  default boolean readBack(Output relay, Input input) {
    return false;
  }

  /** Notes the contact that shows whether a relay's motor runs. */
  default void feedback(Output relay, Input running) {}

  DeviceWiring wiring();
}
