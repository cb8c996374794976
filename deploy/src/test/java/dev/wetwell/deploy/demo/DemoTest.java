package dev.wetwell.deploy.demo;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.config.StationFile;
import dev.wetwell.config.station.Station;
import dev.wetwell.controller.command.Command;
import dev.wetwell.controller.command.CommandRequest;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.signal.Times;
import dev.wetwell.deploy.testing.ServedStationBench;
import dev.wetwell.deploy.testing.WebClient;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.hmi.account.AccountFile;
import dev.wetwell.hmi.account.Role;
import dev.wetwell.hydraulics.plant.InjectedFault;
import dev.wetwell.scenarios.trial.StationBuilder;
import dev.wetwell.scenarios.trial.Trial;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoTest {
  private final DemoWeather weather = new DemoWeather();

  @Test
  void startsAPumpWithinHalfAMinuteUsesBothAndRaisesNoAlarm() throws BadInput, IOException {
    List<Event> events = play(new Trial(station(), DemoCommand.START_LEVEL_M), 3_600_000);
    List<Event> starts = events.stream().filter(event -> event.kind() == Event.Kind.START).toList();
    assertTrue(starts.get(0).atMs() < 20_000, starts.get(0).toString());
    assertTrue(starts.stream().anyMatch(start -> start.text().contains("as lag")));
    assertEquals(
        List.of(), events.stream().filter(event -> event.kind() == Event.Kind.ALARM).toList());
  }

  @Test
  void aFloatTestPassesInThreeMinutesWheneverItIsAskedFor() throws BadInput, IOException {
    for (long askedAtMs = 5000; askedAtMs < 240_000; askedAtMs += 30_000) {
      DemoWeather sky = new DemoWeather();
      Trial trial = new Trial(station(), DemoCommand.START_LEVEL_M);
      List<Event> events = new ArrayList<>();
      for (long atMs = 0; atMs < askedAtMs + 180_000; atMs += 100) {
        sky.setDrizzle(trial.state().routines().floatTest().isOn(), atMs);
        List<CommandRequest> asked =
            atMs == askedAtMs
                ? List.of(new CommandRequest("ana", new Command.TestFloats()))
                : List.of();
        double inflowM3s = (sky.inflowByM3(atMs + 100) - sky.inflowByM3(atMs)) * 10;
        events.addAll(trial.step(100, inflowM3s, asked).events());
      }
      assertTrue(
          trial.state().routines().floatTest().outcome().startsWith("passed"), trial.story());
      assertTrue(
          events.stream().noneMatch(event -> event.kind() == Event.Kind.ALARM), trial.story());
    }
  }

  @Test
  void noWaterComesWhileTheDemoIsStarting() {
    weather.beginAt(30_000);
    assertEquals(0, weather.inflowByM3(30_000));
    assertEquals(new DemoWeather().inflowByM3(5000), weather.inflowByM3(35_000));
  }

  @Test
  void aStormBeginsAndEndsWithoutASlugOfWater() {
    double beforeM3 = weather.inflowByM3(50_000);
    weather.setStorm(true, 50_000);
    assertEquals(beforeM3, weather.inflowByM3(50_000), 1e-12);
    assertEquals(beforeM3 + 5.5, weather.inflowByM3(150_000), 1e-12);
    weather.setStorm(false, 150_000);
    DemoWeather showers = new DemoWeather();
    assertEquals(
        beforeM3 + 5.5 + showers.inflowByM3(160_000) - showers.inflowByM3(150_000),
        weather.inflowByM3(160_000),
        1e-12);
  }

  @Test
  void eachStartHasItsOwnPasswordAndLeavesNothingBehind() throws BadInput, IOException {
    Path home;
    try (DemoFolder first = new DemoFolder();
        DemoFolder second = new DemoFolder()) {
      home = first.writeStationFile().resolveSibling("");
      assertNotEquals(first.addAccount(), second.addAccount());
      assertEquals(Role.ENGINEER, new AccountFile(first.dataDir()).get("engineer").role());
    }
    assertFalse(Files.exists(home));
  }

  @Test
  void systemFaultsNeedALoginAndCanBeMended(@TempDir Path home) throws Exception {
    DemoPanel panel = new DemoPanel();
    String failP2 = "{\"trouble\": \"p2_fails\", \"on\": true}";
    try (ServedStationBench bench = new ServedStationBench(StationBuilder.duplex(), home);
        WebClient web = new WebClient(bench.served, true, panel.routes());
        WebClient real = new WebClient(bench)) {
      assertTrue(web.get(Role.VIEWER, "/api/v1/station").text().contains("\"demo\":true"));
      assertTrue(real.get(Role.VIEWER, "/api/v1/station").text().contains("\"demo\":false"));
      assertEquals(404, real.post(Role.ENGINEER, "/api/v1/demo", failP2).status());
      assertEquals(401, web.post(null, "/api/v1/demo", failP2).status());
      assertEquals(403, web.post(Role.VIEWER, "/api/v1/demo", failP2).status());
      assertEquals(
          400, web.post(Role.OPERATOR, "/api/v1/demo", "{\"trouble\": \"storm\"}").status());
      assertEquals(List.of(), panel.injectedFaults());

      web.post(Role.OPERATOR, "/api/v1/demo", failP2).ok();
      assertEquals(
          List.of(new InjectedFault(InjectedFault.Kind.FAULT, 1, 0, 0, Times.NEVER)),
          panel.injectedFaults());
      assertTrue(
          web.get(Role.OPERATOR, "/api/v1/demo").text().contains("\"p2_fails\",\"on\":true"));
      web.post(Role.OPERATOR, "/api/v1/demo", failP2.replace("true", "false")).ok();
      assertEquals(List.of(), panel.injectedFaults());
    }
  }

  private static Station station() throws BadInput, IOException {
    try (DemoFolder folder = new DemoFolder()) {
      return StationFile.loadWired(folder.writeStationFile());
    }
  }

  private List<Event> play(Trial trial, long untilMs) {
    List<Event> events = new ArrayList<>();
    for (long atMs = 0; atMs < untilMs; atMs += 100) {
      double inflowM3s = (weather.inflowByM3(atMs + 100) - weather.inflowByM3(atMs)) * 10;
      events.addAll(trial.step(100, inflowM3s, List.of()).events());
    }
    return events;
  }
}
