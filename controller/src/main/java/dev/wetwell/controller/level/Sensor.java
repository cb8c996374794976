package dev.wetwell.controller.level;

import dev.wetwell.controller.instrument.Transducer;
import dev.wetwell.controller.signal.Debounce;
import dev.wetwell.controller.signal.Quality;
import org.jspecify.annotations.Nullable;

/**
 * A transducer, and what the other instruments make of it.
 *
 * @param readsLow from two floats being wet that should be dry by its reading, until none is
 * @param dryReading from its being found to read high, until a reset
 */
public record Sensor(
    Transducer transducer,
    FrozenSignalCheck stillness,
    Debounce readsLow,
    @Nullable EmptyWellReading dryReading) {
  static final Sensor UNREAD =
      new Sensor(Transducer.UNREAD, FrozenSignalCheck.UNREAD, Debounce.OFF, null);

  public boolean isFrozen() {
    return stillness.verdict() != FrozenSignalCheck.Verdict.ALIVE;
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
    return stillness.verdict() == FrozenSignalCheck.Verdict.STUCK
        || stillness.verdict() == FrozenSignalCheck.Verdict.CONTRADICTED
        || readsLow.on()
        || (dryReading != null && !dryReading.leavesRoom());
  }

  Sensor stuck(long nowMs) {
    return new Sensor(transducer, stillness.stuck(nowMs), readsLow, dryReading);
  }

  Sensor with(@Nullable EmptyWellReading next) {
    return new Sensor(transducer, stillness, readsLow, next);
  }

  private boolean readsHigh() {
    return dryReading != null && dryReading.isInForce();
  }

  boolean isSound() {
    return transducer.isLive() && !isFrozen() && !isRejected() && !readsHigh();
  }
}
