package dev.wetwell.bench.soak;

import dev.wetwell.deploy.testing.TappedPanel;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** The soak's panel. Its level leaps about, its motors follow their coils, and oracles watch. */
final class SoakWell implements AutoCloseable {
  /** 10 mm to either side of each start and stop, and beyond the low and the high alarm. */
  private static final double[] LEVELS_M = {
    0.5, 0.79, 0.81, 1.19, 1.21, 1.99, 2.01, 2.59, 2.61, 3.3
  };

  /** Three scans, so that a wrong answer to a level has time to show. */
  private static final int MIN_STAY_MS = 300;

  private final TappedPanel panel;
  private final Map<String, SoakOracle> oracles =
      new TreeMap<>(
          Map.of("P1", new SoakOracle("P1", 2.0, 0.8), "P2", new SoakOracle("P2", 2.6, 1.2)));
  private final Random random = new Random(1);
  private final ScheduledExecutorService water = Executors.newSingleThreadScheduledExecutor();
  private long beganNanos;
  private long staysUntilMs;

  SoakWell() throws IOException {
    panel =
        new TappedPanel(
            StationBuilder.duplex()
                .set("control.alternation", "fixed")
                .set("control.stop_stagger", "0 s")
                .set("level.when_lost", "hold")
                .set("alarms.on_delay", "0 s")
                .set("alarms.off_delay", "0 s")
                .eachPump("min_cycle_time", "0 s")
                .eachPump("min_rest_time", "0 s"));
  }

  /** The station file, without its telemetry. */
  String stationText() {
    return panel.file().source().text();
  }

  synchronized void begin() {
    beganNanos = System.nanoTime();
    leap();
    panel.afterRequest = this::readCoils;
    var unused = water.scheduleWithFixedDelay(this::moveOn, 0, 20, TimeUnit.MILLISECONDS);
  }

  /** The module hangs up on each request. */
  void cutLink(Duration time) throws InterruptedException {
    link(true, false);
    Thread.sleep(time.toMillis());
    link(false, false);
  }

  void silenceLink(Duration time) throws InterruptedException {
    link(false, true);
    Thread.sleep(time.toMillis());
    link(false, false);
  }

  /** Ends the judging, and leaves the water high so that both pumps run. */
  synchronized List<SoakFinding> end() {
    water.shutdown();
    oracles.values().forEach(oracle -> oracle.settled(nowMs()));
    panel.level(3.0);
    return oracles.values().stream().flatMap(oracle -> oracle.findings().stream()).toList();
  }

  int pumpsCalled() {
    return panel.on().size();
  }

  @Override
  public void close() throws IOException {
    water.shutdown();
    panel.close();
  }

  private synchronized void link(boolean cut, boolean silent) {
    panel.cut = cut;
    panel.silent = silent;
    oracles.values().forEach(oracle -> oracle.link(nowMs(), !cut && !silent));
  }

  private synchronized void readCoils() {
    Set<String> on = panel.on();
    oracles.forEach(
        (pump, oracle) -> {
          boolean called = on.contains(pump + " run");
          oracle.coil(nowMs(), called);
          panel.set(pump + " running", called ? 1 : 0);
        });
    panel.writes.clear();
  }

  private synchronized void moveOn() {
    long nowMs = nowMs();
    if (!water.isShutdown()
        && nowMs >= staysUntilMs
        && oracles.values().stream().allMatch(oracle -> oracle.settled(nowMs))) {
      leap();
    }
  }

  private void leap() {
    double levelM = LEVELS_M[random.nextInt(LEVELS_M.length)];
    panel.level(levelM);
    oracles.values().forEach(oracle -> oracle.level(nowMs(), levelM));
    staysUntilMs = nowMs() + MIN_STAY_MS + random.nextInt(MIN_STAY_MS);
  }

  private long nowMs() {
    return (System.nanoTime() - beganNanos) / 1_000_000;
  }
}
