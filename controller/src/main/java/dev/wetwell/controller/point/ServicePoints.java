package dev.wetwell.controller.point;

import static dev.wetwell.controller.point.Point.Trait.METERED;
import static dev.wetwell.controller.point.Point.Trait.UNTRENDED;

import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.service.PumpHistory;
import dev.wetwell.controller.signal.Quality;
import java.util.function.ToLongFunction;

/** A pump's points for those who look after it. */
final class ServicePoints {
  private ServicePoints() {}

  static void add(PointList own, PumpSettings pump) {
    ToLongFunction<Snapshot> starts =
        now -> now.state().servicing().pump(pump.id()).startsInLastHour(now.state().nowMs());
    own.add("starts_per_hour", 1030, "Starts in the last 60 minutes")
        .count(starts)
        .quality(
            now ->
                starts.applyAsLong(now) < PumpHistory.MAX_STARTS ? Quality.GOOD : Quality.UNCERTAIN)
        .is(METERED);
    own.add("name", 1075, "What people call it; without a name, its id")
        .text(
            20,
            now -> {
              String name = now.state().servicing().name(pump);
              return name.isEmpty() ? pump.id() : name;
            })
        .is(UNTRENDED);
  }
}
