package dev.wetwell.controller.point;

import static dev.wetwell.controller.point.Point.Trait.METERED;
import static dev.wetwell.controller.point.Point.Trait.TOTAL;

import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.level.Level;
import dev.wetwell.controller.meter.Meter;
import dev.wetwell.controller.owner.Owner;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.signal.Bit;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.controller.unit.Measure;
import java.time.Duration;
import java.util.function.Function;

/** The points of the level, and of the flows that are metered from it. */
final class WellPoints {
  private WellPoints() {}

  static void add(PointList points, StationSettings settings) {
    PointList well = points.of(Owner.WELL);
    Function<Snapshot, Level> level = now -> now.state().level().level();
    Function<Snapshot, Meter> meter = now -> now.state().meter();
    Function<Snapshot, Quality> estimate =
        now -> meter.apply(now).isSettled() ? level.apply(now).quality() : Quality.UNCERTAIN;
    well.number(
            "level",
            500,
            Measure.LEVEL,
            "Elevation of the water",
            now -> level.apply(now).elevationM())
        .quality(level.andThen(Level::quality))
        .range(ValueRange.level(settings));
    well.text(
            "level_source",
            20_060,
            "What the station knows the level from",
            now -> now.control().levelSource(now.state()))
        .registers(30);
    well.number(
            "inflow",
            502,
            Measure.FLOW,
            "Inflow, from the level and the pumps",
            now -> meter.apply(now).inflowM3s())
        .quality(estimate)
        .range(ValueRange.inflow(settings))
        .is(METERED);
    well.number(
            "outflow",
            504,
            Measure.FLOW,
            "What the running pumps lift",
            now -> meter.apply(now).outflowM3s())
        .quality(
            now ->
                now.state().lineup().count(pump -> pump.motor().running() == Bit.UNKNOWN) == 0
                    ? Quality.GOOD
                    : Quality.BAD)
        .range(ValueRange.outflow(settings))
        .is(METERED);
    well.number(
            "time_to_overflow",
            506,
            Measure.SECONDS,
            "At the present inflow and pumping; at most a day",
            now -> meter.apply(now).secondsToOverflow(settings.meter(), settings.storage()))
        .quality(estimate)
        .range(new ValueRange(Measure.SECONDS, 0, Duration.ofDays(1).toSeconds()))
        .is(METERED);
    well.number(
            "pumped",
            508,
            Measure.VOLUME,
            "Volume pumped so far",
            now -> meter.apply(now).pumped().totalM3())
        .is(TOTAL, METERED);
    well.number(
            "pumped_today",
            510,
            Measure.VOLUME,
            "Volume pumped since midnight",
            now -> meter.apply(now).pumped().todayM3())
        .is(METERED);
    well.number(
            "pumped_yesterday",
            512,
            Measure.VOLUME,
            "Volume pumped the day before",
            now -> meter.apply(now).pumped().yesterdayM3())
        .is(METERED);
    if (settings.level().sensors().isEmpty()) {
      return;
    }
    well.count("overflows", 514, "Overflows so far", now -> meter.apply(now).spill().count())
        .is(TOTAL, METERED);
    well.number(
            "overflow_hours",
            516,
            Measure.HOURS,
            "Their duration",
            now -> meter.apply(now).spill().totalMs() / 1000.0)
        .is(TOTAL, METERED);
    well.number(
            "overflow_volume",
            518,
            Measure.VOLUME,
            "Their estimated volume",
            now -> meter.apply(now).spill().totalM3())
        .is(TOTAL, METERED);
    for (PumpSettings pump : settings.pumps()) {
      int index = settings.pumpIndex(pump.id());
      PointList own = points.of(Owner.pump(pump.id()));
      own.number(
              "capacity",
              1018,
              Measure.FLOW,
              "Its capacity, measured by drawdown",
              now -> meter.apply(now).capacity(index).measuredM3s())
          .range(ValueRange.flow(pump));
    }
  }
}
