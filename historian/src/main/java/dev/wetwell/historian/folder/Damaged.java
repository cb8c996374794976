package dev.wetwell.historian.folder;

import java.io.IOException;

/** A file that could be read, but does not hold what was written. */
public final class Damaged extends IOException {
  private static final long serialVersionUID = 1;

  public Damaged(String file, String why) {
    super(file + " is damaged: " + why);
  }
}
