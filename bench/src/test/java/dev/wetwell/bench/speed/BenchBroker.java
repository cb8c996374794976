package dev.wetwell.bench.speed;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Mosquitto, which without a settings file listens on loopback alone. */
final class BenchBroker implements AutoCloseable {
  final int port = BenchStation.freePort();
  private final Launched process;

  BenchBroker(Path home) throws IOException {
    process = new Launched(home, List.of("/usr/sbin/mosquitto", "-p", String.valueOf(port)));
    process.awaitLine("running");
  }

  @Override
  public void close() throws IOException {
    process.close();
  }
}
