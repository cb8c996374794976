package dev.wetwell.hmi.gate;

/** One argument of an {@link Action}. One that is optional may be left out, null or empty text. */
public record Parameter(String name, Kind kind, boolean optional, String description) {

  /** What it holds, and the Java values that stand for that. */
  public enum Kind {
    /** A String. */
    PUMP,
    /** A String. */
    ALARM,
    /** A String: auto, hand, off or held_out. */
    MODE,
    /** A String. */
    PROFILE,
    /** A String, the id of a setpoint. */
    SETPOINT,
    /** A String of at most 200 characters. */
    TEXT,
    /** A Boolean. */
    FLAG,
    /** A Number of seconds, or a String such as "10 min". */
    DURATION,
    /** A Number in the setpoint's own unit, or a String such as "2.1 m". */
    QUANTITY,
    /** A Map from setpoint ids to quantities. */
    QUANTITIES
  }

  static Parameter needed(String name, Kind kind, String description) {
    return new Parameter(name, kind, false, description);
  }

  static Parameter optional(String name, Kind kind, String description) {
    return new Parameter(name, kind, true, description);
  }
}
