package dev.wetwell.hmi.sparkplug;

import static dev.wetwell.hmi.PointBench.LEVEL;
import static dev.wetwell.hmi.PointBench.REASON;
import static dev.wetwell.hmi.PointBench.RUNNING;
import static dev.wetwell.hmi.PointBench.STARTS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.controller.point.Point;
import dev.wetwell.controller.point.PointValue;
import dev.wetwell.controller.point.TestPoints;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.hmi.sparkplug.EdgeBench.Sent;
import dev.wetwell.hmi.sparkplug.EdgeSession.Phase;
import java.io.IOException;
import java.net.ConnectException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.tahu.protobuf.SparkplugBProto.DataType;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload.Metric;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload.PropertyValue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Births, data, deaths and the primary host. */
class SessionRulesTest {
  private final EdgeBench rig = new EdgeBench();

  @Test
  void theWillIsAnNdeathWithBdSeqAloneAndNoSeq() throws Exception {
    Sent will = rig.boot().connect().will;
    assertEquals("spBv1.0/Utility/NDEATH/lift", will.topic());
    assertEquals(1, will.payload().getMetricsCount());
    assertEquals(DataType.Int64_VALUE, will.metric("bdSeq").getDatatype());
    assertFalse(will.payload().hasSeq());
  }

  @Test
  void bdSeqRisesWithEachConnectWrapsAfter255AndMatchesTheBirth() throws Exception {
    rig.boot();
    for (int connect = 0; connect < 258; connect++) {
      rig.connect();
      assertEquals(connect % 256, rig.will.bdSeq());
      assertEquals(connect % 256, rig.sent.get(0).bdSeq());
    }
  }

  @Test
  void bdSeqIsSpentByAnUnansweredConnectButNotByAnAbsentBroker() throws Exception {
    rig.boot().failure = new IOException("no link", new ConnectException());
    assertThrows(IOException.class, rig::connect);
    rig.failure = new IOException("no answer in 10 s");
    assertThrows(IOException.class, rig::connect);
    rig.failure = null;
    assertEquals(1, rig.connect().will.bdSeq());
  }

  @Test
  void bdSeqGoesOnAfterARestart(@TempDir Path folder) throws Exception {
    rig.file = folder.resolve("sparkplug/node");
    rig.boot().connect().connect();
    assertEquals(2, rig.boot().connect().will.bdSeq());
  }

  @Test
  void aDamagedOrUnwritableFileDoesNotStopTheBirth(@TempDir Path folder) throws Exception {
    Path damaged = Files.writeString(folder.resolve("node"), "version 1 next_bdseq 7 delivered x");
    for (Path file : List.of(damaged, damaged.resolve("below"))) {
      rig.file = file;
      assertEquals(0, rig.boot().connect().sent.get(0).bdSeq());
    }
  }

  @Test
  void aDeliberateLeavePublishesTheSameNdeathAsTheWillAtQos1() throws Exception {
    rig.boot().connect().connect().session.publishDeath();
    assertEquals(rig.will, rig.last());
  }

  @Test
  void ncmdIsSubscribedAndConfirmedBeforeTheBirth() throws Exception {
    rig.inFlight = 1;
    rig.boot().connect();
    assertEquals(List.of(), rig.subscribed);
    rig.inFlight = 0;
    rig.pass(50);
    rig.inFlight = 1;
    rig.pass(1000);
    assertEquals(List.of("spBv1.0/Utility/NCMD/lift"), rig.subscribed);
    assertEquals(List.of(), rig.sent);
    rig.inFlight = 0;
    rig.pass(50);
    assertEquals(List.of("NBIRTH"), rig.types());
  }

  @Test
  void theBirthHasSeq0AtQos0AndEveryPointWithItsTypeValueAndTime() throws Exception {
    Sent birth = rig.boot().connect().last();
    assertEquals("spBv1.0/Utility/NBIRTH/lift", birth.topic());
    assertEquals(0, birth.qos());
    assertTrue(birth.payload().hasSeq() && birth.payload().hasTimestamp());
    assertEquals(0, birth.payload().getSeq());
    assertEquals(
        List.of(
            "bdSeq 4",
            "Node Control/Rebirth 11",
            LEVEL + " 10",
            RUNNING + " 11",
            STARTS + " 4",
            REASON + " 12"),
        birth.payload().getMetricsList().stream()
            .map(each -> each.getName() + " " + each.getDatatype())
            .toList());
    assertTrue(birth.payload().getMetricsList().stream().allMatch(Metric::hasTimestamp));
    assertEquals(1.25, birth.metric(LEVEL).getDoubleValue());
    assertEquals(7, birth.metric(STARTS).getLongValue());
    assertEquals("Süd <\"resting\">", birth.metric(REASON).getStringValue());
  }

  @Test
  void theRebirthMetricIsFalseAndHasNoAlias() throws Exception {
    Metric rebirth = rig.boot().connect().last().metric("Node Control/Rebirth");
    assertTrue(rebirth.hasBooleanValue());
    assertFalse(rebirth.getBooleanValue() || rebirth.hasAlias());
  }

  @Test
  void theBirthGivesUnitsAndRanges() throws Exception {
    rig.points()
        .add(
            TestPoints.of(
                "speed",
                Point.Type.NUMBER,
                "%",
                "Speed",
                scan -> new PointValue(5.0, Quality.GOOD),
                new Point.Range(0, 100)));
    Metric speed = rig.boot().connect().last().metric("speed");
    assertEquals("%", property(speed, "engUnit").getStringValue());
    assertEquals(0, property(speed, "engLow").getDoubleValue());
    assertEquals(100, property(speed, "engHigh").getDoubleValue());
  }

  @Test
  void aBadValueIsNullInBirthAndDataAndQualityIsAnInt32Code() throws Exception {
    rig.bench.set(LEVEL, 9.9, Quality.BAD);
    rig.boot().connect();
    assertLevel(0, false);
    rig.bench.set(LEVEL, 1.0, Quality.UNCERTAIN);
    assertLevel(500, true);
    rig.bench.set(LEVEL, 1.0, Quality.GOOD);
    assertLevel(192, true);
    rig.bench.set(LEVEL, Double.NaN, Quality.GOOD);
    assertLevel(0, false);
  }

  @Test
  void valuesAreStaleWhileTheScanHasStopped() throws Exception {
    rig.boot().connect().stoppedAt = rig.now();
    rig.pass(28_000);
    assertLevel(192, true);
    rig.pass(2000);
    assertLevel(500, true);
    rig.stoppedAt = null;
    assertLevel(192, true);
  }

  @Test
  void dataGoesByExceptionAtQos0WithNames() throws Exception {
    rig.boot().connect().pass(30_000);
    rig.bench.set(RUNNING, true, Quality.GOOD);
    rig.pass(30_000);
    assertEquals(List.of("NBIRTH", "NDATA"), rig.types());
    assertEquals(0, rig.last().qos());
    assertEquals(1, rig.last().payload().getMetricsCount());
    assertTrue(rig.last().metric(RUNNING).getBooleanValue());
  }

  @Test
  void aChangeWithinTheDeadbandIsNotSentAtOnce() throws Exception {
    rig.boot().connect();
    rig.bench.set(LEVEL, 1.2501, Quality.GOOD);
    rig.pass(700);
    assertEquals(List.of("NBIRTH"), rig.types());
    rig.bench.set(LEVEL, 1.75, Quality.GOOD);
    rig.pass(50);
    assertEquals(1.75, rig.last().metric(LEVEL).getDoubleValue());
  }

  @Test
  void seqRisesByOneAndWrapsAfter255() throws Exception {
    rig.boot().connect();
    for (int message = 1; message < 300; message++) {
      rig.bench.set(RUNNING, message % 2 == 1, Quality.GOOD);
      rig.pass(50);
      assertEquals(message % 256, rig.last().payload().getSeq());
    }
  }

  @Test
  void aStalledConnectionQueuesNothingAndThenGetsTheLatest() throws Exception {
    rig.boot().connect().inFlight = EdgeSession.MAX_IN_FLIGHT;
    for (long starts = 8; starts <= 20; starts++) {
      rig.bench.set(STARTS, starts, Quality.GOOD);
      rig.pass(50);
    }
    rig.inFlight = 0;
    rig.pass(50);
    assertEquals(List.of("NBIRTH", "NDATA"), rig.types());
    assertEquals(20, rig.last().metric(STARTS).getLongValue());
  }

  @Test
  void withAPrimaryHostTheBirthWaitsForItsStateToSayOnline() throws Exception {
    rig.host = "scada";
    rig.boot().connect();
    assertTrue(rig.subscribed.contains("spBv1.0/STATE/scada"));
    state(false, 100);
    rig.command(CommandRulesTest.rebirth(true));
    rig.pass(5000);
    assertEquals(Phase.AWAITING_HOST, rig.phase);
    assertEquals(List.of(), rig.sent);
    state(true, 200);
    rig.pass(1000);
    assertEquals(List.of("NBIRTH"), rig.types());
  }

  @Test
  void aStateWithAnOlderTimestampIsIgnored() throws Exception {
    rig.host = "scada";
    rig.boot().connect();
    state(false, 200);
    state(true, 199);
    assertEquals(Phase.AWAITING_HOST, rig.phase);
    state(true, 300);
    state(false, 299);
    assertEquals(Phase.BORN, rig.phase);
  }

  @Test
  void theNodeLeavesWhenItsHostSaysOffline() throws Exception {
    rig.host = "scada";
    rig.boot().connect();
    state(true, 200);
    rig.bench.set(RUNNING, true, Quality.GOOD);
    state(false, 200);
    assertEquals(Phase.HOST_LEFT, rig.phase);
    assertEquals(List.of("NBIRTH"), rig.types());
  }

  @Test
  void aMalformedStateIsIgnored() throws Exception {
    rig.host = "scada";
    rig.boot().connect();
    for (String text :
        List.of(
            "",
            "ONLINE",
            "{",
            "{\"online\": true}",
            "[".repeat(1000),
            "{\"online\": \"true\", \"timestamp\": 1}")) {
      rig.hear("spBv1.0/STATE/scada", text.getBytes(StandardCharsets.UTF_8), true);
      assertEquals(Phase.AWAITING_HOST, rig.phase, text);
    }
  }

  private void state(boolean online, long timestamp) throws Exception {
    String json = "{\"online\": %s, \"timestamp\": %d}".formatted(online, timestamp);
    rig.hear("spBv1.0/STATE/scada", json.getBytes(StandardCharsets.UTF_8), true);
  }

  private void assertLevel(int quality, boolean hasValue) throws Exception {
    rig.pass(1000);
    Metric level = rig.last().metric(LEVEL);
    assertEquals(DataType.Int32_VALUE, property(level, "Quality").getType());
    assertEquals(quality, property(level, "Quality").getIntValue());
    assertEquals(hasValue, level.hasDoubleValue());
    assertEquals(!hasValue, level.getIsNull());
  }

  static PropertyValue property(Metric metric, String key) {
    return metric.getProperties().getValues(metric.getProperties().getKeysList().indexOf(key));
  }
}
