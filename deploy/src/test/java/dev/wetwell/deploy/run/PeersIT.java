package dev.wetwell.deploy.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.wetwell.deploy.testing.Child;
import dev.wetwell.deploy.testing.Examples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launched program against pymodbus, asyncua and Mosquitto. A missing peer fails the test. */
class PeersIT {
  private static final String PUMP_COILS = "^coil [01] ";

  @TempDir Path folder;
  private int modbusPort;
  private int opcUaPort;
  private int mqttPort;
  private String stationFile;

  @BeforeEach
  void writeStation() throws IOException {
    modbusPort = Child.freePort();
    opcUaPort = Child.freePort();
    mqttPort = Child.freePort();
    stationFile =
        Files.writeString(
                folder.resolve("duplex.yaml"),
                Examples.quickDuplex(modbusPort, opcUaPort, mqttPort))
            .toString();
  }

  @Test
  void controlsAPymodbusModuleAndPublishesItsLevel() throws Exception {
    // The two start within a scan or so of each other, and must not come free in the same one.
    Files.writeString(
        Path.of(stationFile),
        Files.readString(Path.of(stationFile))
            .replace("P2\n    min_cycle_time: 12 s", "P2\n    min_cycle_time: 16 s"));
    try (Child broker = broker();
        Child module = module(1.25);
        Child run = run();
        Child mqtt = subscriber(broker)) {
      JsonObject level =
          JsonParser.parseString(mqtt.awaitLine("/well/level .*good").split(" ", 2)[1])
              .getAsJsonObject();
      assertEquals(1.25, level.get("value").getAsDouble());
      assertEquals("m", level.get("unit").getAsString());
      run.awaitLine("OPC UA is at");
      assertEquals("read Good 1.25", readOpcUa("well/level"));

      expectCoils(module, 2.1, "0 1");
      expectCoils(module, 2.7, "0 1", "1 1");
      expectCoils(module, 1.1, "0 1", "1 1", "1 0");
      expectCoils(module, 0.7, "0 1", "1 1", "1 0", "0 0");
      // P2 now leads, but both are locked out, and P1 is the first to be free.
      List<String> changes = expectCoils(module, 2.1, "0 1", "1 1", "1 0", "0 0", "0 1");
      assertTrue(seconds(changes.get(4)) - seconds(changes.get(0)) > 11.5, changes.toString());
      mqtt.awaitLine("/pumps/P2/reason .*of its cycle time left");
      expectCoils(module, 0.7, "0 1", "1 1", "1 0", "0 0", "0 1", "0 0");
      expectCoils(module, 2.1, "0 1", "1 1", "1 0", "0 0", "0 1", "0 0", "1 1");

      assertEquals(0, run.terminate());
      assertTrue(module.awaitLines(PUMP_COILS, 8).get(7).startsWith("coil 1 0"));
      mqtt.awaitLine("/status offline");
    }
  }

  @Test
  void alternatesRestedPumps() throws Exception {
    Files.writeString(
        Path.of(stationFile), Files.readString(Path.of(stationFile)).replace("12 s", "0 s"));
    try (Child module = module(2.1);
        Child unused = run()) {
      expectCoils(module, 2.1, "0 1");
      expectCoils(module, 0.7, "0 1", "0 0");
      expectCoils(module, 2.1, "0 1", "0 0", "1 1");
      expectCoils(module, 0.7, "0 1", "0 0", "1 1", "1 0");
      expectCoils(module, 2.1, "0 1", "0 0", "1 1", "1 0", "0 1");
    }
  }

  @Test
  void aDeadModuleShowsAsBadQualityAndAKillAsTheWill() throws Exception {
    try (Child broker = broker();
        Child module = module(1.25);
        Child run = run();
        Child mqtt = subscriber(broker)) {
      mqtt.awaitLine("/well/level .*good");
      run.awaitLine("OPC UA is at");
      int badBefore = mqtt.lines("/well/level .*null.*bad").size();
      module.kill();
      mqtt.awaitLines("/well/level .*null.*bad", badBefore + 1);
      assertTrue(readOpcUa("well/level").matches("read Bad\\w* None"));
      run.kill();
      mqtt.awaitLine("/status offline");
    }
  }

  private static List<String> expectCoils(Child module, double levelM, String... changes)
      throws IOException {
    setLevel(module, levelM);
    List<String> lines = module.awaitLines(PUMP_COILS, changes.length);
    assertEquals(List.of(changes), lines.stream().map(line -> line.substring(5, 8)).toList());
    return lines;
  }

  private static void setLevel(Child module, double levelM) throws IOException {
    module.type("ir 0 " + Math.round(4000 + levelM / 5 * 16_000));
  }

  private static double seconds(String change) {
    return Double.parseDouble(change.substring(9));
  }

  private Child module(double levelM) throws IOException {
    Child module =
        new Child("/usr/bin/python3", "src/test/python/io_module.py", String.valueOf(modbusPort));
    setLevel(module, levelM);
    return module;
  }

  private Child run() throws IOException {
    return new Child("../wetwell", "run", stationFile);
  }

  private Child broker() throws IOException {
    return new Child("/usr/sbin/mosquitto", "-p", String.valueOf(mqttPort));
  }

  private Child subscriber(Child broker) throws IOException {
    broker.awaitLine("running");
    return new Child(
        "mosquitto_sub",
        "-h",
        "127.0.0.1",
        "-p",
        String.valueOf(mqttPort),
        "-v",
        "-t",
        "wetwell/duplex/#");
  }

  private String readOpcUa(String point) throws IOException {
    String python = System.getenv().getOrDefault("ASYNCUA_PYTHON", "python3");
    try (Child client =
        new Child(
            python,
            "src/test/python/read_opcua.py",
            "opc.tcp://127.0.0.1:" + opcUaPort + "/wetwell",
            point)) {
      return client.awaitLine("^read ");
    }
  }
}
