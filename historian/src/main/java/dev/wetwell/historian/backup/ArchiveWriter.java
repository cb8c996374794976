package dev.wetwell.historian.backup;

import dev.wetwell.foundation.text.Words;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes a backup's zip. Only {@link #finish} ends it, so one that fails cannot be opened. */
final class ArchiveWriter {
  private final ZipOutputStream zip;
  private final List<Manifest.Item> items = new ArrayList<>();
  private long bytes;

  ArchiveWriter(OutputStream out) {
    zip = new ZipOutputStream(new BufferedOutputStream(out, 1 << 16));
  }

  void add(String path, byte[] content) throws IOException {
    add(path, new ByteArrayInputStream(content), content.length, FilePermissions.PRIVATE);
  }

  /** An empty file is not opened: it may be a lock, which this process would lose by closing it. */
  void add(String path, Path file, String permissions) throws IOException {
    if (Files.size(file) == 0) {
      add(path, InputStream.nullInputStream(), 0, permissions);
      return;
    }
    // The size is that of what was opened, since another file may take its name at any moment.
    try (FileChannel channel =
        FileChannel.open(file, StandardOpenOption.READ, LinkOption.NOFOLLOW_LINKS)) {
      add(path, Channels.newInputStream(channel), channel.size(), permissions);
    }
  }

  List<Manifest.Item> items() {
    return List.copyOf(items);
  }

  void finish(Manifest manifest) throws IOException {
    zip.putNextEntry(new ZipEntry(Manifest.ENTRY));
    zip.write(Manifest.FORMAT.seal(manifest));
    zip.finish();
    zip.flush();
  }

  private void add(String path, InputStream in, long size, String permissions) throws IOException {
    bytes += size;
    if (bytes > Manifest.MAX_BYTES) {
      throw new IOException("with " + Words.quoted(path) + " it is too large; " + Manifest.LIMITS);
    }
    zip.putNextEntry(new ZipEntry(Manifest.DATA + path));
    Checksum written = Checksum.copy(in, zip, size);
    items.add(new Manifest.Item(path, written.bytes(), written.sha256(), permissions));
  }
}
