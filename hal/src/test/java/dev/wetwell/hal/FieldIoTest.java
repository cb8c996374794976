package dev.wetwell.hal;

import static dev.wetwell.hal.TestPanel.CURRENT;
import static dev.wetwell.hal.TestPanel.FLOAT;
import static dev.wetwell.hal.TestPanel.INPUT_SLOTS;
import static dev.wetwell.hal.TestPanel.OUTPUTS;
import static dev.wetwell.hal.TestPanel.P1;
import static dev.wetwell.hal.TestPanel.P2;
import static dev.wetwell.hal.TestPanel.P3;
import static dev.wetwell.hal.TestPanel.RIO;
import static dev.wetwell.hal.TestPanel.SECOND;
import static dev.wetwell.hal.TestPanel.TRIPPED;
import static dev.wetwell.hal.TestPanel.freePort;
import static dev.wetwell.hal.TestPanel.on;
import static dev.wetwell.hal.TestPanel.readings;
import static dev.wetwell.hal.TestPanel.relays;
import static dev.wetwell.hal.TestPanel.rio;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.config.wiring.ModbusDevice;
import dev.wetwell.config.wiring.Wiring;
import dev.wetwell.controller.scan.FieldExchange;
import dev.wetwell.controller.scan.FieldExchange.Decision;
import dev.wetwell.controller.scan.StationClock;
import dev.wetwell.controller.signal.Device;
import dev.wetwell.controller.signal.OutputImage;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.controller.signal.Reading;
import dev.wetwell.controller.signal.Times;
import dev.wetwell.hal.bus.WritePolicy;
import dev.wetwell.hal.rig.RigServer;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The real threads and sockets, against the rig. */
@Timeout(60)
class FieldIoTest {
  private static final long PATIENT_MS = 600_000;

  private final FieldExchange exchange = new FieldExchange(INPUT_SLOTS);
  private final StationClock clock = StationClock.system(0);
  private final Deque<AutoCloseable> started = new ArrayDeque<>();

  @AfterEach
  void closeAll() throws Exception {
    for (AutoCloseable each : started) {
      each.close();
    }
  }

  @Test
  void readsEveryTableUnsignedAndInverted() throws IOException {
    List<Reading> shown = readings(40_000.4);
    shown.set(CURRENT.slot(), Reading.of(123, 0));
    shown.set(TRIPPED.slot(), Reading.of(true, 0));
    shown.set(FLOAT.slot(), Reading.of(true, 0));
    control(rig(shown, rio(0, PATIENT_MS)).wiring());

    soon().until(() -> exchange.readings().lastReport() > 0);

    List<Double> values = exchange.readings().bySlot().stream().map(Reading::value).toList();
    assertEquals(List.of(1.0, Double.NaN, 40_000.0, 123.0, 0.0, 1.0, 1.0, Double.NaN), values);
  }

  @Test
  void waitsForAnAbsentModuleAndRestoresItsCoilsAfterAReset() throws IOException {
    ModbusDevice rio = rio(freePort(), PATIENT_MS);
    callWhileUp(RIO, on(P1, P2));
    try (CapturedLog log = new CapturedLog()) {
      control(new Wiring(List.of(rio)));
      soon().until(() -> !log.lines().isEmpty());
      assertTrue(log.lines().get(0).contains("rio at 127.0.0.1:" + rio.port() + " unit 1"));
    }
    assertEquals(0, exchange.readings().lastReport());

    RigServer rig = rig(readings(5), rio);
    soon().until(rig::outputs, on(P1, P2)::equals);

    rig.close();
    soon().until(rig(readings(5), rio)::outputs, on(P1, P2)::equals);
  }

  @Test
  void aModuleWithOnlyOutputsComesUp() throws IOException {
    RigServer rig = rig(readings(5), relays(0, PATIENT_MS));
    callWhileUp(SECOND, on(P3));
    control(rig.wiring());

    soon().until(rig::outputs, on(P3)::equals);
  }

  @Test
  void closeWritesEveryOutputOffAndEndsTheThreads() throws IOException {
    RigServer rig = rig(readings(5), rio(0, PATIENT_MS), relays(0, PATIENT_MS));
    callWhileUp(RIO, on(P1, P2, P3));
    FieldIo io = control(rig.wiring());
    soon().until(rig::outputs, on(P1, P2, P3)::equals);

    io.close();

    soon().until(FieldIoTest::busThreadsHaveEnded);
    assertEquals(on(), rig.outputs());
  }

  @Test
  void closeGetsPastASilentUnitToTheOthersOnItsBus() throws IOException {
    int port = freePort();
    RigServer rig = rig(readings(5), relays(port, PATIENT_MS), rio(port, PATIENT_MS));
    callWhileUp(RIO, on(P1, P3));
    FieldIo io = control(rig.wiring());
    soon().until(rig::outputs, on(P1, P3)::equals);
    List<Reading> oneDead = readings(5);
    oneDead.set(SECOND.slot(), Reading.UNKNOWN);
    rig.show(oneDead);

    try (CapturedLog log = new CapturedLog()) {
      io.close();

      soon().until(rig::outputs, on(P3)::equals);
      soon().until(() -> log.lines().toString().contains("may have been left with outputs on"));
    }
  }

  /** Stands in for the scan. */
  private void callWhileUp(Device device, OutputImage outputs) {
    exchange.onReport(
        () -> {
          synchronized (exchange) {
            FieldExchange.Readings seen = exchange.readings();
            boolean up = seen.bySlot().get(device.slot()).quality() == Quality.GOOD;
            exchange.post(new Decision(up ? outputs : on(), seen.lastReport(), Times.NEVER));
          }
        });
  }

  private RigServer rig(List<Reading> first, ModbusDevice... devices) throws IOException {
    RigServer rig = RigServer.start(new Wiring(List.of(devices)), OUTPUTS, first);
    started.addLast(rig);
    return rig;
  }

  private FieldIo control(Wiring wiring) throws IOException {
    FieldIo io = FieldIo.start(wiring, WritePolicy.control(wiring::onStop), exchange, clock);
    started.addFirst(io);
    return io;
  }

  private static boolean busThreadsHaveEnded() {
    return Thread.getAllStackTraces().keySet().stream()
        .noneMatch(thread -> thread.getName().startsWith("bus-"));
  }

  private static ConditionFactory soon() {
    return await().pollInterval(Duration.ofMillis(10)).atMost(Duration.ofSeconds(20));
  }
}
