package dev.wetwell.foundation.file;

import java.io.IOException;

/** A file that could be read, but does not hold what was written. */
public final class DamagedFile extends IOException {
  private static final long serialVersionUID = 1;

  public DamagedFile(String file, String why) {
    super(file + " is damaged: " + why);
  }
}
