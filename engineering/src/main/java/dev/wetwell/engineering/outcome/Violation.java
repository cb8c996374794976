package dev.wetwell.engineering.outcome;

import java.util.Locale;

/** A broken rule: when it was first broken, and how. */
public record Violation(Rule rule, long atMs, String text) {

  /** What the control must achieve under any fault. */
  public enum Rule {
    /** It spills no more than a relay panel, beyond what deliberate delays and limits explain. */
    RELAY_PANEL,
    /** Nothing spills while a pump that could run, and that nobody has forbidden, stands idle. */
    IDLE_PUMP,
    /** Dry running is bounded. */
    DRY_RUNNING,
    /** No fault that costs capacity or the level stays without a standing alarm. */
    STANDING_ALARM;

    public String key() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }
}
