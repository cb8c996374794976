package dev.wetwell.historian.recorder;

import dev.wetwell.historian.incident.IncidentFolder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The record that is being written. A write that fails may be made again. */
final class RecordFile {
  private static final Logger LOG = LoggerFactory.getLogger(RecordFile.class);

  private final Path folder;
  private @Nullable Path file;
  private long length;

  RecordFile(Path folder) {
    this.folder = folder;
  }

  void write(RecordChunk chunk) throws IOException {
    if (chunk.begins() != null) {
      file = IncidentFolder.begin(folder, chunk.begins(), chunk.bytes());
      length = chunk.bytes().length;
      LOG.info("The incident is being recorded in {}", file);
    } else if (file != null && !append(file, chunk)) {
      LOG.warn("{} was removed or cut while it was being written, so it gets no more", file);
      file = null;
    }
  }

  private boolean append(Path to, RecordChunk chunk) throws IOException {
    try (FileChannel channel = FileChannel.open(to, StandardOpenOption.WRITE)) {
      if (channel.size() < length) {
        return false;
      }
      ByteBuffer bytes = ByteBuffer.wrap(chunk.bytes());
      while (bytes.hasRemaining()) {
        channel.write(bytes, length + bytes.position());
      }
      if (chunk.sync()) {
        channel.force(true);
      }
      length += chunk.bytes().length;
      return true;
    } catch (NoSuchFileException removed) {
      return false;
    }
  }
}
