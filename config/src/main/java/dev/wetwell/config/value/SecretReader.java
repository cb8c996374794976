package dev.wetwell.config.value;

import dev.wetwell.config.telemetry.Secret;
import dev.wetwell.config.yaml.Keys;
import dev.wetwell.config.yaml.Kind;
import dev.wetwell.config.yaml.Value;
import dev.wetwell.foundation.text.BadInput;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads where a secret is kept. No refusal quotes what it found, which may be the secret. */
public final class SecretReader {
  private static final String PLACES = "{file: PATH} or {env: NAME}";

  public static final Kind PATH = Kind.like("/etc/wetwell/ca.pem");
  public static final Keys KEYS =
      new Keys()
          .key("file", Kind.like("/etc/wetwell/secret"), "The file that holds the secret")
          .key("env", Kind.like("MQTT_PASSWORD"), "The environment variable that holds it");

  private SecretReader() {}

  /** Null where it is not given, or is refused. */
  public static @Nullable Secret read(Value value) {
    if (!value.isGiven()) {
      return null;
    }
    Value file = value.peek("file");
    Value env = value.peek("env");
    if (value.keyCount() != 1 || !(file.isScalar() || env.isScalar())) {
      value.report(
          "a secret does not belong in this file, which is copied and shown; expected " + PLACES);
      return null;
    }
    if (file.isGiven()) {
      return path(file).map(Secret.InFile::new).orElse(null);
    }
    return env.read("the name of an environment variable", SecretReader::variable)
        .map(Secret.InEnvironment::new)
        .orElse(null);
  }

  public static @Nullable Path pathIfGiven(Value value) {
    return value.isGiven() ? path(value).orElse(null) : null;
  }

  /** A path, which must be given, from the folder of the file that is being read. */
  public static Optional<Path> path(Value value) {
    return value.read(
        "the path of a file",
        text -> {
          BadInput noPath = new BadInput("found text that is no path; expected the path of a file");
          if (!text.matches("\\P{Cc}{1,1024}") || text.contains("-----BEGIN")) {
            throw noPath;
          }
          try {
            return Path.of(value.fileName()).resolveSibling(text);
          } catch (InvalidPathException e) {
            throw noPath;
          }
        });
  }

  private static String variable(String text) throws BadInput {
    if (!text.matches("[A-Za-z_]\\w{0,127}")) {
      throw new BadInput("expected the name of an environment variable, such as MQTT_PASSWORD");
    }
    return text;
  }
}
