package dev.wetwell.hmi.sparkplug;

import static dev.wetwell.hmi.PointBench.LEVEL;
import static dev.wetwell.hmi.PointBench.RUNNING;
import static dev.wetwell.hmi.PointBench.STARTS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.controller.signal.Quality;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload.Metric;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the host gets of the time that it missed. */
class BackfillRulesTest {
  private final EdgeBench rig = new EdgeBench();

  @Test
  void anOutageIsBackfilledAsHistoricalInOrderOfTimeWithNothingLost() throws Exception {
    rig.boot().connect();
    List<String> recorded = outage(5000);
    rig.connect().pass(120_000);
    assertEquals(
        recorded, past().stream().map(each -> each.getTimestamp() + each.getName()).toList());
    for (int at = 0; at < rig.sent.size(); at++) {
      assertEquals(at % 256, rig.sent.get(at).payload().getSeq());
      assertTrue(rig.sent.get(at).payload().getMetricsCount() <= 200);
    }
  }

  @Test
  void backfillReachesBackPastTheKeepAliveAndNoFurtherThanItMust() throws Exception {
    rig.boot().connect().pass(600_000);
    rig.trends.add(LEVEL, rig.now().minus(EdgeBench.DOUBT).minusSeconds(5), 1.0);
    rig.trends.add(LEVEL, rig.now().minus(EdgeBench.DOUBT).plusSeconds(1), 2.0);
    rig.connect().pass(1000);
    assertEquals(List.of(2.0), levels());
  }

  @Test
  void backfillCoversARestart(@TempDir Path folder) throws Exception {
    rig.file = folder.resolve("node");
    rig.boot().connect().pass(900_000);
    rig.trends.add(LEVEL, rig.now().minusSeconds(600), 1.0);
    rig.trends.add(LEVEL, rig.now().minusSeconds(60), 2.0);
    rig.nowMs += 3_600_000;
    rig.boot().connect().pass(1000);
    assertEquals(List.of(2.0), levels());
  }

  @Test
  void aBackfillThatIsCutShortIsTakenUpAgain() throws Exception {
    rig.boot().connect();
    int recorded = outage(3000).size();
    rig.connect().pass(500);
    assertTrue(past().size() > 0 && past().size() < recorded);
    rig.connect().pass(120_000);
    assertEquals(recorded, past().size());
  }

  @Test
  void backfillIsBoundedTo72Hours() throws Exception {
    rig.boot().connect();
    rig.nowMs += Duration.ofDays(30).toMillis();
    rig.trends.add(LEVEL, rig.now().minus(Duration.ofHours(73)), 1.0);
    rig.trends.add(LEVEL, rig.now().minus(Duration.ofHours(71)), 2.0);
    rig.connect().pass(10_000);
    assertEquals(List.of(2.0), levels());
  }

  @Test
  void theCurrentStateGoesBeforeDuringAndAfterTheBackfill() throws Exception {
    rig.boot().connect();
    outage(3000);
    rig.connect().pass(500);
    assertEquals(1.25, rig.sent.get(0).metric(LEVEL).getDoubleValue());
    rig.bench.set(RUNNING, true, Quality.GOOD);
    rig.pass(50);
    assertTrue(rig.last().metric(RUNNING).getBooleanValue());
    int soFar = past().size();
    rig.pass(120_000);
    assertTrue(past().size() > soFar);
    assertFalse(rig.last().metric(LEVEL).getIsHistorical());
    assertEquals(1.25, rig.last().metric(LEVEL).getDoubleValue());
  }

  @Test
  void aSlowOrFailingHistoryHoldsUpNoDataAndLosesNothing() throws Exception {
    rig.boot().connect();
    int recorded = outage(10).size();
    List<Runnable> asked = new ArrayList<>();
    rig.reader = asked::add;
    rig.connect().bench.set(RUNNING, true, Quality.GOOD);
    rig.pass(300_000);
    assertEquals(List.of("NBIRTH", "NDATA"), rig.types());
    assertEquals(1, asked.size());
    rig.trends.broken = true;
    asked.get(0).run();
    rig.reader = Runnable::run;
    rig.pass(30_000);
    rig.trends.broken = false;
    rig.pass(30_000);
    assertEquals(recorded, past().size());
  }

  @Test
  void aGapOrASampleOfAnotherTypeIsBackfilledAsNull() throws Exception {
    rig.boot().connect();
    rig.trends.add(LEVEL, rig.now(), null);
    rig.trends.add(RUNNING, rig.now(), 2.5);
    rig.connect().pass(1000);
    assertEquals(List.of(true, true), past().stream().map(Metric::getIsNull).toList());
  }

  @Test
  void aNewNodeOwesOnlyTheTimeThatItHadToWait() throws Exception {
    rig.trends.add(LEVEL, rig.now().minusSeconds(5), 1.0);
    rig.trends.add(LEVEL, rig.now(), 2.0);
    rig.boot().connect().pass(1000);
    assertEquals(List.of(), levels());
    rig.nowMs = 0;
    rig.boot().nowMs += 20_000;
    rig.connect().pass(1000);
    assertEquals(List.of(2.0), levels());
  }

  @Test
  void aClockThatWasSetBackStillReachesPastTheKeepAlive() throws Exception {
    rig.boot().connect().clockErrorMs = -3_600_000;
    rig.trends.add(LEVEL, rig.now().minusSeconds(30), 2.0);
    rig.connect().pass(1000);
    assertEquals(List.of(2.0), levels());
  }

  /** A level each second and a count each seventh. Returns the time and name of each. */
  private List<String> outage(int seconds) {
    List<String> recorded = new ArrayList<>();
    for (long second = 0; second < seconds; second++, rig.nowMs += 1000) {
      rig.trends.add(LEVEL, rig.now(), second / 100.0);
      recorded.add(rig.now().toEpochMilli() + LEVEL);
      if (second % 7 == 0) {
        rig.trends.add(STARTS, rig.now(), second);
        recorded.add(rig.now().toEpochMilli() + STARTS);
      }
    }
    return recorded;
  }

  private List<Metric> past() {
    return rig.sent.stream()
        .flatMap(each -> each.payload().getMetricsList().stream())
        .filter(Metric::getIsHistorical)
        .toList();
  }

  private List<Double> levels() {
    return past().stream().map(Metric::getDoubleValue).toList();
  }
}
