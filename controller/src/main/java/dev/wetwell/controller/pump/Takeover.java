package dev.wetwell.controller.pump;

/** Whether a pump that may have run through a restart of the controller has been taken over. */
public enum Takeover {
  NONE,
  /** It was called when the controller went down. Undecided. */
  EXPECTED,
  /** It was not known to run. Undecided. */
  POSSIBLE,
  /** Its present run began under the controller before. */
  RESUMED,
  /** Its present run began unseen, so a hard-wired Hand or float may be what keeps it going. */
  ADOPTED;

  /** Whether its outputs are still left as they were found. */
  public boolean isUndecided() {
    return this == EXPECTED || this == POSSIBLE;
  }
}
