package dev.wetwell.engineering.outcome;

import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.signal.Times;

/** The deliberate waits of one motor, from what the plant saw of its runs and its trips. */
final class MotorTimers {
  /** A tripped pump may wait this long after its cause has gone, while the water is not high. */
  private static final long MAX_RETRY_WAIT_MS = 600_000;

  /** At high water it is tried once in a cycle time, which counts as no less than this. */
  private static final long MIN_RETRY_WAIT_MS = 60_000;

  private final PumpSettings pump;
  private boolean wasCalled;
  private boolean wasRunning;
  private boolean hadTripCause;
  private long startedAtMs = Times.LONG_AGO;
  private long stoppedAtMs = Times.LONG_AGO;
  private long trippedAtMs = Times.LONG_AGO;
  private long causeSeenAtMs = Times.LONG_AGO;
  private long cutShortAtMs = Times.LONG_AGO;
  private boolean mayResume;
  private boolean stillInterrupted;

  MotorTimers(PumpSettings pump) {
    this.pump = pump;
  }

  /** A supply that is {@code interrupted} is a loss of power or a reset that the wiring shows. */
  void follow(boolean called, boolean running, boolean tripCause, boolean interrupted, long nowMs) {
    if ((called && !wasCalled) || (running && !wasRunning)) {
      startedAtMs = nowMs;
      mayResume = false;
    }
    if (wasRunning && !running && interrupted) {
      mayResume = startedAtMs - cutShortAtMs >= pump.minCycleMs();
      cutShortAtMs = nowMs;
    }
    // A controller that could not see the stop counts the rest from when it can.
    stillInterrupted = interrupted && (stillInterrupted || wasRunning || wasCalled);
    boolean stops = (wasCalled && !called) || (wasRunning && !running);
    stoppedAtMs = stops || stillInterrupted ? nowMs : stoppedAtMs;
    if ((tripCause && !hadTripCause) || (stops && (tripCause || hadTripCause))) {
      trippedAtMs = nowMs;
    }
    causeSeenAtMs = tripCause ? nowMs : causeSeenAtMs;
    wasCalled = called;
    wasRunning = running;
    hadTripCause = tripCause;
  }

  /** Timers do not run while the controller is down. */
  void standStill(long elapsedMs) {
    startedAtMs += elapsedMs;
    stoppedAtMs += elapsedMs;
    trippedAtMs += elapsedMs;
    causeSeenAtMs += elapsedMs;
    cutShortAtMs += elapsedMs;
  }

  boolean hold(boolean highWater, long nowMs) {
    if (nowMs < stoppedAtMs + pump.minRestMs()) {
      return true;
    }
    if (nowMs < trippedAtMs + Math.max(MIN_RETRY_WAIT_MS, pump.minCycleMs())) {
      return true;
    }
    return !highWater
        && (nowMs < causeSeenAtMs + MAX_RETRY_WAIT_MS
            || (!mayResume && nowMs < startedAtMs + pump.minCycleMs()));
  }
}
