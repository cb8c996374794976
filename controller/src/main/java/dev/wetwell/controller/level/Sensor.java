package dev.wetwell.controller.level;

import dev.wetwell.controller.instrument.Transducer;
import dev.wetwell.controller.signal.Debounce;
import dev.wetwell.controller.signal.Quality;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A transducer, and the results of checking it against the other instruments.
 *
 * @param readsLow from two floats being wet that should be dry by its reading, until none is
 * @param emptyWellReading from its being found to read high, until a reset
 */
public record Sensor(
    Transducer transducer,
    FrozenSignalCheck frozenCheck,
    Debounce readsLow,
    @Nullable EmptyWellReading emptyWellReading) {
  static final Sensor UNREAD =
      new Sensor(Transducer.UNREAD, FrozenSignalCheck.UNREAD, Debounce.OFF, null);

  public boolean isFrozen() {
    return frozenCheck.verdict() != FrozenSignalCheck.Verdict.ALIVE;
  }

  public Quality quality() {
    if (isRejected()) {
      return Quality.BAD;
    }
    return (isFrozen() || readsHigh()) && transducer.quality() == Quality.GOOD
        ? Quality.UNCERTAIN
        : transducer.quality();
  }

  boolean isRejected() {
    return frozenCheck.verdict() == FrozenSignalCheck.Verdict.STUCK
        || frozenCheck.verdict() == FrozenSignalCheck.Verdict.CONTRADICTED
        || readsLow.on()
        || (emptyWellReading != null && !emptyWellReading.leavesRoom());
  }

  /** What was found of its reading low or high was found on the old scale. */
  Sensor rescaled(DoubleUnaryOperator scale) {
    return new Sensor(
        transducer.rescaled(scale),
        frozenCheck.rescaled(scale, DoubleUnaryOperator.identity()),
        Debounce.OFF,
        null);
  }

  Sensor besideRescaled(DoubleUnaryOperator scale) {
    return new Sensor(
        transducer,
        frozenCheck.rescaled(DoubleUnaryOperator.identity(), scale),
        readsLow,
        emptyWellReading);
  }

  Sensor stuck(long nowMs) {
    return new Sensor(transducer, frozenCheck.stuck(nowMs), readsLow, emptyWellReading);
  }

  Sensor with(@Nullable EmptyWellReading next) {
    return new Sensor(transducer, frozenCheck, readsLow, next);
  }

  private boolean readsHigh() {
    return emptyWellReading != null && emptyWellReading.isInForce();
  }

  public boolean isSound() {
    return transducer.isLive() && !isFrozen() && !isRejected() && !readsHigh();
  }
}
