package dev.wetwell.deploy.run;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.wetwell.config.station.Station;
import dev.wetwell.config.wiring.OnStop;
import dev.wetwell.controller.Control;
import dev.wetwell.controller.Retained;
import dev.wetwell.controller.State;
import dev.wetwell.controller.scan.FieldExchange;
import dev.wetwell.controller.scan.ScanLoop;
import dev.wetwell.controller.scan.StationClock;
import dev.wetwell.deploy.testing.Child;
import dev.wetwell.deploy.testing.TappedPanel;
import dev.wetwell.hal.FieldIo;
import dev.wetwell.hal.bus.WritePolicy;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.Collections;
import java.util.Set;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A restart as the module on the other end of the wire sees it. */
class BumplessTest {
  private static final String P1_ON = "5 1 FF00";
  private static final String P1_OFF = "5 1 0000";
  private static final String P2_OFF = "5 4 0000";

  /** A controller that ends as if killed, with no stop values. It scans only while waited on. */
  private static final class Controller implements AutoCloseable {
    final ScanLoop loop;
    final FieldIo field;
    final Control control;

    Controller(Station station, Retained retained) throws IOException {
      control = new Control(station.settings());
      FieldExchange exchange = new FieldExchange(station.settings().inputSlots());
      StationClock clock = StationClock.system(retained.clockMs());
      loop = new ScanLoop(control, retained, exchange, clock);
      field =
          FieldIo.start(
              station.wiring(), WritePolicy.control(output -> OnStop.HOLD), exchange, clock);
    }

    void scanUntil(Callable<Boolean> done) {
      await()
          .pollInterval(Duration.ofMillis(10))
          .atMost(Child.TIMEOUT)
          .until(
              () -> {
                loop.scan();
                return done.call();
              });
    }

    State state() {
      return loop.snapshot().state();
    }

    @Override
    public void close() {
      field.close();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void noOffReachesARunningPump(boolean remembering) throws IOException {
    try (TappedPanel panel = new TappedPanel(StationBuilder.duplex())) {
      Retained retained;
      panel.level(2.3);
      try (Controller first = new Controller(panel.station, Retained.NOTHING)) {
        first.scanUntil(() -> panel.on().contains("P1 run"));
        panel.set("P1 running", 1);
        retained = remembering ? first.control.retained(first.state()) : Retained.NOTHING;
      }
      panel.level(1.4);
      panel.writes.clear();

      try (Controller second = new Controller(panel.station, retained)) {
        second.scanUntil(
            () -> Collections.frequency(panel.writes, P2_OFF) >= 2 && panel.writes.contains(P1_ON));
        assertEquals(Set.of(P1_ON, P2_OFF), Set.copyOf(panel.writes));
        assertEquals(remembering ? 1 : 0, second.state().lineup().pump(0).motor().starts());

        panel.level(0.7);
        second.scanUntil(() -> panel.writes.contains(P1_OFF));
      }
    }
  }

  @Test
  void nothingIsWrittenToARunningPumpWhileItsSwitchHasNotBeenHeard() throws IOException {
    try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      StationBuilder draft = StationBuilder.duplex().on("far");
      draft.set(
          "devices.far",
          "{type: modbus-tcp, host: 127.0.0.1, port: "
              + silent.getLocalPort()
              + ", timeout: 100 ms}");
      try (TappedPanel panel = new TappedPanel(draft.pump(0, "auto", draft.contact()))) {
        panel.set("P1 running", 1);
        try (Controller controller = new Controller(panel.station, Retained.NOTHING)) {
          controller.scanUntil(() -> Collections.frequency(panel.writes, P2_OFF) >= 3);
          assertEquals(Set.of(P2_OFF), Set.copyOf(panel.writes));
        }
      }
    }
  }
}
