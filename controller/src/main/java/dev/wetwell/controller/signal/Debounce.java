package dev.wetwell.controller.signal;

/** A state that follows its condition only once the condition has lasted. */
public record Debounce(boolean on, long changingSinceMs) {
  public static final Debounce OFF = new Debounce(false, Times.NEVER);
  public static final Debounce ON = new Debounce(true, Times.NEVER);

  /** Whether it is off, with no delay running. */
  public boolean isAtRest() {
    return !on && changingSinceMs == Times.NEVER;
  }

  /** An unknown condition holds the state, and its time is not counted. */
  public Debounce follow(Bit condition, long nowMs, long onDelayMs, long offDelayMs) {
    if (condition == Bit.UNKNOWN || condition.isOn() == on) {
      return on ? ON : OFF;
    }
    long sinceMs = Math.min(changingSinceMs, nowMs);
    if (nowMs - sinceMs >= (on ? offDelayMs : onDelayMs)) {
      return on ? OFF : ON;
    }
    return sinceMs == changingSinceMs ? this : new Debounce(on, sinceMs);
  }
}
