package dev.wetwell.config.device;

import dev.wetwell.config.value.Ids;
import dev.wetwell.config.yaml.Kind;
import dev.wetwell.config.yaml.Value;

/**
 * What the readers of one file's sections share.
 *
 * @param wired whether the station is to be run, and not only simulated
 */
public record ReaderContext(Ids ids, Terminals terminals, boolean wired) {
  public static final int MAX_PUMPS = 8;
  public static final Kind PUMP_COUNT = Kind.whole(1, MAX_PUMPS);

  /** Returns the wire, and refuses a missing one unless the station is only simulated. */
  public Value neededToRun(Value wire) {
    if (wired && !wire.isGiven()) {
      wire.refuse("a wire to one of the devices: without it the station can only be simulated");
    }
    return wire;
  }
}
