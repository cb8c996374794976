package dev.wetwell.controller.command;

/**
 * What became of a command. Each protocol puts the outcome in its codes; the text is for people.
 */
public record CommandResult(Outcome outcome, String text) {
  /** Whether anything changed, and if not, why. */
  public enum Outcome {
    DONE,
    /** In force, but not on disk, so a restart may undo it. */
    DONE_UNSAVED,
    /** The caller has not logged in, or lacks the role. */
    FORBIDDEN,
    /** It could never be right: an unknown command or pump, a NaN, crossed levels. */
    INVALID,
    /** The station cannot do it as things stand. */
    REFUSED,
    /** The scan has it and has not answered, so it may or may not take effect. */
    UNKNOWN
  }

  public boolean carriedOut() {
    return outcome == Outcome.DONE || outcome == Outcome.DONE_UNSAVED;
  }
}
