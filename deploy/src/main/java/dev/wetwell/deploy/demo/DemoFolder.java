package dev.wetwell.deploy.demo;

import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.hmi.account.AccountFile;
import dev.wetwell.hmi.account.Role;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.Stream;

/** The demo's station file, data folder and account, which last only as long as it does. */
public final class DemoFolder implements AutoCloseable {
  static final String ACCOUNT = "engineer";

  /** The password's characters, without those that look alike. */
  private static final String LETTERS = "abcdefghjkmnpqrstuvwxyz23456789";

  private static final int PASSWORD_LENGTH = 16;

  private final Path root;

  public DemoFolder() throws BadInput {
    try {
      root = Files.createTempDirectory("wetwell-demo");
    } catch (IOException e) {
      throw new BadInput(
          "The demo needs a temporary folder, and cannot make one in "
              + System.getProperty("java.io.tmpdir"));
    }
  }

  public Path writeStationFile() throws IOException {
    Path file = root.resolve("demo.yaml");
    try (InputStream text =
        Objects.requireNonNull(DemoFolder.class.getResourceAsStream("demo.yaml"))) {
      Files.copy(text, file);
    }
    return file;
  }

  public Path dataDir() {
    return root.resolve("data");
  }

  /** Gives its password. */
  String addAccount() throws BadInput, IOException {
    StringBuilder password = new StringBuilder();
    new SecureRandom()
        .ints(PASSWORD_LENGTH, 0, LETTERS.length())
        .forEach(index -> password.append(LETTERS.charAt(index)));
    new AccountFile(dataDir()).add(ACCOUNT, Role.ENGINEER, password.toString());
    return password.toString();
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> all = Files.walk(root)) {
      for (Path each : all.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(each);
      }
    }
  }
}
