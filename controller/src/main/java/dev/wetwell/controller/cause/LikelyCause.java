package dev.wetwell.controller.cause;

import dev.wetwell.controller.Control;
import dev.wetwell.controller.history.History;
import dev.wetwell.controller.history.Overflow;

/**
 * Why the water got high or spilled, as far as the station's own signals tell.
 *
 * @param kind of the cause that let the water rise most
 * @param text one sentence, which begins with "Likely" or "Not known" and names no person
 */
public record LikelyCause(Kind kind, String text) {

  /** What lets the water rise. */
  public enum Kind {
    CONTROLLER_DOWN,
    IO_LOST,
    POWER,
    /** Off, held out or under maintenance. */
    PUMPS_OFF,
    TRIP,
    /** For another reason, such as a permissive. */
    UNAVAILABLE,
    /** Blocked or worn. */
    WEAK_PUMP,
    LEVEL_INSTRUMENT,
    /** By a timer, a limit on how many may run, or a float test. */
    HELD_BACK,
    INFLOW,
    NOT_KNOWN
  }

  /** From the journal and the trends alone. The control is today's, for its pumps and alarms. */
  public static LikelyCause of(Overflow spill, History history, Control control)
      throws History.Unavailable {
    FloodFacts facts = StoredFacts.around(spill, history, control);
    return new Blame(facts, HighWater.around(spill, facts)).cause();
  }
}
