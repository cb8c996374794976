package dev.wetwell.deploy.protocol;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.wetwell.deploy.testing.Child;
import dev.wetwell.deploy.testing.Examples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The program against Mosquitto and npm's sparkplug-payload, whose folder SPARKPLUG_PAYLOAD names.
 * A missing peer fails the test.
 */
class SparkplugIT {
  private static final String REBIRTH = "Node Control/Rebirth\tBoolean\ttrue";

  @TempDir Path folder;
  private int modbusPort;
  private String mqttPort;
  private Child broker;
  private Child module;
  private Child host;

  @BeforeEach
  void startPeers() throws IOException {
    modbusPort = Child.freePort();
    mqttPort = String.valueOf(Child.freePort());
    broker = new Child("/usr/sbin/mosquitto", "-p", mqttPort);
    module = new Child("/usr/bin/python3", "src/test/python/io_module.py", "" + modbusPort);
    setLevel(1.25);
    broker.awaitLine("running");
    host = new Child("node", "src/test/node/sparkplug_host.js", mqttPort, "Utility", "duplex");
    host.awaitLine("^subscribed");
  }

  @AfterEach
  void stopPeers() throws Exception {
    try (Child unusedBroker = broker;
        Child unusedModule = module;
        Child ending = host) {
      ending.endInput();
      ending.awaitExit();
    }
  }

  @Test
  void aHostDecodesBirthsDataAndDeathsBesideTheJson() throws Exception {
    try (Child run = run("");
        Child json = client("mosquitto_sub", "-v", "-t", "wetwell/duplex/#")) {
      host.awaitLine("^NBIRTH qos=0 retained=0 seq=0 current bdSeq Int64 0$");
      host.awaitLine("current well/level Double 1.25 Quality=192");
      host.type(REBIRTH);
      host.awaitLines("^NBIRTH .* seq=0 current bdSeq Int64 0$", 2);
      host.awaitLine("^NBIRTH .* well/level Double 1.25 Quality=192 engUnit=m engLow=0 engHigh=");
      host.awaitLine("^NBIRTH .* Node Control/Rebirth Boolean false$");
      setLevel(1.5);
      host.awaitLine("^NDATA qos=0 retained=0 .* current well/level Double 1.5 Quality=192");
      json.awaitLine("/well/level .*1\\.5,");

      host.type("pumps/P1/mode\tString\t\"off\"");
      run.awaitLine("refused a write to .*commands are off");
      String bad = "^NDATA .* current well/level Double null Quality=0";
      int badBefore = host.lines(bad).size();
      module.kill();
      host.awaitLines(bad, badBefore + 1);
      assertEquals(List.of(), host.lines("^NDEATH"));
      run.kill();
      host.awaitLine("^NDEATH qos=1 retained=0 seq=none current bdSeq Int64 0$");
    }
    try (Child run = run("")) {
      host.awaitLine("^NBIRTH .* bdSeq Int64 1$");
      assertEquals(0, run.terminate());
      host.awaitLine("^NDEATH qos=1 retained=0 seq=none current bdSeq Int64 1$");
    }
  }

  @Test
  void aPrimaryHostWritesAndGetsWhatItMissed() throws Exception {
    state(true, 1);
    try (Child run = run(", primary_host: scada, commands: operator");
        Child json = client("mosquitto_sub", "-v", "-t", "wetwell/duplex/well/level")) {
      host.awaitLine("^NBIRTH .* pumps/P1/mode .* readOnly=false");
      host.awaitLine("current well/level Double 1.25 ");
      host.type("pumps/P1/mode\tString\t\"off\"");
      host.awaitLine("^NDATA .* current pumps/P1/mode String off");
      host.type("stages/1/start\tFloat\t2.1");
      run.awaitLine("refused set_setpoint: this needs the role engineer");

      state(false, 1);
      host.awaitLine("^NDEATH .* bdSeq Int64 0$");
      setLevel(1.875);
      json.awaitLine("1\\.875,");
      setLevel(1.5);
      json.awaitLine("1\\.5,");
      assertEquals(List.of(), host.lines("well/level Double 1.875 "));
      state(true, 2);
      host.awaitLine("^NBIRTH .* bdSeq Int64 1$");
      host.awaitLine("^NDATA .* historical well/level Double 1.875 Quality=192");
    }
  }

  /** The duplex example, with more keys in its Sparkplug entry. */
  private Child run(String keys) throws IOException {
    String station =
        Examples.quickDuplex(modbusPort, Child.freePort(), Integer.parseInt(mqttPort))
            .replace(":8080", ":" + Child.freePort())
            .replace("group: Utility", "group: Utility" + keys);
    Path file = Files.writeString(folder.resolve("duplex.yaml"), station);
    return Child.wetwell("run", "" + file, "--data-dir", "" + folder.resolve("data"));
  }

  private void state(boolean online, long timestamp) throws Exception {
    String json = "{\"online\": %s, \"timestamp\": %d}".formatted(online, timestamp);
    try (Child publisher =
        client("mosquitto_pub", "-q", "1", "-r", "-t", "spBv1.0/STATE/scada", "-m", json)) {
      assertEquals(0, publisher.awaitExit());
    }
  }

  private Child client(String program, String... arguments) throws IOException {
    return new Child(
        Stream.concat(Stream.of(program, "-h", "127.0.0.1", "-p", mqttPort), Stream.of(arguments))
            .toArray(String[]::new));
  }

  private void setLevel(double levelM) throws IOException {
    module.type("ir 0 " + Math.round(4000 + levelM / 5 * 16_000));
  }
}
