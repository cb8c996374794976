package dev.wetwell.controller.instrument;

import dev.wetwell.controller.signal.Input;
import dev.wetwell.controller.signal.Scale;
import java.util.OptionalDouble;

/**
 * A level transducer.
 *
 * @param wire its device and terminal
 * @param scale from raw counts to elevation; it runs downwards for one that measures distance
 * @param faultDelayMs how long a bad reading lasts before it is a fault
 * @param maxRateMps a reading that moves faster is refused
 */
public record SensorSettings(
    String id,
    Input input,
    String wire,
    SignalType signal,
    Scale scale,
    long faultDelayMs,
    OptionalDouble maxRateMps) {

  /** One that is wired to nothing. */
  public SensorSettings(
      String id,
      Input input,
      SignalType signal,
      Scale scale,
      long faultDelayMs,
      OptionalDouble maxRateMps) {
    this(id, input, "", signal, scale, faultDelayMs, maxRateMps);
  }

  SensorSettings with(Scale other) {
    return new SensorSettings(id, input, wire, signal, other, faultDelayMs, maxRateMps);
  }
}
