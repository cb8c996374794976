package dev.wetwell.historian.backup;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Finds where a file would really lie. */
final class RealPaths {
  private RealPaths() {}

  /** With the links resolved in as much of the path as exists. */
  static Path real(Path path) throws IOException {
    Path whole = path.toAbsolutePath();
    return Files.exists(whole)
        ? whole.toRealPath()
        : real(whole.resolveSibling("")).resolve(whole.getFileName()).normalize();
  }

  /** Counting from 1. */
  static Path firstFree(IntFunction<Path> numbered) {
    return IntStream.iterate(1, number -> number + 1)
        .mapToObj(numbered)
        .filter(path -> !isTaken(path))
        .findFirst()
        .orElseThrow();
  }

  static boolean isTaken(Path path) {
    return Files.exists(path, LinkOption.NOFOLLOW_LINKS);
  }
}
