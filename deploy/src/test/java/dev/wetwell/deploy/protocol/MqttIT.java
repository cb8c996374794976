package dev.wetwell.deploy.protocol;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.wetwell.config.telemetry.BrokerSettings;
import dev.wetwell.config.telemetry.Secret;
import dev.wetwell.controller.scan.StatusLine;
import dev.wetwell.controller.scan.SystemFaults;
import dev.wetwell.deploy.testing.Child;
import dev.wetwell.deploy.testing.Mosquitto;
import dev.wetwell.deploy.testing.ServedStationBench;
import dev.wetwell.deploy.testing.TappedPanel;
import dev.wetwell.hmi.broker.BrokerConnection;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.management.JMException;
import javax.management.ObjectName;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against Mosquitto with TLS. bench/mqtt-outages runs it at full size. */
class MqttIT {
  private static final int OUTAGES = Integer.getInteger("outages", 4);
  private static final int RECONNECTS = Integer.getInteger("reconnects", 100);
  private static final int BATCH = 50;
  private static final int LINKS = 25;

  @TempDir Path home;
  private final Map<String, JsonObject> eventsById =
      Collections.synchronizedMap(new LinkedHashMap<>());
  private final List<String> results = new CopyOnWriteArrayList<>();
  private int made;

  @Test
  void noEventIsLostToOutagesOrKills() throws Exception {
    try (Mosquitto broker = new Mosquitto(home);
        TappedPanel panel = new TappedPanel(StationBuilder.duplex())) {
      String file = stationFile(panel, broker);
      MqttClient office = office(broker);
      Child station = controller(file);
      int kills = 0;
      try {
        for (int outage = 0; outage < OUTAGES; outage++) {
          int before = heard().size();
          if (outage % 20 == 2) {
            // A kill on a link that is up, with events sent and no receipt for them.
            ServedStationBench.soon().until(() -> heard().size() == made);
            broker.signal("STOP");
            make(station);
            awaitSaved();
            station = killAndRestart(station, file);
            kills++;
            broker.signal("CONT");
          } else {
            make(station);
          }
          // The broker goes while these and the last backlog are on their way.
          ServedStationBench.soon().until(() -> heard().size() > before);
          broker.stop();
          make(station);
          if (outage % 20 == 0 || outage % 20 == 3) {
            awaitSaved();
          }
          if (outage % 20 == 0) {
            station = killAndRestart(station, file);
            kills++;
          }
          broker.start();
          office.disconnectForcibly(0, 0, false);
          office.close(true);
          office = office(broker);
          if (outage % 20 == 3) {
            // A kill as the backlog begins to arrive.
            ServedStationBench.soon().until(() -> heard().size() > made - BATCH);
            station = killAndRestart(station, file);
            kills++;
          }
        }
        ServedStationBench.soon().until(() -> heard().size() >= made);
        assertEquals(IntStream.range(0, made).mapToObj(n -> "n" + n).toList(), heard());
        System.out.printf(
            "%d events in order across %d outages and %d kills%n", made, OUTAGES, kills);
      } finally {
        station.close();
        office.disconnectForcibly(0, 0, false);
      }
    }
  }

  /** The field case: a retained command switched a relay at reconnect. */
  @Test
  void retainedRepeatedLateAndMalformedCommandsAreRefusedAndLogged() throws Exception {
    try (Mosquitto broker = new Mosquitto(home);
        TappedPanel panel = new TappedPanel(StationBuilder.duplex())) {
      String file = stationFile(panel, broker);
      MqttClient office = office(broker);
      String topic = "wetwell/" + panel.station.settings().id() + "/commands";
      office.publish(topic, command("kept", 600).getBytes(StandardCharsets.UTF_8), 1, true);
      try (Child station = controller(file)) {
        awaitResult(0, "it was retained");
        station.awaitLine("publishing JSON");
        expect(office, topic, command("a", 600), "\"done\":true");
        expect(office, topic, command("a", 600), "repeated");
        expect(office, topic, command("b", -1), "has expired");
        expect(office, topic, command("c", 3600), "min ahead");
        expect(office, topic, "{\"command\": \"silence\"}", "it needs");
        expect(office, topic, "{\"id\": ", "not JSON");
        expect(office, topic, " ".repeat(300_000), "longer than");
        expect(office, topic, command("d", 600), "\"done\":true");
        ServedStationBench.soon()
            .until(
                () ->
                    texts("station").stream()
                            .filter(text -> text.contains("refused a command"))
                            .count()
                        == 7);
      }
      int before = results.size();
      try (Child unused = controller(file)) {
        awaitResult(before, "it was retained");
        expect(office, topic, command("a", 600), "repeated");
      }
      office.disconnectForcibly(0, 0, false);
    }
  }

  @Test
  void aWrongNameIssuerOrPasswordOrAMissingFileIsExplained() throws Exception {
    try (Mosquitto broker = new Mosquitto(home)) {
      Files.writeString(home.resolve("wrong"), "not " + Mosquitto.PASSWORD);
      assertRefused(
          settings(broker, "127.0.0.1", "ca.pem", "password"), "subject alternative name");
      assertRefused(
          settings(broker, "localhost", "stranger.pem", "password"), "certificate is refused");
      assertRefused(settings(broker, "localhost", "ca.pem", "wrong"), "refuses the login");
      assertRefused(settings(broker, "localhost", "ca.pem", "absent"), "no such file");
    }
  }

  @Test
  void threadsAndMemoryStayFlatOverReconnects() throws Exception {
    try (Mosquitto broker = new Mosquitto(home)) {
      reconnect(broker, 2 * LINKS);
      long threads = ManagementFactory.getThreadMXBean().getThreadCount();
      long heap = heap();
      reconnect(broker, RECONNECTS);
      long threadsAfter = ManagementFactory.getThreadMXBean().getThreadCount();
      long heapAfter = heap();
      System.out.printf(
          "%d reconnects: %d to %d threads, %d to %d KiB of live objects%n",
          RECONNECTS, threads, threadsAfter, heap >> 10, heapAfter >> 10);
      assertTrue(threadsAfter <= threads + 2 && heapAfter < heap + (1 << 20));
    }
  }

  /** By turns the link ends with a goodbye, is dropped by us, and is dropped by the broker. */
  private void reconnect(Mosquitto broker, int times) {
    AtomicInteger count = new AtomicInteger();
    BrokerConnection.Session session =
        link -> {
          if (link.connect(null)) {
            int turn = count.incrementAndGet() % 3;
            link.publish("trial", new byte[turn == 2 ? 410_000 : 10], 1, false);
            if (turn != 1 && link.awaitReceipts()) {
              link.leave();
            }
          }
        };
    BrokerSettings settings = settings(broker, "localhost", "ca.pem", "password");
    List<BrokerConnection> links =
        IntStream.range(0, LINKS)
            .mapToObj(n -> connect(settings, "link" + n, new StatusLine("", Instant::now), session))
            .toList();
    ServedStationBench.soon().atMost(Duration.ofMinutes(10)).until(() -> count.get() >= times);
    links.forEach(BrokerConnection::close);
    ServedStationBench.soon()
        .until(
            () ->
                Thread.getAllStackTraces().keySet().stream()
                    .noneMatch(thread -> thread.getName().matches("mqtt|MQTT \\w+: wetwell.*")));
  }

  /**
   * The bytes of live objects. The heap's "used" wanders by megabytes, with the threads' allocation
   * buffers. A closed TLS socket also outlives one collection, for its finalizer, and the serial
   * collector leaves dead space in three collections of four: hence the least of five counts.
   */
  private static long heap() throws JMException {
    long least = Long.MAX_VALUE;
    for (int count = 0; count < 5; count++) {
      String histogram =
          (String)
              ManagementFactory.getPlatformMBeanServer()
                  .invoke(
                      new ObjectName("com.sun.management:type=DiagnosticCommand"),
                      "gcClassHistogram",
                      new Object[] {null},
                      new String[] {String[].class.getName()});
      String total = histogram.substring(histogram.lastIndexOf(' ')).strip();
      least = Math.min(least, Long.parseLong(total));
      System.runFinalization();
    }
    return least;
  }

  private BrokerSettings settings(Mosquitto broker, String host, String ca, String password) {
    return new BrokerSettings(
        URI.create("ssl://" + host + ":" + broker.tlsPort),
        "station",
        new Secret.InFile(home.resolve(password)),
        home.resolve(ca),
        new BrokerSettings.ClientCertificate(
            home.resolve("station.pem"), home.resolve("station.key")),
        30);
  }

  private static BrokerConnection connect(
      BrokerSettings settings, String name, StatusLine line, BrokerConnection.Session session) {
    return new BrokerConnection(
            settings, name, line, new SystemFaults(), BrokerConnection.Timing.USUAL, session)
        .start();
  }

  private static void assertRefused(BrokerSettings settings, String why) {
    StatusLine line = new StatusLine("MQTT", Instant::now);
    try (BrokerConnection unused = connect(settings, "refused", line, link -> link.connect(null))) {
      ServedStationBench.soon()
          .untilAsserted(
              () -> assertTrue(line.status().text().contains(why), line.status().text()));
      assertFalse(line.status().text().contains(Mosquitto.PASSWORD));
    }
  }

  private String stationFile(TappedPanel panel, Mosquitto broker) throws Exception {
    Path file = Path.of(panel.save(home.resolve("lift.yaml")));
    String mqtt =
        "%nmqtt: [{broker: 'mqtts://localhost:%d', ca: ca.pem, certificate: station.pem, key: station.key, user: station, password: {file: password}, commands: operator}]%n";
    return Files.writeString(file, Files.readString(file) + mqtt.formatted(broker.tlsPort))
        .toString();
  }

  private Child controller(String file) throws IOException {
    return Child.java(EventfulController.class, file, home + "/data");
  }

  private Child killAndRestart(Child station, String file) throws IOException {
    station.kill();
    assertEquals(List.of(), station.lines(Mosquitto.PASSWORD));
    return controller(file);
  }

  private void awaitSaved() {
    ServedStationBench.soon()
        .ignoreExceptions()
        .until(() -> outbox().contains("\"n" + (made - 1) + "\""));
  }

  private void make(Child station) throws IOException {
    station.type(
        IntStream.range(made, made + BATCH)
            .mapToObj(n -> "n" + n)
            .collect(Collectors.joining(" ")));
    made += BATCH;
  }

  private String outbox() throws IOException {
    try (Stream<Path> files = Files.list(home.resolve("data"))) {
      return Files.readString(
          files
              .filter(file -> file.toString().matches(".*mqtt-outbox.*jsonl"))
              .findFirst()
              .orElseThrow());
    }
  }

  private List<String> heard() {
    return texts("trial");
  }

  private List<String> texts(String subject) {
    return new ArrayList<>(eventsById.values())
        .stream()
            .filter(event -> event.get("subject").getAsString().equals(subject))
            .map(event -> event.get("text").getAsString())
            .toList();
  }

  private static String command(String id, int seconds) {
    return "{\"id\": \"%s\", \"expires\": \"%s\", \"command\": \"set_mode\", \"pump\": \"P1\", \"mode\": \"off\"}"
        .formatted(id, Instant.now().plusSeconds(seconds));
  }

  private void expect(MqttClient office, String topic, String command, String result)
      throws Exception {
    int before = results.size();
    office.publish(topic, command.getBytes(StandardCharsets.UTF_8), 1, false);
    awaitResult(before, result);
  }

  private void awaitResult(int index, String text) {
    ServedStationBench.soon().until(() -> results.size() > index);
    assertTrue(results.get(index).contains(text), results.get(index));
  }

  /** With a session that the broker keeps while it is away. */
  private MqttClient office(Mosquitto broker) throws Exception {
    MqttClient client =
        new MqttClient("tcp://127.0.0.1:" + broker.plainPort, "office", new MemoryPersistence());
    client.setCallback(
        new MqttCallback() {
          @Override
          public void messageArrived(String topic, MqttMessage message) {
            String text = new String(message.getPayload(), StandardCharsets.UTF_8);
            if (topic.endsWith("/events")) {
              JsonObject event = JsonParser.parseString(text).getAsJsonObject();
              eventsById.putIfAbsent(event.get("id").getAsString(), event);
            } else {
              results.add(text);
            }
          }

          @Override
          public void connectionLost(Throwable cause) {}

          @Override
          public void deliveryComplete(IMqttDeliveryToken token) {}
        });
    MqttConnectOptions options = new MqttConnectOptions();
    options.setCleanSession(false);
    client.connect(options);
    client.subscribe(new String[] {"wetwell/+/events", "wetwell/+/commands/result"});
    return client;
  }
}
