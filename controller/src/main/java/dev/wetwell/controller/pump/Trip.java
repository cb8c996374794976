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
 * @param unproven whether no run has shown it gone yet. Its alarm stands meanwhile
 * @param demoted whether it has used up its retries lately, and so is last in the order
 */
public record Trip(
    Fault fault,
    Phase phase,
    Debounce present,
    int retries,
    long trippedAtMs,
    long retryAtMs,
    boolean unproven,
    boolean demoted) {
  /** Where the fault stands. */
  public enum Phase {
    CLEAR,
    /** Present, and the pump stays called. */
    WARNING,
    /** Will be retried. */
    WAITING,
    /** Needs a reset. */
    LATCHED
  }

  /**
   * What one scan shows of a fault.
   *
   * @param disproved whether the pump is doing what the fault would keep it from
   * @param urgentWaitMs at high water, the longest wait from a trip to its retry; otherwise never
   * @param retryHeld whether somebody may be working on the pump
   */
  record Evidence(Bit cause, boolean disproved, long urgentWaitMs, boolean retryHeld, long nowMs) {}

  /** After this long without a trip, the pump has all its retries again. */
  private static final long FORGET_MS = 86_400_000;

  /** After this long at the back of the order, it takes its turn once more. */
  private static final long DEMOTION_MS = 3_600_000;

  static Trip clear(Fault fault) {
    return new Trip(fault, Phase.CLEAR, Debounce.OFF, 0, Times.LONG_AGO, Times.NEVER, false, false);
  }

  static Trip among(List<Trip> trips, Fault fault) {
    for (int index = 0; index < trips.size(); index++) {
      if (trips.get(index).fault() == fault) {
        return trips.get(index);
      }
    }
    return clear(fault);
  }

  public boolean isTripped() {
    return phase == Phase.WAITING || phase == Phase.LATCHED;
  }

  /** Whether its alarm is due. */
  public boolean isStanding() {
    return phase != Phase.CLEAR || unproven || demoted;
  }

  boolean isAtRest() {
    return !isStanding() && present.isAtRest();
  }

  Trip next(FaultMonitor monitor, Evidence evidence) {
    FaultResponse response = monitor.response();
    long nowMs = evidence.nowMs();
    Debounce now = present.follow(evidence.cause(), nowMs, monitor.delayMs(), 0);
    if (!now.on() && evidence.disproved() && !(response.latches() && isTripped())) {
      return new Trip(fault, Phase.CLEAR, now, retries, trippedAtMs, Times.NEVER, false, false);
    }
    Trip next =
        switch (phase) {
          case CLEAR ->
              now.on()
                  ? found(response, nowMs)
                  : new Trip(
                      fault,
                      phase,
                      now,
                      retries,
                      trippedAtMs,
                      Times.NEVER,
                      unproven,
                      demoted && nowMs - trippedAtMs < DEMOTION_MS);
          case WARNING ->
              now.on() && (!response.trips() || unproven)
                  ? this
                  : response.trips()
                      ? tripped(response, now, nowMs)
                      : in(Phase.CLEAR, now, Times.NEVER);
          case WAITING -> waiting(response, now, evidence);
          // The response may have changed since it latched.
          case LATCHED -> in(response.latches() ? phase : Phase.WAITING, now, Times.NEVER);
        };
    return next.equals(this) ? this : next;
  }

  /** A fault whose cause is still there stays as it is, and one within its delay keeps its time. */
  Trip reset() {
    return present.on()
        ? this
        : new Trip(fault, Phase.CLEAR, present, 0, Times.LONG_AGO, Times.NEVER, false, false);
  }

  Trip latched(long nowMs) {
    return new Trip(fault, Phase.LATCHED, present, retries, nowMs, Times.NEVER, unproven, false);
  }

  /** Trips it now, whatever its delay. */
  Trip found(FaultResponse response, long nowMs) {
    // A call that closes no contactor harms nothing, and starts the pump the moment it can run.
    boolean staysCalled = fault == Fault.FAIL_TO_START && unproven && !response.latches();
    return response.trips() && !staysCalled
        ? tripped(response, Debounce.ON, nowMs)
        : in(Phase.WARNING, Debounce.ON, Times.NEVER);
  }

  private Trip tripped(FaultResponse response, Debounce now, long nowMs) {
    int used = nowMs - trippedAtMs >= FORGET_MS ? 0 : retries;
    boolean spent = used >= response.retries();
    return new Trip(
        fault,
        spent && response.latches() ? Phase.LATCHED : Phase.WAITING,
        now,
        spent ? used : used + 1,
        nowMs,
        Times.NEVER,
        fault.needsATry(),
        spent && !response.latches());
  }

  private Trip waiting(FaultResponse response, Debounce now, Evidence evidence) {
    if (!response.trips()) {
      return clear(fault);
    }
    if (now.on() || evidence.retryHeld()) {
      return in(phase, now, Times.NEVER);
    }
    long retryMs = Math.min(retryAtMs, evidence.nowMs() + response.waitMs());
    // A pump that seems to move no water is not locked out, so high water need not shorten its
    // wait.
    if (!response.latches() && fault != Fault.NO_DISCHARGE) {
      retryMs = Math.min(retryMs, trippedAtMs + evidence.urgentWaitMs());
    }
    return evidence.nowMs() >= retryMs
        ? in(Phase.CLEAR, now, Times.NEVER)
        : in(phase, now, retryMs);
  }

  private Trip in(Phase next, Debounce now, long retryMs) {
    return new Trip(fault, next, now, retries, trippedAtMs, retryMs, unproven, demoted);
  }
}
