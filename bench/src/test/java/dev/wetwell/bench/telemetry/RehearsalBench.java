package dev.wetwell.bench.telemetry;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import dev.wetwell.controller.scan.ScanLoop;
import dev.wetwell.deploy.testing.ServedStationBench;
import dev.wetwell.deploy.testing.WebClient;
import dev.wetwell.hmi.account.Role;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToLongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How late the scan comes, at rest and while the longest rehearsals run. See bench/rehearsal. */
class RehearsalBench {
  private static final long PHASE_MS = 20_000;
  private static final long ASK_EVERY_MS = 300;
  private static final String WEEK =
      """
      {"values": {"stages/1/start": "2.1 m"},
       "inflow": {"source": "storm", "peak": "240 L/s", "length": "7 d"}}""";

  private final Queue<Double> lateMs = new ConcurrentLinkedQueue<>();

  @Test
  void measure(@TempDir Path home) throws Exception {
    try (ServedStationBench bench =
            new ServedStationBench(StationBuilder.duplex().pumps(6).stages(stages()), home);
        WebClient web = new WebClient(bench)) {
      AtomicLong lastNanos = new AtomicLong(System.nanoTime());
      ((ScanLoop) bench.live.view())
          .follow(
              scan -> {
                long nanos = System.nanoTime();
                double gapMs = (nanos - lastNanos.getAndSet(nanos)) / 1e6;
                lateMs.add(Math.max(0, gapMs - bench.served.file().settings().scanMs()));
              });
      web.get(Role.ENGINEER, "/api/v1/settings").ok();
      phase("at rest", () -> Thread.sleep(PHASE_MS / 4));
      phase("rehearsing", () -> rehearse(web));
      System.out.println("overruns: " + bench.live.view().snapshot().overruns());
    }
  }

  private interface Work {
    void once() throws InterruptedException;
  }

  private void phase(String name, Work work) throws InterruptedException {
    lateMs.clear();
    long beganMs = System.currentTimeMillis();
    long collections = collectors(GarbageCollectorMXBean::getCollectionCount);
    long pausedMs = collectors(GarbageCollectorMXBean::getCollectionTime);
    int rounds = 0;
    for (; System.currentTimeMillis() - beganMs < PHASE_MS; rounds++) {
      work.once();
    }
    List<Double> sorted = lateMs.stream().sorted().toList();
    System.out.printf(
        Locale.ROOT,
        "%s: %d rounds of %.1f s; %d scans, late by %.1f ms at the 99th percentile and %.1f ms at worst;"
            + " %d collections, %d ms in all; heap %d MB%n",
        name,
        rounds,
        (System.currentTimeMillis() - beganMs) / 1000.0 / rounds,
        sorted.size(),
        sorted.get(sorted.size() * 99 / 100),
        sorted.get(sorted.size() - 1),
        collectors(GarbageCollectorMXBean::getCollectionCount) - collections,
        collectors(GarbageCollectorMXBean::getCollectionTime) - pausedMs,
        Runtime.getRuntime().totalMemory() >> 20);
  }

  private static void rehearse(WebClient web) throws InterruptedException {
    JsonObject id = web.post(Role.ENGINEER, "/api/v1/rehearsal/start", WEEK).ok();
    id.remove("revision");
    JsonObject status;
    do {
      Thread.sleep(ASK_EVERY_MS);
      status = web.post(Role.ENGINEER, "/api/v1/rehearsal/status", id.toString()).ok();
    } while (status.get("state").getAsString().equals("running"));
    assertEquals("done", status.get("state").getAsString(), status.get("reason").toString());
  }

  private static double[] stages() {
    return IntStream.range(0, 8)
        .boxed()
        .flatMapToDouble(stage -> DoubleStream.of(2 + stage * 0.15, 0.8 + stage * 0.15))
        .toArray();
  }

  private static long collectors(ToLongFunction<GarbageCollectorMXBean> figure) {
    return ManagementFactory.getGarbageCollectorMXBeans().stream().mapToLong(figure).sum();
  }
}
