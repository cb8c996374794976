package dev.wetwell.historian.state;

import dev.wetwell.config.disk.DurableFile;
import java.io.IOException;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A file written over through memory. The system puts it on the disk about twice a minute however
 * often it changes, whereas each ordinary write would also touch the file system's own journal.
 */
final class LatestCopy {
  private static final int PAGE = 4096;

  private final Path file;
  private @Nullable MappedByteBuffer mapped;

  LatestCopy(Path file) {
    this.file = file;
  }

  void write(byte[] content) throws IOException {
    MappedByteBuffer buffer = mapped;
    if (buffer == null
        || content.length > buffer.capacity()
        || !Files.exists(file)
        || Files.size(file) < buffer.capacity()) {
      forget();
      mapped = map(content);
    } else {
      buffer.put(0, content);
    }
  }

  void forget() {
    mapped = null;
  }

  /** Every page is written first, so that a full disk fails here, and cleanly. */
  private MappedByteBuffer map(byte[] content) throws IOException {
    byte[] pages = new byte[(content.length / PAGE + 1) * PAGE];
    Arrays.fill(pages, (byte) '\n');
    System.arraycopy(content, 0, pages, 0, content.length);
    DurableFile.replace(file, pages);
    try (FileChannel channel =
        FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
      return channel.map(FileChannel.MapMode.READ_WRITE, 0, pages.length);
    }
  }
}
