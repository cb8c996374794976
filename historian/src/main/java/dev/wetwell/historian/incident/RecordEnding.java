package dev.wetwell.historian.incident;

/** Why a record goes no further. The names are stored. */
public enum RecordEnding {
  OVER("The incident was over."),
  STOPPED("The controller was stopped."),
  FULL("The record reached its size limit."),
  SCANS_LOST("The recorder could not keep up, and lost the scans that came next."),
  DISK_BEHIND("The disk failed or was too slow for what came next."),
  ALLOWANCE_SPENT("Records had used up their allowance of disk writes."),
  UNFINISHED(
      "The record is cut short: it is still being written, the controller was killed or lost its power, or this copy is incomplete."),
  DAMAGED("The rest of the record is damaged.");

  private final String sentence;

  RecordEnding(String sentence) {
    this.sentence = sentence;
  }

  public String sentence() {
    return sentence;
  }
}
