package dev.wetwell.hmi.account;

import java.util.LinkedHashMap;
import java.util.Map;

/** After repeated failures, imposes a wait that doubles up to a limit. Not thread-safe. */
final class LoginThrottle {
  static final long LONGEST_WAIT_MS = 30_000;
  private static final long FIRST_WAIT_MS = 1000;
  private static final long FORGET_AFTER_MS = 900_000;
  private static final int MAX_KEYS = 2000;

  private record Failures(int count, long lastAtMs) {}

  private final int free;
  private final Map<String, Failures> byKey = new LinkedHashMap<>();

  /** So many failures in a row cost nothing. */
  LoginThrottle(int free) {
    this.free = free;
  }

  long waitMs(String key, long nowMs) {
    Failures failures = byKey.get(key);
    if (failures == null || failures.count() <= free) {
      return 0;
    }
    long waitMs =
        Math.min(LONGEST_WAIT_MS, FIRST_WAIT_MS << Math.min(failures.count() - free - 1, 10));
    return Math.max(0, failures.lastAtMs() + waitMs - nowMs);
  }

  void failed(String key, long nowMs) {
    Failures was = byKey.remove(key);
    boolean lately = was != null && nowMs - was.lastAtMs() < FORGET_AFTER_MS;
    byKey.put(key, new Failures(was != null && lately ? was.count() + 1 : 1, nowMs));
    if (byKey.size() > MAX_KEYS) {
      byKey.remove(byKey.keySet().iterator().next());
    }
  }

  void succeeded(String key) {
    byKey.remove(key);
  }
}
