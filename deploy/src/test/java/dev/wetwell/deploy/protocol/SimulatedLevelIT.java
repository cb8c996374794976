package dev.wetwell.deploy.protocol;

import static dev.wetwell.deploy.testing.ServedStationBench.soon;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.controller.point.Point;
import dev.wetwell.controller.point.PointValue;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.deploy.testing.Child;
import dev.wetwell.deploy.testing.ServedStationBench;
import dev.wetwell.deploy.testing.TestAuthority;
import dev.wetwell.hmi.account.Role;
import dev.wetwell.hmi.gate.Caller;
import dev.wetwell.hmi.notify.Notifications;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** No reader can take a simulated level, or its alarm, for the real thing. */
class SimulatedLevelIT {
  private static final String TEXT = "alarms/high_level/text";

  @TempDir Path home;

  @Test
  void everyProtocolMarksItAndDropsTheMarkWhenTheRealWaterIsHigh() throws Exception {
    try (ServedStationBench bench = new ServedStationBench(duplex(), home)) {
      List<Protocol> protocols = Protocol.all(bench);
      try {
        simulate(bench);
        for (Protocol protocol : protocols) {
          expect(
              bench,
              protocol,
              Map.of(
                  "well/level", new PointValue(3.5, Quality.UNCERTAIN),
                  "well/level_simulated", new PointValue(true, Quality.GOOD),
                  "sensors/LT1/level", new PointValue(0.5, Quality.GOOD),
                  "alarms/high_level/active", new PointValue(true, Quality.UNCERTAIN)),
              "TEST: The water is high.");
        }
        // The same figure, so that only the mark can tell a client of the change.
        bench.panel.level(3.5);
        for (Protocol protocol : protocols) {
          expect(
              bench,
              protocol,
              Map.of(
                  "well/level", new PointValue(3.5, Quality.GOOD),
                  "well/level_simulated", new PointValue(false, Quality.GOOD),
                  "alarms/high_level/active", new PointValue(true, Quality.GOOD)),
              "The water is high.");
        }
      } finally {
        for (Protocol protocol : protocols) {
          protocol.close();
        }
      }
    }
  }

  @Test
  void mailMarksItInItsSubjectAndGivesBothLevels() throws Exception {
    new TestAuthority(home).issue("server");
    Files.writeString(home.resolve("secret"), "rain&on+the=roof~1\n");
    try (Child servers =
        new Child(
            "/usr/bin/python3",
            "src/test/python/mail_servers.py",
            home + "/server.pem",
            home + "/server.key")) {
      String port = servers.awaitLine("^ports").replaceFirst(".* starttls=(\\d+).*", "$1");
      StationBuilder draft =
          duplex()
              .set(
                  "notifications.email",
                  "{server: 'localhost:%s', ca: '%s/ca.pem', from: station@example.org, user: station@example.org, password: {file: '%s/secret'}}"
                      .formatted(port, home, home))
              .set(
                  "notifications.recipients",
                  "{duty: {email: duty@example.org, priority: critical}}");
      try (ServedStationBench bench = new ServedStationBench(draft, home);
          Notifications unused = Notifications.start(bench.served)) {
        simulate(bench);
        String mail = servers.awaitLine("^starttls took duty@");
        assertTrue(
            mail.matches(
                ".*Subject: CRITICAL \\S+ TEST: The water is high.*Level: 0.50 m.*Simulated level: 3.50 m.*"),
            mail);
      }
    }
  }

  private static void expect(
      ServedStationBench bench, Protocol protocol, Map<String, PointValue> values, String text) {
    List<Point> points =
        bench.served.view().points().stream()
            .filter(point -> values.containsKey(point.id()) || point.id().equals(TEXT))
            .toList();
    soon()
        .untilAsserted(
            () -> {
              Map<String, PointValue> read = protocol.read(points);
              values.forEach(
                  (id, value) -> assertEquals(value, read.get(id), id + " by " + protocol.name()));
              PointValue words = read.get(TEXT);
              assertTrue(
                  words != null && String.valueOf(words.value()).startsWith(text),
                  words + " by " + protocol.name());
            });
  }

  /** Over a well too low to pump, so that nothing but the test can end it. */
  private static void simulate(ServedStationBench bench) {
    bench.panel.level(0.5);
    bench.awaitPoint("well/level", 0.5);
    assertTrue(
        bench
            .served
            .gate()
            .carryOut(
                new Caller("engineer", "a test", Role.ENGINEER),
                "simulate_level",
                Map.of("level", "3.5 m", "duration", "30 min"))
            .carriedOut());
  }

  private static StationBuilder duplex() {
    return StationBuilder.duplex().eachPump("running", null).set("alarms.on_delay", "0 s");
  }
}
