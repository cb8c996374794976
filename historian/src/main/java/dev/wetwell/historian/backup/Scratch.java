package dev.wetwell.historian.backup;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.UUID;
import java.util.stream.Stream;

/** A private folder that goes, with all that is in it, when the work is over. */
record Scratch(Path path) implements AutoCloseable {

  static Scratch in(Path folder) throws IOException {
    Path path = folder.resolve(".wetwell-" + UUID.randomUUID() + ".tmp");
    return new Scratch(Files.createDirectory(path, Access.FOLDER));
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> all = Files.walk(path)) {
      for (Path each : all.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(each);
      }
    }
  }
}
