package dev.wetwell.controller.point;

import static dev.wetwell.controller.point.Point.Trait.METERED;
import static dev.wetwell.controller.point.Point.Trait.TOTAL;

import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.level.Level;
import dev.wetwell.controller.level.LevelSimulation;
import dev.wetwell.controller.meter.Meter;
import dev.wetwell.controller.meter.PumpedVolume;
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
    Function<Snapshot, LevelSimulation> simulation = now -> now.state().level().simulation();
    Function<Snapshot, Meter> meter = now -> now.state().meter();
    Function<Snapshot, Quality> estimate =
        now -> meter.apply(now).isSettled() ? level.apply(now).quality() : Quality.UNCERTAIN;
    Function<Snapshot, PumpedVolume> pumped = meter.andThen(Meter::pumped);
    well.add("level", 500, "Elevation of the water")
        .number(Measure.LEVEL, now -> level.apply(now).elevationM())
        .quality(level.andThen(Level::quality))
        .simulated(Measure.LEVEL, simulation.andThen(LevelSimulation::levelM))
        .range(ValueRange.level(settings));
    well.add("level_source", 20_060, "What the station knows the level from")
        .text(
            30,
            now ->
                simulation.apply(now).isOn()
                    ? "level simulated for a test"
                    : now.control().levelSource(now.state()));
    well.add("inflow", 502, "Inflow, from the level and the pumps")
        .number(Measure.FLOW, now -> meter.apply(now).inflowM3s())
        .quality(
            now ->
                estimate.apply(now) == Quality.GOOD
                    ? meter.apply(now).outflowQuality()
                    : estimate.apply(now))
        .range(ValueRange.inflow(settings))
        .is(METERED);
    well.add("outflow", 504, "What the running pumps lift")
        .number(Measure.FLOW, now -> meter.apply(now).outflowM3s())
        .quality(
            now ->
                now.state().lineup().count(pump -> pump.motor().running() == Bit.UNKNOWN) == 0
                    ? meter.apply(now).outflowQuality()
                    : Quality.BAD)
        .range(ValueRange.outflow(settings))
        .is(METERED);
    well.add(
            "time_to_overflow",
            506,
            "At the present inflow, with the pumps that can still start; at most a day")
        .number(Measure.SECONDS, now -> now.control().secondsToOverflow(now.state()))
        .quality(estimate)
        .range(new ValueRange(Measure.SECONDS, 0, Duration.ofDays(1).toSeconds()))
        .is(METERED);
    well.add("pumped", 508, "Volume pumped so far")
        .number(Measure.VOLUME, pumped.andThen(PumpedVolume::totalM3))
        .quality(pumped.andThen(all -> PumpedVolume.quality(all.totalM3(), all.doubtM3())))
        .is(TOTAL, METERED);
    well.add("pumped_today", 510, "Volume pumped since midnight")
        .number(Measure.VOLUME, pumped.andThen(PumpedVolume::todayM3))
        .quality(pumped.andThen(all -> PumpedVolume.quality(all.todayM3(), all.doubtTodayM3())))
        .is(METERED);
    well.add("pumped_yesterday", 512, "Volume pumped the day before")
        .number(Measure.VOLUME, pumped.andThen(PumpedVolume::yesterdayM3))
        .quality(
            pumped.andThen(all -> PumpedVolume.quality(all.yesterdayM3(), all.doubtYesterdayM3())))
        .is(METERED);
    if (settings.level().sensors().isEmpty()) {
      return;
    }
    well.add("overflows", 514, "Overflows so far")
        .count(now -> meter.apply(now).spill().count())
        .is(TOTAL, METERED);
    well.add("overflow_hours", 516, "Their duration")
        .number(Measure.HOURS, now -> meter.apply(now).spill().totalMs() / 1000.0)
        .is(TOTAL, METERED);
    well.add("overflow_volume", 518, "Their estimated volume")
        .number(Measure.VOLUME, now -> meter.apply(now).spill().totalM3())
        .is(TOTAL, METERED);
    well.add("level_simulated", 530, "The level is simulated for a test")
        .flag(now -> Bit.of(simulation.apply(now).isOn()))
        .bit(1, 6);
    well.add("simulation_left", 532, "How long the simulation has left; 0 without one")
        .number(
            Measure.SECONDS,
            now -> Math.ceil(simulation.apply(now).leftMs(now.state().nowMs()) / 1000.0))
        .range(new ValueRange(Measure.SECONDS, 0, LevelSimulation.MAX_MS / 1000.0))
        .is(Point.Trait.UNTRENDED);
    for (PumpSettings pump : settings.pumps()) {
      int index = settings.pumpIndex(pump.id());
      PointList own = points.of(Owner.pump(pump.id()));
      own.add("capacity", 1018, "Its capacity, measured by drawdown")
          .number(Measure.FLOW, now -> meter.apply(now).capacity(index).measuredM3s())
          .range(ValueRange.flow(pump));
    }
  }
}
