package dev.wetwell.engineering.init;

/** The I/O of a first file. It hands out its terminals one after another. */
interface DraftPanel {
  /** The entries of {@code devices}. */
  String devices();

  String nextRelay();

  String nextContact();

  /** Whether a terminal is left for one more contact. */
  boolean hasContactLeft();

  String transducer();

  /** The {@code counts} of the transducer, with a comment. */
  String counts();
}
