package dev.wetwell.office.fleet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.hmi.web.route.Refusal;
import dev.wetwell.office.fleet.LinkStatus.State;
import dev.wetwell.office.fleet.Payload.Malformed;
import dev.wetwell.office.settings.ExpectedStation;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** One station, a broker that retains its topics, and an office with a grace of 2 min. */
class WhatTheOfficeBelievesTest {
  private static final String HIGH = "alarms/high_level/";
  private static final String ANSWER = ",\"takes_polls\":true,\"asked\":true";

  private final RecordingWatcher watcher = new RecordingWatcher();
  private final Map<String, String> retained = new LinkedHashMap<>();
  private Fleet fleet = new Fleet(List.of(), List.of(), 120_000, watcher);
  private Instant now = Instant.parse("2026-01-31T08:00:00Z");
  private long stationAheadS;

  @BeforeEach
  void connect() throws Malformed {
    pass(1);
    arrive("");
    point("well/level", "1.0");
    point(HIGH + "state", "\"normal\"");
    pass(10);
  }

  @Test
  void aBrokersOlderSaveNeitherRevivesNorCalmsADeadStation() throws Exception {
    Map<String, String> save = new LinkedHashMap<>(retained);
    flood();
    pass(5);
    reconnect(save);
    assertEquals(State.OFFLINE, station().contact());
    assertEquals("unacknowledged", station().alarms().get(0).state());
    assertEquals(3.3, station().level().value());
    pass(119);
    assertEquals(List.of("silent a"), watcher.told);
    reconnect(save);
    pass(1000);
    assertEquals(List.of("silent a"), watcher.told);
  }

  @Test
  void aSteadyStationThatCannotBeAskedIsNotOnlineNorMissedUntilItsNextHeartbeat() throws Exception {
    reconnect(retained);
    pass(280);
    assertEquals(State.WAITING, station().contact());
    assertEquals(List.of(), fleet.topics().nextPolls());
    beat("");
    pass(1);
    assertEquals(State.ONLINE, station().contact());
    assertEquals(List.of(), watcher.told);
  }

  @Test
  void aStationThatHasYetToShowLifeIsSentACommandUnlessItHasLeft() throws Exception {
    reconnect(retained);
    assertEquals(State.WAITING, station().contact());
    assertTrue(station().reachable());
    fleet.checkTakesCommands("a");
    say("status", "offline");
    pass(1);
    assertFalse(station().reachable());
    assertThrows(Refusal.class, () -> fleet.checkTakesCommands("a"));
  }

  @Test
  void oneThatHasAnsweredAPollIsMissedWhenItDoesNotEvenAfterARestart() throws Exception {
    beat(",\"takes_polls\":true");
    pass(1);
    assertEquals(List.of("wetwell/a/commands"), fleet.topics().nextPolls());
    beat(ANSWER);
    pass(100);
    assertEquals(List.of(), fleet.topics().nextPolls());
    fleet = new Fleet(List.of(), fleet.known(), 120_000, watcher);
    reconnect(retained);
    assertEquals(List.of("wetwell/a/commands"), fleet.topics().nextPolls());
    say("status", "online");
    pass(125);
    assertEquals(List.of("silent a"), watcher.told);
  }

  @Test
  void aPollThatTheBrokerNeverPassesOnPagesNobody() throws Exception {
    beat(",\"takes_polls\":true");
    reconnect(retained);
    pass(299);
    assertEquals(State.WAITING, station().contact());
  }

  @Test
  void aReplayIsNoProofButAClockThatWasSetBackIs() throws Exception {
    Map<String, String> earlier = new LinkedHashMap<>(retained);
    flood();
    say("status", "offline");
    pass(120);
    for (Map.Entry<String, String> message : earlier.entrySet()) {
      say(message.getKey(), message.getValue());
    }
    pass(100);
    assertEquals(State.SILENT, station().contact());
    assertEquals(1, station().alarms().size());

    stationAheadS = -86_400;
    point(HIGH + "state", "\"normal\"");
    arrive("");
    pass(4);
    fleet.topics().next();
    point("well/level", "1.1");
    pass(1);
    assertEquals(State.ONLINE, station().contact());
    assertTrue(fleet.topics().next().contains("wetwell/a/well/level"));
    deliver(retained);
    assertEquals(List.of(), station().alarms());
    assertEquals(now.minusSeconds(1), station().level().sent());
  }

  @Test
  void anOlderMessageThatTheBrokerRetainsDoesNotCalmALiveStation() throws Exception {
    Map<String, String> earlier = new LinkedHashMap<>(retained);
    flood();
    pass(5);
    say(HIGH + "state", earlier.get(HIGH + "state"));
    say("well/level", earlier.get("well/level"));
    arrive("");
    deliver(retained);
    assertEquals(State.ONLINE, station().contact());
    assertEquals(1, station().alarms().size());
    assertEquals(3.3, station().level().value());
  }

  @Test
  void aValueFromAClockThatWasAheadGivesWayAfterTheOfficeRestarts() throws Exception {
    stationAheadS = 3600;
    flood();
    stationAheadS = 0;
    beat("");
    fleet = new Fleet(List.of(), List.of(), 120_000, watcher);
    reconnect(retained);
    arrive("");
    point(HIGH + "state", "\"normal\"");
    pass(1);
    deliver(retained);
    assertEquals(List.of(), station().alarms());
  }

  @Test
  void aChangeJustAfterTheClockIsSetBackCountsOnceTheClockHasCaughtUp() throws Exception {
    flood();
    stationAheadS = -60;
    point(HIGH + "state", "\"normal\"");
    pass(290);
    arrive("");
    deliver(retained);
    assertEquals(List.of(), station().alarms());
  }

  @Test
  void twoControllersThatBothKeepTheirLinkAreCalledUntilOneIsGone() throws Exception {
    List<String> both = List.of(",\"instance\":\"1\"", ",\"instance\":\"2\"");
    for (String instance : both) {
      arrive(ANSWER + instance);
    }
    answerPolls(both, 280);
    assertEquals(List.of("duplicate a"), watcher.told);
    say("status", "offline");
    answerPolls(both.subList(0, 1), 30);
    assertEquals(State.ONLINE, station().contact());
    assertEquals(List.of("duplicate a", "single a"), watcher.told);
    pass(100);
    assertEquals(List.of(), fleet.topics().nextPolls());
  }

  @Test
  void theStationsPresentListEndsWhatTheBrokerStillRetains() throws Exception {
    point("pumps/P1/running", "true");
    point("pumps/P2/running", "true");
    point("alarms/P2_fault/state", "\"unacknowledged\"");
    flood();
    Instant raised = now.minusSeconds(600);
    pass(5);
    beat(",\"pumps\":[\"P1\"],\"alarms\":{\"high_level\":\"" + raised + "\"}");
    for (int start = 0; start < 2; start++) {
      assertEquals(List.of("P1"), station().pumps().stream().map(StationSummary.Pump::id).toList());
      assertEquals(
          List.of(raised), station().alarms().stream().map(StationSummary.Alarm::since).toList());
      fleet = new Fleet(List.of(), List.of(), 120_000, watcher);
      reconnect(retained);
    }
  }

  @Test
  void aPumpGoesByItsIdUntilItsNameIsHeardAndANameAloneIsNoPump() throws Exception {
    point("pumps/P1/running", "true");
    point("pumps/P2/running", "true");
    point("pumps/P2/name", "\"North\"");
    point("pumps/P3/name", "\"South\"");
    assertEquals(
        List.of("P1", "North"), station().pumps().stream().map(StationSummary.Pump::name).toList());
  }

  @Test
  void anAlarmKeepsItsTimeThroughAnAcknowledgement() throws Exception {
    flood();
    Instant raised = now;
    pass(30);
    point(HIGH + "state", "\"acknowledged\"");
    assertEquals(raised, station().alarms().get(0).since());
    assertTrue(station().alarms().get(0).sinceExact());
    fleet = new Fleet(List.of(), List.of(), 120_000, watcher);
    reconnect(retained);
    assertFalse(station().alarms().get(0).sinceExact());
  }

  @Test
  void aShelvedHighLevelStillShowsAndCounts() throws Exception {
    flood();
    point(HIGH + "state", "\"shelved\"");
    assertEquals(List.of(), station().alarms());
    assertTrue(station().shelved().get(0).active());
    assertEquals(2, station().rank());
    point(HIGH + "active", "false");
    assertEquals(11, station().rank());
  }

  @Test
  void aStationThatComesBackForASecondAtATimeIsReportedAndStaysAcknowledged() throws Exception {
    for (int turn = 0; turn < 2; turn++) {
      arrive("");
      say("status", "offline");
      pass(100);
    }
    assertEquals(List.of("silent a"), watcher.told);
    assertTrue(station().cause().startsWith("It has dropped out 2 times"), station().cause());
    fleet.acknowledgeSilence("a");
    arrive("");
    pass(5);
    say("status", "offline");
    pass(1);
    assertTrue(station().relapse());
    pass(10);
    assertTrue(station().silenceAcknowledged());
    assertEquals(List.of("back a", "silent a", "acknowledged a"), watcher.told.subList(2, 5));
  }

  @Test
  void briefDropsFarApartAreNotReported() throws Exception {
    for (int turn = 0; turn < 10; turn++) {
      say("status", "offline");
      pass(60);
      arrive("");
      pass(200);
    }
    assertEquals(List.of(), watcher.told);
  }

  @Test
  void restartsAreNoDuplicateButControllersThatTakeTurnsAre() throws Exception {
    for (String instance : List.of("1", "2", "3")) {
      arrive(",\"instance\":\"" + instance + "\"");
    }
    assertEquals(List.of(), watcher.told);
    pass(200);
    for (String instance : List.of("2", "3", "2")) {
      arrive(",\"instance\":\"" + instance + "\"");
    }
    flood();
    point(HIGH + "state", "\"normal\"");
    assertEquals(1, station().alarms().size());
    assertNull(station().level());
    assertThrows(Refusal.class, () -> fleet.checkTakesCommands("a"));
    pass(200);
    arrive(",\"instance\":\"2\"");
    pass(200);
    assertEquals(List.of("duplicate a"), watcher.told);
    pass(60);
    assertEquals(List.of("duplicate a", "single a"), watcher.told);
  }

  @Test
  void controllersThatGiveNoInstanceAreToldApartByName() throws Exception {
    for (String name : List.of("North", "South", "North")) {
      point("station/name", '"' + name + '"');
      pass(1);
    }
    assertEquals(List.of("duplicate North / South"), watcher.told);
  }

  @Test
  void aRetiredStationGoesWithoutAWordUnlessItStaysInService() throws Exception {
    fleet.retire("a", true);
    fleet = new Fleet(List.of(), fleet.known(), 120_000, watcher);
    say("status", "offline");
    pass(121);
    assertEquals(Map.of(), fleet.all());
    assertFalse(watcher.told.contains("silent a"));

    fleet = new Fleet(List.of(new ExpectedStation("a", null, null)), List.of(), 120_000, watcher);
    fleet.retire("a", true);
    pass(121);
    assertEquals(List.of(), fleet.silences());
    arrive("");
    assertFalse(station().retired());
    fleet.retire("a", true);
    for (int minutes = 0; minutes < 1440; minutes += 5) {
      now = now.plusSeconds(300);
      beat("");
      fleet.listened(300_000, now);
    }
    assertFalse(station().retired());
  }

  @Test
  void aStationThatFallsSilentInATestIsNotSaidToHaveHadThatLevel() throws Exception {
    say("well/level", "{\"value\":3.3,\"unit\":\"m\",\"quality\":\"uncertain\"," + time() + "}");
    point("alarms/level_simulated/state", "\"acknowledged\"");
    say("status", "offline");
    pass(120);
    assertEquals(
        "Last known level: 3.30 m (simulated)", fleet.outlook("a").orElseThrow().lines().get(0));
  }

  @Test
  void aReturnSaysHowTheStationStandsNow() throws Exception {
    say("status", "offline");
    pass(120);
    assertEquals(List.of("Last known level: 1.00 m"), fleet.outlook("a").orElseThrow().lines());
    flood();
    arrive("");
    assertEquals(
        new Outlook(List.of("Level: 3.30 m"), "The water is high."),
        fleet.outlook("a").orElseThrow());
    assertEquals("a: The water is high.", fleet.outlook().remaining());
  }

  @Test
  void withoutItsBrokerTheOfficeCallsNoStationOnline() {
    fleet.heardNothing(now);
    assertEquals(State.WAITING, fleet.takeChanges().get("a").contact());
  }

  private StationSummary station() {
    return fleet.all().get("a");
  }

  private void answerPolls(List<String> instances, int seconds) throws Malformed {
    for (int second = 0; second < seconds; second++) {
      pass(1);
      if (!fleet.topics().nextPolls().isEmpty()) {
        for (String instance : instances) {
          beat(ANSWER + instance);
          say("status", "online");
        }
      }
    }
  }

  private void flood() throws Malformed {
    point("well/level", "3.3");
    point(HIGH + "state", "\"unacknowledged\"");
    point(HIGH + "priority", "\"critical\"");
    point(HIGH + "text", "\"The water is high.\"");
  }

  private void arrive(String more) throws Malformed {
    beat(more);
    say("status", "online");
    pass(1);
  }

  private void beat(String more) throws Malformed {
    say("heartbeat", "{" + time() + ",\"every_s\":300,\"commands\":true" + more + "}");
  }

  private void point(String path, String value) throws Malformed {
    say(path, "{\"value\":" + value + ",\"unit\":\"m\",\"quality\":\"good\"," + time() + "}");
  }

  private String time() {
    return "\"time\":\"" + now.plusSeconds(stationAheadS) + "\"";
  }

  private void say(String path, String payload) throws Malformed {
    retained.put(path, payload);
    fleet.hear("wetwell/a/" + path, payload.getBytes(StandardCharsets.UTF_8), false);
  }

  private void reconnect(Map<String, String> held) throws Malformed {
    fleet.connected();
    deliver(held);
    pass(1);
  }

  private void deliver(Map<String, String> held) throws Malformed {
    for (Map.Entry<String, String> message : held.entrySet()) {
      fleet.hear(
          "wetwell/a/" + message.getKey(),
          message.getValue().getBytes(StandardCharsets.UTF_8),
          true);
    }
  }

  private void pass(int seconds) {
    for (int second = 0; second < seconds; second++) {
      now = now.plusSeconds(1);
      fleet.listened(1000, now);
    }
  }
}
