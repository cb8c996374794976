package dev.wetwell.foundation.file;

import java.io.IOException;

/** A file that a later Wetwell wrote. It is sound, so it is neither changed nor set aside. */
public final class NewerFormat extends IOException {
  private static final long serialVersionUID = 1;

  public NewerFormat(String file, int version, int known) {
    super(
        "%s is of version %s, and this Wetwell reads up to version %s; upgrade Wetwell"
            .formatted(file, version, known));
  }
}
