package dev.wetwell.deploy.web;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.point.Point;
import dev.wetwell.controller.point.Snapshot;
import dev.wetwell.controller.point.StationView;
import dev.wetwell.deploy.testing.ServedStationBench;
import dev.wetwell.deploy.testing.WebClient;
import dev.wetwell.deploy.testing.WebStream;
import dev.wetwell.hmi.account.Role;
import dev.wetwell.hmi.station.ServedStation;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(60)
class WebApiTest {
  private static final String COMMANDS = "/api/v1/commands";

  private static ServedStationBench bench;
  private static WebClient web;

  @BeforeAll
  static void start(@TempDir Path home) throws Exception {
    bench = new ServedStationBench(StationBuilder.duplex(), home);
    web = new WebClient(bench);
  }

  @AfterAll
  static void stop() throws IOException {
    web.close();
    bench.close();
  }

  @Test
  void pointsAreGivenAllTogetherOrByTheirId() {
    JsonObject all = web.get(Role.VIEWER, "/api/v1/points").ok();
    assertEquals(
        bench.served.view().points().stream().map(Point::id).toList(), List.copyOf(all.keySet()));
    for (String id : List.of("well/level", "well%2Flevel")) {
      JsonObject level = web.get(Role.VIEWER, "/api/v1/points/" + id).ok();
      assertEquals(bench.read("well/level"), level.get("value").getAsDouble());
      assertEquals("m", level.get("unit").getAsString());
      assertEquals("good", level.get("quality").getAsString());
    }
    assertTrue(web.get(Role.VIEWER, "/api/v1/points/well/levl").error(404).endsWith("well/level"));
    web.get(null, "/api/v1/points").error(401);
    assertEquals("{\"status\":\"ok\"}", web.get(null, "/health").text());
  }

  @Test
  void anOperatorLogsInAndSeesACommandTakeEffect() throws Exception {
    String login =
        "{\"name\": \"operator\", \"password\": \"" + ServedStationBench.PASSWORD + "\"}";
    String cookie = web.post(null, "/api/v1/login", login).header("Set-Cookie").split(";", -1)[0];
    try (WebStream stream = web.stream(null, "Cookie", cookie)) {
      assertEquals(bench.served.view().points().size(), stream.await("points", all -> true).size());
      assertTrue(stream.await("beat", beat -> true).get("scanning").getAsBoolean());
      String off = "{\"command\": \"set_mode\", \"pump\": \"P1\", \"mode\": \"off\"}";
      assertTrue(web.post(null, COMMANDS, off, "Cookie", cookie).ok().has("result"));
      JsonObject news = stream.await("points", changed -> changed.has("pumps/P1/mode"));
      assertEquals("off", news.getAsJsonObject("pumps/P1/mode").get("value").getAsString());
      assertFalse(news.has("pumps/P2/mode"));
      assertEquals(
          new Event.Audit("operator", "HTTP 127.0.0.1", true),
          bench.awaitEvent("set to off").audit());
      web.post(null, "/api/v1/logout", "", "Cookie", cookie).ok();
      stream.awaitEnd();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "|{'command': 'silence'}|401|log in as an operator",
        "|nonsense|401|log in as an operator",
        "VIEWER|{'command': 'silence'}|403|viewer has viewer",
        "OPERATOR|{'command': 'revert_setpoints'}|403|role engineer",
        "OPERATOR|{'command': 'silense'}|400|the nearest is silence",
        "OPERATOR|{'command': 7}|400|the body needs",
        "OPERATOR|{'command': 'reset', 'pump': 'P1', 'pump': 'P2'}|400|given twice",
        "OPERATOR|{'command': 'set_mode', 'pump': 'P9', 'mode': 'off'}|400|no pump",
        "OPERATOR|{'command': 'set_mode', 'pump': ['P1'], 'mode': 'off'}|400|expected text",
        "OPERATOR|{'command': 'hold_out', 'pump': 'P2', 'duration': 1e999}|400|seconds above 0",
        "ENGINEER|{'command': 'set_setpoints', 'values': {'stages/1/start': null}}|400|a finite",
        "OPERATOR|{'command': 'shelve', 'alarm': 'high_level', 'duration': '9 h'}|409|8 h"
      })
  void aRefusalHasItsStatusAndReasonAndIsRecorded(Role as, String body, int status, String words) {
    String reason = web.post(as, COMMANDS, body.replace('\'', '"')).error(status);
    assertTrue(reason.contains(words), reason);
    assertFalse(bench.awaitEvent(reason).audit().carriedOut());
  }

  @Test
  void aStoppedScanIsToldEverywhere() throws Exception {
    ServedStation live = bench.served;
    Snapshot last = live.view().snapshot();
    StationView stopped =
        new StationView() {
          @Override
          public String stationId() {
            return live.view().stationId();
          }

          @Override
          public List<Point> points() {
            return live.view().points();
          }

          @Override
          public Snapshot snapshot() {
            return last;
          }
        };
    ServedStation served =
        new ServedStation(
            live.file(),
            stopped,
            live.events(),
            live.history(),
            live.gate(),
            live.setpoints(),
            live.accounts(),
            live.dataDir(),
            live.systemFaults(),
            live.diagnostics(),
            live.journal(),
            live.folderRoutes());
    try (WebClient frozen = new WebClient(served, true, List.of());
        WebStream stream = frozen.stream(null)) {
      stream.await("beat", beat -> !beat.get("scanning").getAsBoolean());
      assertEquals("the scan has stopped", frozen.get(null, "/health").error(503));
      assertEquals(
          "uncertain",
          frozen.get(null, "/api/v1/points/well/level").ok().get("quality").getAsString());
      assertEquals(200, web.get(null, "/health").status());
    }
  }
}
