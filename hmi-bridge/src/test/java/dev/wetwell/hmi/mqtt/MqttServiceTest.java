package dev.wetwell.hmi.mqtt;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import dev.wetwell.config.telemetry.MqttSettings;
import dev.wetwell.controller.point.Point;
import dev.wetwell.controller.scan.StatusLine;
import dev.wetwell.controller.scan.Troubles;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.hmi.Bench;
import dev.wetwell.hmi.Wire;
import dev.wetwell.hmi.sample.PointJson;
import dev.wetwell.hmi.sample.Sample;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.Timeout;
import org.slf4j.LoggerFactory;

@Timeout(90)
class MqttServiceTest {
  private static EmbeddedBroker broker;
  private final List<MqttService> services = new ArrayList<>();
  private Bench bench;
  private Wire wire;
  private Subscriber scada;

  @BeforeAll
  static void startBroker() throws IOException {
    broker = EmbeddedBroker.start(0);
  }

  @AfterAll
  static void stopBroker() {
    broker.close();
  }

  @BeforeEach
  void listen(TestInfo test) throws Exception {
    bench = new Bench(test.getTestMethod().orElseThrow().getName());
    wire = new Wire(broker.port());
    scada = new Subscriber(broker.port(), bench.stationId());
  }

  @AfterEach
  void leaveNoThreadBehind() throws Exception {
    services.forEach(MqttService::close);
    scada.close();
    wire.close();
    await()
        .untilAsserted(
            () ->
                assertEquals(
                    List.of(),
                    Thread.getAllStackTraces().keySet().stream()
                        .map(Thread::getName)
                        .filter(name -> name.matches("mqtt|MQTT \\w+: wetwell.*"))
                        .toList()));
  }

  @Test
  void aLateSubscriberGetsEveryPoint() throws Exception {
    for (long extra = 0; extra < 3 * BrokerLink.MOST_IN_FLIGHT; extra++) {
      bench.add("extra/" + extra, Point.Type.INTEGER, "", extra);
    }
    start();
    scada.expect("status", "online");
    try (Subscriber late = new Subscriber(broker.port(), bench.stationId())) {
      late.expect("status", "online");
      for (Point point : bench.points()) {
        late.expect(point.id(), PointJson.of(Sample.of(point, bench.snapshot())).toString());
      }
    }
  }

  @Test
  void onlyChangesFollowAndACloseSaysOffline() throws Exception {
    MqttService service = start();
    scada.expect("status", "online");
    bench.set(Bench.LEVEL, 1.5, Quality.GOOD);
    scada.expect(Bench.LEVEL, "\"value\":1.5,");
    bench.set(Bench.LEVEL, null, Quality.BAD);
    scada.expect(Bench.LEVEL, "\"value\":null,\"unit\":\"m\",\"quality\":\"bad\"");
    bench.set(Bench.RUNNING, true, Quality.GOOD);
    service.close();
    scada.expect(Bench.RUNNING, "true");
    scada.expect("status", "offline");
    assertEquals(1, scada.all(Bench.STARTS).size());
    try (Subscriber late = new Subscriber(broker.port(), bench.stationId())) {
      late.expect("status", "offline");
    }
  }

  @Test
  void aCutLinkFiresTheWillIsLoggedOnceAndHeals() throws Exception {
    ListAppender<ILoggingEvent> log = new ListAppender<>();
    log.start();
    Logger logger = (Logger) LoggerFactory.getLogger(BrokerConnection.class);
    logger.addAppender(log);
    MqttService service = start();
    scada.expect("status", "online");

    wire.set(Wire.Condition.REFUSING);
    wire.cut();
    scada.expect("status", "offline");
    bench.set(Bench.STARTS, 8L, Quality.GOOD);
    await().until(() -> wire.connections() >= 2);
    wire.set(Wire.Condition.SOUND);
    scada.expect("status", "online");
    scada.expect(Bench.STARTS, "\"value\":8,");
    await().until(() -> scada.all(Bench.REASON).size() == 2);

    service.close();
    logger.detachAppender(log);
    assertEquals(1, log.list.stream().filter(line -> line.getLevel().equals(Level.WARN)).count());
  }

  @Test
  void aStalledBrokerIsGivenUpAndThenGetsTheLatestValue() {
    start(bench, Duration.ofSeconds(2));
    scada.expect("status", "online");
    wire.set(Wire.Condition.STALLED);
    bench.set(Bench.STARTS, 8L, Quality.GOOD);
    scada.expect("status", "offline");
    wire.set(Wire.Condition.SOUND);
    scada.expect(Bench.STARTS, "\"value\":8,");
  }

  @Test
  void closingOnAStalledBrokerLeavesItToTheWill() {
    MqttService service = start();
    scada.expect("status", "online");
    wire.set(Wire.Condition.STALLED);
    service.close();
    scada.expect("status", "offline");
  }

  @Test
  void closingWhileABrokerIgnoresTheConnectSaysNothing() {
    wire.set(Wire.Condition.STALLED);
    MqttService service = start();
    await().until(() -> wire.connections() == 1);
    service.close();
    assertEquals(List.of(), scada.all("status"));
  }

  @Test
  void twoEntriesAndAnotherStationShareABroker() throws Exception {
    start();
    start();
    start(new Bench("neighbour"), BrokerConnection.Timing.USUAL.patience());
    try (Subscriber neighbour = new Subscriber(broker.port(), "neighbour")) {
      neighbour.expect("status", "online");
    }
    await().until(() -> scada.all("status").size() >= 2);
    bench.set(Bench.RUNNING, true, Quality.GOOD);
    await().until(() -> scada.all(Bench.RUNNING).size() >= 4);
    assertEquals(List.of("online", "online"), scada.all("status"));
    assertEquals(3, wire.connections());
  }

  @Test
  void theBrokerNamesABusyPort() {
    IOException refusal = assertThrows(IOException.class, () -> EmbeddedBroker.start(wire.port()));
    assertTrue(refusal.getMessage().contains("127.0.0.1:" + wire.port()), refusal.getMessage());
  }

  private MqttService start() {
    return start(bench, BrokerConnection.Timing.USUAL.patience());
  }

  /** The points alone, with no events and no commands. */
  private MqttService start(Bench station, Duration patience) {
    BrokerConnection.Timing usual = BrokerConnection.Timing.USUAL;
    MqttService service =
        new MqttService(
            settings(),
            station,
            null,
            null,
            new Troubles(),
            new BrokerConnection.Timing(patience, usual.retry(), usual.alarm()),
            new StatusLine("MQTT", Instant::now));
    services.add(service);
    return service;
  }

  private MqttSettings settings() {
    return new MqttSettings(URI.create("tcp://127.0.0.1:" + wire.port()));
  }
}
