package dev.wetwell.deploy.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** One run of a bash script, and all that it printed. */
public record Shell(int status, String output) {
  private static final long ENDS_WITHIN_MIN = 15;

  /** The arguments are {@code $1} and so on. */
  public static Shell run(Path folder, String script, Object... args)
      throws IOException, InterruptedException {
    Path output = Files.createTempFile("wetwell-shell", ".txt");
    Stream<String> bash = Stream.of("bash", "-ec", script, "bash");
    Process process =
        new ProcessBuilder(Stream.concat(bash, Stream.of(args).map(Object::toString)).toList())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertTrue(process.waitFor(ENDS_WITHIN_MIN, TimeUnit.MINUTES), "it did not end: " + script);
      return new Shell(process.exitValue(), Files.readString(output).strip());
    } finally {
      process.descendants().forEach(ProcessHandle::destroy);
      process.destroy();
      Files.delete(output);
    }
  }

  /** The output, if the status was 0. */
  public String succeeded() {
    assertEquals(0, status, output);
    return output;
  }
}
