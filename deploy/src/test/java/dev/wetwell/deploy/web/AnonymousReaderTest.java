package dev.wetwell.deploy.web;

import static dev.wetwell.deploy.testing.ServedStationBench.soon;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import dev.wetwell.controller.alarm.SystemFault;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.event.Note;
import dev.wetwell.controller.point.Snapshot;
import dev.wetwell.deploy.testing.RecordedFlood;
import dev.wetwell.deploy.testing.ServedStationBench;
import dev.wetwell.deploy.testing.WebClient;
import dev.wetwell.deploy.testing.WebStream;
import dev.wetwell.hmi.account.Role;
import dev.wetwell.hmi.audience.Audience;
import dev.wetwell.hmi.gate.Caller;
import dev.wetwell.hmi.web.route.Route;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A station at which somebody has left their name wherever one can, and every link has failed. */
@Timeout(60)
class AnonymousReaderTest {
  private static final String NAME = "night-shift";
  private static final String BROKER = "tcp://192.0.2.9:1883";
  private static final List<String> PRIVATE =
      List.of(NAME, "192.0.2.7", "192.0.2.9", "127.0.0.1", "on-call", "a rag");
  private static final String REASON = "pumps/P1/reason";

  private static ServedStationBench bench;
  private static WebClient web;
  private static String incident;

  @BeforeAll
  static void start(@TempDir Path home) throws Exception {
    bench =
        new ServedStationBench(
            StationBuilder.duplex()
                .set("alarms.on_delay", "0 s")
                .set("control.scan", "20 ms")
                .set("control.profiles", "{storm: {}}"),
            home);
    incident =
        String.valueOf(RecordedFlood.record(bench.dataDir, NAME, text -> text).getFileName());
    web = new WebClient(bench.served, true, List.of());
    command("set_mode", Map.of("pump", "P1", "mode", "hand"));
    bench.awaitEvent("in Hand by " + NAME);
    command("set_mode", Map.of("pump", "P1", "mode", "off"));
    command("hold_out", Map.of("pump", "P2"));
    command("set_profile", Map.of("profile", "storm"));
    command("set_setpoints", Map.of("values", Map.of("stages/1/start", "1.9 m")));
    bench.served.diagnostics().line("MQTT", BROKER).failing("No link to " + BROKER);
    bench.served.diagnostics().line("MQTT", BROKER + "1").working("Connected to " + BROKER);
    bench.served.diagnostics().line("Notifications", "to on-call").failing("To on-call: refused.");
    bench.served.systemFaults().raise(SystemFault.BROKER_LOST, "test", "No link to " + BROKER);
    note(Event.Kind.NOTIFICATION, "sent to on-call");
    note(Event.Kind.CONTROLLER, "MQTT " + BROKER + " has not started");
    note(Event.Kind.COMMAND, NAME + ": comment: a rag");
    bench.panel.close();
    soon()
        .until(
            () ->
                web.get(Role.VIEWER, "/api/v1/trends/alarms?marks=200&seconds=60")
                        .text()
                        .contains("broker_lost")
                    && web.get(Role.VIEWER, "/api/v1/journal").text().contains("a rag")
                    && web.get(Role.VIEWER, "/api/v1/diagnostics")
                        .text()
                        .contains("\"last_failure\":{"));
  }

  @AfterAll
  static void stop() throws Exception {
    web.close();
    bench.close();
  }

  @Test
  void noRouteGivesANameACommentOrAnAddressWithoutALogin() {
    String open = everything(null);
    String whole = everything(Role.VIEWER);
    for (String secret : PRIVATE) {
      assertEquals(List.of(), open.lines().filter(line -> line.contains(secret)).toList(), secret);
      assertTrue(whole.contains(secret), secret);
    }
    for (String kept :
        List.of(
            "cannot reach its MQTT broker",
            "\"changed_by\":\"a user\"",
            "wetwell_part_up{part=\"MQTT 2\"}")) {
      assertTrue(open.contains(kept), kept);
    }
  }

  @Test
  void eachStreamIsForItsOwnReader() throws Exception {
    try (WebStream open = web.stream(null);
        WebStream whole = web.stream(Role.VIEWER)) {
      assertFalse(open.await("points", all -> true).toString().contains(NAME));
      assertTrue(reason(whole.await("points", all -> true)).contains("Off by " + NAME));
      command("hold_out", Map.of("pump", "P1"));
      assertTrue(heldOut(open).contains("by a user"));
      assertTrue(heldOut(whole).contains("by " + NAME));
    }
  }

  /** So that no point, of today or tomorrow, can name anybody. */
  @Test
  void theScanThatTheirPointsAreReadFromHoldsNoName() {
    Snapshot scan = bench.served.view().snapshot();
    assertTrue(scan.toString().contains(NAME));
    assertFalse(Audience.ANONYMOUS.view(scan).toString().contains(NAME));
  }

  private static String everything(@Nullable Role as) {
    return web.service.routes().stream()
        .filter(route -> route.method().name().equals("GET") && route.needs() == Role.VIEWER)
        .map(Route::path)
        .filter(path -> !path.endsWith("/stream"))
        .map(
            path ->
                path.replace("<id>", REASON)
                    .replace("/incidents/{name}", "/incidents/" + incident)
                    .replaceFirst("/trends$", "/trends?points=well/level")
                    .replace("/trends/alarms", "/trends/alarms?marks=200&seconds=60"))
        .map(
            path -> {
              WebClient.Reply reply = web.get(as, path);
              assertEquals(200, reply.status(), path);
              return reply.text();
            })
        .collect(Collectors.joining("\n"));
  }

  private static String heldOut(WebStream stream) {
    return reason(
        stream.await("points", news -> news.has(REASON) && reason(news).contains("held out")));
  }

  private static String reason(JsonObject points) {
    return points.getAsJsonObject(REASON).get("value").getAsString();
  }

  private static void note(Event.Kind kind, String text) {
    bench.served.journal().accept(new Note("station", kind, text, null));
  }

  private static void command(String name, Map<String, ?> arguments) {
    var result =
        bench
            .served
            .gate()
            .carryOut(new Caller(NAME, "HTTP 192.0.2.7", Role.ENGINEER), name, arguments);
    assertTrue(result.carriedOut(), result.text());
  }
}
