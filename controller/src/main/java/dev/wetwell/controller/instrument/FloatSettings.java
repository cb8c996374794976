package dev.wetwell.controller.instrument;

import dev.wetwell.controller.signal.Input;

/** A float switch or electrode, whose input is on while the water is at or above {@code atM}. */
public record FloatSettings(String id, Role role, double atM, Input input, long debounceMs) {

  /** The nth start or stop float from the bottom serves the nth stage. */
  public enum Role {
    LOW,
    STOP,
    START,
    HIGH
  }
}
