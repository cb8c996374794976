package dev.wetwell.deploy.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The duplex example as tests run it: on ports of their own, and with short delays. */
public final class Examples {
  private Examples() {}

  public static String quickDuplex(int modbusPort, int opcUaPort, int mqttPort) throws IOException {
    return Files.readString(Path.of(Cli.example("duplex.yaml")))
        .replace("port: 5020", "port: " + modbusPort)
        .replace(":8080", ":" + Child.freePort())
        .replace(":4840", ":" + opcUaPort)
        .replace(":1883", ":" + mqttPort)
        .replace("timeout: 200 ms", "timeout: 1 s")
        .replace("filter: 1 s", "filter: 0 s")
        .replace("min_cycle_time: 6 min", "min_cycle_time: 12 s")
        .replace("min_rest_time: 10 s", "min_rest_time: 0 s")
        .replace("  - id: P2\n", "  - id: P2\n    min_cycle_time: 12 s\n    min_rest_time: 0 s\n")
        .replaceAll("(start_stagger|stop_stagger|power_on_delay): \\d+ s", "$1: 0 s");
  }
}
