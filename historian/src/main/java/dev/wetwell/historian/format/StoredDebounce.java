package dev.wetwell.historian.format;

import dev.wetwell.controller.signal.Debounce;

/** A state, and since when its condition has differed. */
record StoredDebounce(boolean on, long changingSinceMs) {
  static StoredDebounce of(Debounce debounce) {
    return new StoredDebounce(debounce.on(), debounce.changingSinceMs());
  }

  Debounce restored() {
    return new Debounce(on, changingSinceMs);
  }
}
