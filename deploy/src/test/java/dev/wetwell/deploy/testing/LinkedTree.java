package dev.wetwell.deploy.testing;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** An installed tree, of links to the classes under test and to the libraries that ship. */
final class LinkedTree {
  static final Path LAUNCHER = make();

  private LinkedTree() {}

  private static Path make() {
    try {
      Path tree =
          Files.createTempDirectory(
              Files.createDirectories(Path.of("target").toAbsolutePath()), "linked-tree");
      Path lib = Files.createDirectories(tree.resolve("share/wetwell/lib"));
      String[] entries =
          System.getProperty("wetwell.classpath", System.getProperty("java.class.path"))
              .split(File.pathSeparator, -1);
      for (int at = 0; at < entries.length; at++) {
        // Java takes a folder of classes under a jar's name as well.
        Files.createSymbolicLink(lib.resolve(at + ".jar"), Path.of(entries[at]).toAbsolutePath());
      }
      Path launcher = Files.createDirectories(tree.resolve("bin")).resolve("wetwell");
      Files.copy(
          Path.of("../deploy/src/main/sh/wetwell"), launcher, StandardCopyOption.COPY_ATTRIBUTES);
      return launcher;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
