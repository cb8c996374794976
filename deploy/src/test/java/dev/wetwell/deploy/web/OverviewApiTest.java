package dev.wetwell.deploy.web;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.wetwell.controller.event.Event;
import dev.wetwell.deploy.testing.ServedStationBench;
import dev.wetwell.deploy.testing.WebClient;
import dev.wetwell.hmi.account.Role;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OverviewApiTest {
  @TempDir Path home;

  @Test
  void theStationIsInItsOwnUnitsAndAnAlarmKeepsItsTimeAcrossARestart() throws Exception {
    StationBuilder draft =
        StationBuilder.duplex()
            .floatSwitch("LSH", "high", 3.658)
            .set("station.units", "us")
            .set("wet_well.overflow", "14 ft")
            .set("alarms.on_delay", "0 s")
            .set("alarms.off_delay", "10 min");
    Instant raised;
    try (ServedStationBench bench = new ServedStationBench(draft, home);
        WebClient web = new WebClient(bench)) {
      JsonObject station = web.get(Role.VIEWER, "/api/v1/station").ok();
      assertEquals(14, station.getAsJsonObject("well").get("overflow").getAsDouble());
      assertEquals(12, first(station, "floats").get("at").getAsDouble(), 0.01);
      assertEquals(475.5, first(station, "pumps").get("capacity").getAsDouble(), 0.1);
      assertTrue(highLevel(web).get("since").isJsonNull());

      bench.panel.level(3.3);
      bench.awaitPoint("alarms/high_level/active", true);
      web.post(Role.OPERATOR, "/api/v1/commands", "{\"command\": \"acknowledge\"}").ok();
      raised =
          bench.served.events().from(0).stream()
              .filter(
                  entry ->
                      entry.event().kind() == Event.Kind.ALARM
                          && entry.event().subject().equals("high_level"))
              .findFirst()
              .orElseThrow()
              .time()
              .truncatedTo(ChronoUnit.MILLIS);
      assertEquals(raised, Instant.parse(highLevel(web).get("since").getAsString()));
    }
    try (ServedStationBench bench = new ServedStationBench(draft, home);
        WebClient web = new WebClient(bench)) {
      assertEquals(raised, Instant.parse(highLevel(web).get("since").getAsString()));

      web.post(
              Role.OPERATOR,
              "/api/v1/commands",
              "{\"command\": \"shelve\", \"alarm\": \"high_level\", \"duration\": \"1 h\"}")
          .ok();
      bench.awaitPoint("alarms/high_level/state", "shelved");
      Instant until = Instant.parse(highLevel(web).get("shelved_until").getAsString());
      Duration left = Duration.between(bench.live.view().snapshot().time(), until);
      assertEquals(60, left.plusSeconds(30).toMinutes());
    }
  }

  private static JsonObject first(JsonObject json, String list) {
    return json.getAsJsonArray(list).get(0).getAsJsonObject();
  }

  private static JsonObject highLevel(WebClient web) {
    return web.get(Role.VIEWER, "/api/v1/alarms").ok().getAsJsonArray("alarms").asList().stream()
        .map(JsonElement::getAsJsonObject)
        .filter(alarm -> alarm.get("id").getAsString().equals("high_level"))
        .findFirst()
        .orElseThrow();
  }
}
