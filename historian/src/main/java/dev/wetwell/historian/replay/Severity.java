package dev.wetwell.historian.replay;

/** How much a replay differs from its live run, from least to most. */
enum Severity {
  NONE("", ""),
  INTERNAL(
      "internal only: ",
      "This release would decide the same. Only values inside the controller differ."),
  WORDING(
      "wording only: ",
      "This release would decide the same, and only word some of it differently."),
  NOT_COMPARED("", "This release cannot replay all of it, so it may decide differently."),
  DECISION("", "This release would decide differently.");

  /** Begins the text of such a difference. */
  final String label;

  /** Closes a replay whose greatest difference this is. */
  final String conclusion;

  Severity(String label, String conclusion) {
    this.label = label;
    this.conclusion = conclusion;
  }
}
