package dev.wetwell.config.device;

import dev.wetwell.config.value.Ids;
import dev.wetwell.config.yaml.Value;

/**
 * What the readers of one file's sections share.
 *
 * @param wired whether the station is to be run, and not only simulated
 */
public record ReaderContext(Ids ids, Terminals terminals, boolean wired) {
  /** This wire, which only a station that is simulated can do without. */
  public Value neededToRun(Value wire) {
    if (wired && !wire.isGiven()) {
      wire.refuse("a wire to one of the devices: without it the station can only be simulated");
    }
    return wire;
  }
}
