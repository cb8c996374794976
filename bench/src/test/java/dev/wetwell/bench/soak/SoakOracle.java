package dev.wetwell.bench.soak;

import java.util.ArrayList;
import java.util.List;

/**
 * Judges one pump's coil by what can be seen at the panel: the level, the link and the coil. It
 * shares nothing with the control logic. Times are milliseconds into the soak.
 */
final class SoakOracle {
  static final long IN_TIME_MS = 1000;

  /** A request may have to time out (1 s), and a dead device is tried every 500 ms. */
  static final long RECONNECT_MS = 1500;

  private final String pump;
  private final double startM;
  private final double stopM;
  private final List<String> missed = new ArrayList<>();
  private final List<String> uncaused = new ArrayList<>();

  private double levelM;
  private boolean linked = true;
  private long reachableAtMs;
  private boolean coil;

  /** The coil has to change, and has not yet. */
  private boolean owed;

  private long owedSinceMs;
  private boolean overdue;

  /** The link went while a change was owed, so the station may or may not have seen its cause. */
  private boolean excused;

  /** Until then the station must be left to find the level as it is, and so end that doubt. */
  private long doubtEndsMs;

  private int made;
  private long slowestMs;

  SoakOracle(String pump, double startM, double stopM) {
    this.pump = pump;
    this.startM = startM;
    this.stopM = stopM;
  }

  void level(long nowMs, double levelM) {
    this.levelM = levelM;
    decide(nowMs);
  }

  void link(long nowMs, boolean up) {
    settled(nowMs);
    linked = up;
    if (up) {
      reachableAtMs = nowMs + RECONNECT_MS;
      doubtEndsMs = excused ? reachableAtMs + IN_TIME_MS : nowMs;
      decide(nowMs);
    } else {
      excused |= owed;
      owed = false;
    }
  }

  void coil(long nowMs, boolean on) {
    if (on == coil) {
      return;
    }
    settled(nowMs);
    if (owed && !overdue) {
      made++;
      slowestMs = Math.max(slowestMs, nowMs - owedSinceMs);
    } else if (!owed && !excused) {
      uncaused.add(describe(nowMs, on ? "went on" : "went off"));
    }
    coil = on;
    owed = false;
    excused = false;
    decide(nowMs);
  }

  /** Whether the level may move on: nothing is in doubt, or owed and not yet counted as missed. */
  boolean settled(long nowMs) {
    if (owed && !overdue && nowMs > owedSinceMs + IN_TIME_MS) {
      overdue = true;
      missed.add(describe(nowMs, coil ? "was still on" : "was still off"));
    }
    if (linked && nowMs > doubtEndsMs) {
      excused = false;
    }
    return (!owed || overdue) && nowMs >= doubtEndsMs;
  }

  List<SoakFinding> findings() {
    return List.of(
        new SoakFinding(
            pump + " starts and stops in time",
            missed.isEmpty() && made > 0,
            "%d made, the slowest in %d ms of %d; %s"
                .formatted(made, slowestMs, IN_TIME_MS, count(missed, "missed"))),
        new SoakFinding(
            pump + " switches only with cause", uncaused.isEmpty(), count(uncaused, "without")));
  }

  private void decide(long nowMs) {
    boolean crossed = levelM >= startM || levelM <= stopM;
    if (!linked || !crossed) {
      return;
    }
    excused = false;
    boolean wrong = coil != (levelM >= startM);
    if (wrong && !owed) {
      owedSinceMs = Math.max(nowMs, reachableAtMs);
      overdue = false;
    }
    owed = wrong;
  }

  private String describe(long nowMs, String what) {
    return "at %.1f s it %s at %.2f m".formatted(nowMs / 1000.0, what, levelM);
  }

  private static String count(List<String> cases, String what) {
    return cases.size() + " " + what + (cases.isEmpty() ? "" : "; first: " + cases.get(0));
  }
}
