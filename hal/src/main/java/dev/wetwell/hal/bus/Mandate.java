package dev.wetwell.hal.bus;

import dev.wetwell.config.wiring.OnStop;
import dev.wetwell.controller.signal.Output;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * What a bus may do to its devices besides reading them.
 *
 * @param prepares whether it sends their setup and arms their watchdogs
 * @param drives the outputs that it writes; it leaves all others alone
 * @param onStop what becomes of each of those if the decisions end now. Any thread asks it at any
 *     time, and it must not block
 */
public record Mandate(boolean prepares, Predicate<Output> drives, Function<Output, OnStop> onStop) {
  public static final Mandate READ_ONLY =
      new Mandate(false, output -> false, output -> OnStop.HOLD);

  public static Mandate control(Function<Output, OnStop> onStop) {
    return new Mandate(true, output -> true, onStop);
  }

  /** No watchdog is armed, since it would drop the other outputs when it ran out afterwards. */
  public static Mandate only(Output output) {
    return new Mandate(false, output::equals, each -> OnStop.OFF);
  }
}
