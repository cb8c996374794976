package dev.wetwell.historian.state;

import dev.wetwell.foundation.file.DurableFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;

/**
 * A file written over in place and never synced, so it needs no new room on a full disk.
 *
 * <p>It must not be mapped into memory: a thread that waits there for a slow disk holds up the next
 * garbage collection, and with it the scan.
 */
record LatestCopy(Path file) {
  private static final int PAGE = 4096;

  void write(byte[] content) throws IOException {
    if (Files.isRegularFile(file) && Files.size(file) >= content.length) {
      Files.write(file, content, StandardOpenOption.WRITE);
    } else {
      // With a page to spare, since a state grows with its alarms.
      byte[] pages = new byte[(content.length / PAGE + 2) * PAGE];
      Arrays.fill(pages, (byte) '\n');
      System.arraycopy(content, 0, pages, 0, content.length);
      DurableFile.replace(file, pages);
    }
  }
}
