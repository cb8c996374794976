package dev.wetwell.foundation.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileOwnerAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import org.jspecify.annotations.Nullable;

/** Replaces a file of the data folder so that a power cut leaves the old one or the new, whole. */
public final class DurableFile {
  private DurableFile() {}

  public static void replace(Path file, byte[] content) throws IOException {
    replace(file, content, null);
  }

  /** The file that is replaced becomes {@code previous}. */
  public static void replace(Path file, byte[] content, @Nullable Path previous)
      throws IOException {
    Path next = file.resolveSibling(file.getFileName() + ".new");
    try (FileChannel channel =
        FileChannel.open(
            next,
            StandardOpenOption.CREATE,
            StandardOpenOption.WRITE,
            StandardOpenOption.TRUNCATE_EXISTING)) {
      makePrivate(next);
      ByteBuffer bytes = ByteBuffer.wrap(content);
      while (bytes.hasRemaining()) {
        channel.write(bytes);
      }
      channel.force(true);
    }
    if (previous != null && Files.isRegularFile(file)) {
      Files.move(file, previous, StandardCopyOption.ATOMIC_MOVE);
    }
    Files.move(next, file, StandardCopyOption.ATOMIC_MOVE);
    sync(file.toAbsolutePath().resolveSibling(""));
  }

  /** Makes a folder that is not there yet, for its owner alone. */
  public static void makeFolder(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
      restrict(folder, "rwx------");
    }
  }

  /** For the owner of its folder alone, so that what root writes there is still the station's. */
  public static void makePrivate(Path file) throws IOException {
    restrict(file, "rw-------");
    try {
      UserPrincipal owner = Files.getOwner(file.toAbsolutePath().resolveSibling(""));
      if (!owner.equals(Files.getOwner(file))) {
        Files.getFileAttributeView(file, FileOwnerAttributeView.class, LinkOption.NOFOLLOW_LINKS)
            .setOwner(owner);
      }
    } catch (FileSystemException notRoot) {
      // Only root may give a file away, and anybody else may keep it.
    }
  }

  private static void restrict(Path path, String permissions) throws IOException {
    try {
      Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(permissions));
    } catch (FileSystemException | UnsupportedOperationException none) {
      // A FAT stick has no permissions, and is still better than no store.
    }
  }

  /** Puts a file's content, or a folder's names, on the disk. */
  public static void sync(Path path) throws IOException {
    try (FileChannel channel = FileChannel.open(path, StandardOpenOption.READ)) {
      channel.force(true);
    }
  }
}
