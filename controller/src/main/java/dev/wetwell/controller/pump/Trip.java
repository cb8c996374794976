package dev.wetwell.controller.pump;

import dev.wetwell.controller.signal.Bit;
import dev.wetwell.controller.signal.Debounce;
import dev.wetwell.controller.signal.Times;
import java.util.List;

/**
 * One fault of one pump, from its appearing to its retry or reset.
 *
 * @param present the cause, after its delay
 * @param retries how many have been used
 */
public record Trip(
    Fault fault, Phase phase, Debounce present, int retries, long trippedAtMs, long retryAtMs) {

  /** Where the fault stands. */
  public enum Phase {
    CLEAR,
    /** Present, and set only to raise its alarm. */
    WARNING,
    /** Will be retried. */
    WAITING,
    /** Needs a reset. */
    LATCHED
  }

  /** After this long without a trip, the pump has all its retries again. */
  private static final long FORGET_MS = 86_400_000;

  static Trip clear(Fault fault) {
    return new Trip(fault, Phase.CLEAR, Debounce.OFF, 0, Times.LONG_AGO, Times.NEVER);
  }

  static Trip among(List<Trip> trips, Fault fault) {
    return trips.stream()
        .filter(trip -> trip.fault() == fault)
        .findFirst()
        .orElseGet(() -> clear(fault));
  }

  public boolean isTripped() {
    return phase == Phase.WAITING || phase == Phase.LATCHED;
  }

  Trip next(Guard guard, Bit cause, long nowMs) {
    return !cause.isOn() && phase == Phase.CLEAR && present.isAtRest()
        ? this
        : follow(guard, cause, nowMs);
  }

  private Trip follow(Guard guard, Bit cause, long nowMs) {
    Debounce now = present.follow(cause, nowMs, guard.delayMs(), 0);
    if (phase == Phase.CLEAR && now.on()) {
      return tripped(guard.response(), nowMs);
    }
    long retryMs =
        phase == Phase.WAITING && !now.on()
            ? Math.min(retryAtMs, nowMs + guard.response().waitMs())
            : Times.NEVER;
    boolean over = nowMs >= retryMs || (phase == Phase.WARNING && !now.on());
    if (over) {
      return new Trip(fault, Phase.CLEAR, now, retries, trippedAtMs, Times.NEVER);
    }
    return now.equals(present) && retryMs == retryAtMs
        ? this
        : new Trip(fault, phase, now, retries, trippedAtMs, retryMs);
  }

  /** A fault whose cause is still there stays as it is, and one within its delay keeps its time. */
  Trip reset() {
    return present.on()
        ? this
        : new Trip(fault, Phase.CLEAR, present, 0, Times.LONG_AGO, Times.NEVER);
  }

  private Trip tripped(Response response, long nowMs) {
    int used = nowMs - trippedAtMs >= FORGET_MS ? 0 : retries;
    if (!response.trips()) {
      return new Trip(fault, Phase.WARNING, Debounce.ON, used, nowMs, Times.NEVER);
    }
    boolean again = used < response.retries();
    return new Trip(
        fault,
        again ? Phase.WAITING : Phase.LATCHED,
        Debounce.ON,
        again ? used + 1 : used,
        nowMs,
        Times.NEVER);
  }
}
