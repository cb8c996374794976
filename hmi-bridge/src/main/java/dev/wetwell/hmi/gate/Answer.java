package dev.wetwell.hmi.gate;

/** What became of a command, for each protocol to put in its own codes. The text is for people. */
public record Answer(Outcome outcome, String text) {

  /** Only the first changed anything. */
  public enum Outcome {
    DONE,
    /** The caller has not logged in, or lacks the role. */
    FORBIDDEN,
    /** It could never be right: an unknown command or pump, a NaN, crossed levels. */
    INVALID,
    /** The station cannot do it as things stand. */
    REFUSED
  }

  public boolean isDone() {
    return outcome == Outcome.DONE;
  }
}
