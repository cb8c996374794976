package dev.wetwell.foundation.file;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;

/** A file too large for memory, which takes its name only once it is whole and on the disk. */
public final class PendingFile implements AutoCloseable {
  private final Path target;
  private final Path pending;
  private final FileChannel channel;

  /** The permissions, such as {@code rw-------}, are narrowed by the user's umask. */
  public PendingFile(Path file, String permissions) throws IOException {
    target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
    Path folder = target.resolveSibling("");
    if (!Files.isDirectory(folder)) {
      throw new IOException("there is no folder " + folder);
    }
    if (!Files.isWritable(folder)) {
      throw new IOException("no permission to write in " + folder);
    }
    pending =
        Files.createTempFile(
            folder,
            ".wetwell-",
            ".tmp",
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(permissions)));
    pending.toFile().deleteOnExit();
    channel = FileChannel.open(pending, StandardOpenOption.WRITE);
  }

  /** Flush whatever is wrapped around this before {@link #finish}, and close it only after. */
  public OutputStream stream() {
    return Channels.newOutputStream(channel);
  }

  public void finish() throws IOException {
    channel.force(true);
    Files.move(pending, target, StandardCopyOption.ATOMIC_MOVE);
    DurableFile.sync(target.resolveSibling(""));
  }

  @Override
  public void close() throws IOException {
    try (channel) {
      Files.deleteIfExists(pending);
    }
  }
}
