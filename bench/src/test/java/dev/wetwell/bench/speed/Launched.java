package dev.wetwell.bench.speed;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A process under measurement. It prints to a file, so that no thread here has to read it. */
final class Launched implements AutoCloseable {
  private final Process process;
  private final Path log;

  Launched(Path home, List<String> command) throws IOException {
    log = Files.createTempFile(home, "log", ".txt");
    process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
  }

  static Launched java(Path home, Class<?> main, Object... args) throws IOException {
    Stream<String> jvm =
        Stream.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            main.getName());
    return new Launched(home, Stream.concat(jvm, Stream.of(args).map(String::valueOf)).toList());
  }

  void awaitLine(String text) {
    await()
        .atMost(Duration.ofMinutes(2))
        .untilAsserted(
            () -> assertTrue(Files.readString(log).contains(text), Files.readString(log)));
  }

  Duration cpu() {
    return process.info().totalCpuDuration().orElseThrow();
  }

  /** The nanoseconds of CPU of the living threads, by their names without numbers. */
  Map<String, Long> cpuByThread() throws IOException {
    Map<String, Long> nanos = new HashMap<>();
    try (Stream<Path> threads = Files.list(Path.of("/proc/" + process.pid() + "/task"))) {
      for (Path thread : threads.toList()) {
        try {
          String name =
              Files.readString(thread.resolve("comm")).strip().replaceAll("-[\\d-]*$", "");
          String used = Files.readString(thread.resolve("schedstat")).split(" ", 2)[0];
          nanos.merge(name, Long.parseLong(used), Long::sum);
        } catch (IOException ended) {
          // It still counts in the process's total.
        }
      }
    }
    return nanos;
  }

  /** By its name in Linux's /proc/PID/status, such as {@code VmRSS}. */
  double memoryMiB(String name) throws IOException {
    String line =
        Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
            .filter(each -> each.startsWith(name + ":"))
            .findFirst()
            .orElseThrow();
    return Long.parseLong(line.replaceAll("\\D", "")) / 1024.0;
  }

  /** Fails if it had ended by itself, since then nothing that was measured counts. */
  @Override
  public void close() throws IOException {
    boolean alive = process.isAlive();
    process.destroy();
    process.onExit().join();
    assertTrue(alive, Files.readString(log));
  }
}
