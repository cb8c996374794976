package dev.wetwell.controller.site;

import dev.wetwell.controller.instrument.SignalType;
import dev.wetwell.controller.signal.Input;
import dev.wetwell.controller.signal.Scale;
import dev.wetwell.controller.unit.Measure;
import java.util.OptionalDouble;

/**
 * A named value. A contact is 1 or 0, and alarms by a limit of one half.
 *
 * @param unit as the file spelt it, for a value that is not a length or a flow
 * @param delayMs how long a limit must be passed
 * @param quietInMaintenance whether work on the station causes its alarms, as it does a door's
 */
public record SiteInput(
    String id,
    String name,
    Source source,
    Measure measure,
    String unit,
    OptionalDouble high,
    OptionalDouble low,
    double deadband,
    long delayMs,
    boolean quietInMaintenance) {

  /** Where its value comes from. */
  public sealed interface Source {}

  /** A contact. */
  public record Contact(Input input) implements Source {}

  /** A transmitter. */
  public record Analog(Input input, SignalType signal, Scale scale) implements Source {}

  /** One earlier input less another, such as the head across a trash rack. */
  public record Difference(int of, int minus) implements Source {}

  public String alarmId(boolean ofHigh) {
    return id + (source instanceof Contact ? "_alarm" : ofHigh ? "_high" : "_low");
  }
}
