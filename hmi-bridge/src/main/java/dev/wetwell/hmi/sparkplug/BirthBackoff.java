package dev.wetwell.hmi.sparkplug;

/** Spaces out births while the broker hangs up after each, since a birth is tens of kilobytes. */
final class BirthBackoff {
  /** A birth counts as accepted once the link has stayed up this long after it. */
  static final long TAKEN_AFTER_MS = 10_000;

  private static final int FREE_TRIES = 8;
  private static final long FIRST_WAIT_MS = 5000;
  private static final long LONGEST_WAIT_MS = 300_000;

  private int untaken;

  /** How long a new link is to stand idle before its birth. */
  long waitMs() {
    return untaken < FREE_TRIES
        ? 0
        : Math.min(FIRST_WAIT_MS << Math.min(untaken - FREE_TRIES, 6), LONGEST_WAIT_MS);
  }

  void born() {
    untaken++;
  }

  /** The birth was accepted, or the link failed before one. */
  void reset() {
    untaken = 0;
  }
}
