package dev.wetwell.deploy.packaging;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The packages that {@code mvn package} has made. */
final class Built {
  static final Path CHECKOUT = Path.of("..").toAbsolutePath().normalize();

  private Built() {}

  static Path deb() throws IOException {
    return only("*.deb");
  }

  static Path tarball() throws IOException {
    return only("*.tar.gz");
  }

  private static Path only(String pattern) throws IOException {
    List<Path> found = new ArrayList<>();
    try (DirectoryStream<Path> files =
        Files.newDirectoryStream(CHECKOUT.resolve("deploy/target"), pattern)) {
      files.forEach(found::add);
    }
    if (found.size() != 1) {
      throw new IOException(
          "Expected one " + pattern + ", and found " + found + "; run mvn clean package");
    }
    return found.get(0);
  }
}
