package dev.wetwell.hmi.gate;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One argument of an {@link Action}.
 *
 * @param optional it may be left out. Null or blank text is not the same, except for a comment
 * @param point gives, from the action's first argument, the id of the point whose write stands for
 *     the action with this argument; null if there is none
 */
public record Parameter(
    String name,
    Kind kind,
    boolean optional,
    String description,
    @Nullable UnaryOperator<String> point) {
  public static final int MAX_TEXT_LENGTH = 200;
  public static final int MAX_LONG_TEXT_LENGTH = 3000;
  public static final int MAX_COUNT = 1_000_000;
  public static final int MAX_SETPOINTS = 200;

  /** Stands for every pump, alarm or setpoint, for a client that cannot leave an argument out. */
  static final String ALL = "*";

  /** What it holds. Its Java value is a String unless another is given here. */
  public enum Kind {
    PUMP,
    ALARM,
    MODE,
    PROFILE,
    SETPOINT,

    TEXT,
    /** Text that may be long, and keeps its line breaks. */
    LONG_TEXT,
    /** A Number that is whole, from 1 to {@link #MAX_COUNT}. */
    COUNT,
    /** A Boolean. */
    FLAG,
    /** A Number of seconds, or a String such as "10 min". */
    DURATION,
    /** A Number in the setpoint's own unit, or a String such as "2.1 m". */
    QUANTITY,
    /** A Map from setpoint ids to quantities. */
    QUANTITIES
  }

  static Parameter required(String name, Kind kind, String description) {
    return new Parameter(name, kind, false, description, null);
  }

  static Parameter optional(String name, Kind kind, String description) {
    return new Parameter(name, kind, true, description, null);
  }

  /** Whether leaving it out applies the command to every pump, alarm or setpoint. */
  public boolean defaultsToAll() {
    return optional && (kind == Kind.PUMP || kind == Kind.ALARM || kind == Kind.SETPOINT);
  }

  boolean isText() {
    return kind == Kind.TEXT || kind == Kind.LONG_TEXT;
  }

  Parameter writtenAt(UnaryOperator<String> point) {
    return new Parameter(name, kind, optional, description, point);
  }
}
