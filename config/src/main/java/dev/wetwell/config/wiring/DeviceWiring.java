package dev.wetwell.config.wiring;

import dev.wetwell.controller.signal.Device;
import dev.wetwell.controller.signal.Input;
import dev.wetwell.controller.signal.Output;

/** A device of any type, with the signals that are wired to it. */
public interface DeviceWiring {
  Device device();

  /** Where it is, for people: "127.0.0.1:502, unit 1". */
  String address();

  /** Whether both are one device, however each is named. It may wait for a name server. */
  default boolean isAt(DeviceWiring other) {
    return address().equals(other.address());
  }

  /** Where one of its inputs is, for people: "input register 0". */
  String place(Input input);

  String place(Output output);

  /** How the input is read, such as inverted. Only for telling whether an edit has changed it. */
  default String sense(Input input) {
    return "";
  }

  default String sense(Output output) {
    return "";
  }

  /** What becomes of one of its outputs when the controller is killed, in a few words. */
  String atKill(Output output);

  /** Whether it can stay on for good after a kill, as it does unless the device has a watchdog. */
  default boolean holdsAtKill(Output output) {
    return true;
  }
}
