package dev.wetwell.deploy.run;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.wetwell.config.station.Station;
import dev.wetwell.controller.Control;
import dev.wetwell.controller.Retained;
import dev.wetwell.controller.scan.FieldExchange;
import dev.wetwell.controller.scan.ScanLoop;
import dev.wetwell.controller.scan.StationClock;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.controller.signal.Reading;
import dev.wetwell.hmi.sample.Sample;
import dev.wetwell.hydraulics.plant.Plant;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A bus whose thread has ended reports no failure: its last word was that all is well. */
class SilentBusTest {
  private final Station station = StationBuilder.duplex().station();
  private final FieldExchange field = new FieldExchange(station.settings().inputSlots());
  private long nowMs;
  private final StationClock clock =
      new StationClock() {
        @Override
        public long nowMs() {
          return nowMs;
        }

        @Override
        public Instant wallTime() {
          return Instant.ofEpochMilli(nowMs);
        }
      };
  private final ScanLoop loop =
      new ScanLoop(new Control(station.settings()), Retained.NOTHING, field, clock);

  @Test
  void aDeviceThatIsNoLongerPolledGoesOfflineByTheAgeOfItsData() {
    Plant plant = new Plant(station.settings(), station.well(), 1.0);
    for (; nowMs < 30_000; nowMs += 100) {
      Map<Integer, Reading> readings = new HashMap<>();
      plant.readings(nowMs).forEach(reading -> readings.put(readings.size(), reading));
      field.report(readings);
      loop.scan();
    }
    assertEquals(true, point("devices/rio/online").value());
    assertEquals(Quality.GOOD, point("well/level").quality());
    assertEquals(false, point("alarms/rio_offline/active").value());

    long staleMs = station.settings().devices().get(0).staleAfterMs();
    scanFor(staleMs + 100);
    assertEquals(false, point("devices/rio/online").value());
    scanFor(5000);
    assertEquals(Quality.BAD, point("well/level").quality());
    assertEquals(true, point("alarms/rio_offline/active").value());
  }

  private void scanFor(long timeMs) {
    for (long endMs = nowMs + timeMs; nowMs < endMs; nowMs += 100) {
      loop.scan();
    }
  }

  private Sample point(String id) {
    return Sample.of(
        loop.points().stream().filter(each -> each.id().equals(id)).findAny().orElseThrow(),
        loop.snapshot());
  }
}
