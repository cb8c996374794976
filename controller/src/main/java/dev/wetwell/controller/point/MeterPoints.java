package dev.wetwell.controller.point;

import dev.wetwell.controller.State;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.signal.Bit;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.controller.unit.Measure;
import java.time.Duration;
import java.util.function.Function;

/** The points of metering without a meter. */
final class MeterPoints {
  private MeterPoints() {}

  static void add(PointList points, StationSettings settings) {
    Function<State, Quality> estimate =
        state -> state.meter().isSettled() ? state.level().level().quality() : Quality.UNCERTAIN;
    points.number(
        "well/inflow",
        Measure.FLOW,
        "Inflow, from the level and the pumps",
        state -> state.meter().inflowM3s(),
        estimate);
    points.spanLast(ValueRange.inflow(settings));
    points.number(
        "well/outflow",
        Measure.FLOW,
        "What the running pumps lift",
        state -> state.meter().outflowM3s(),
        state ->
            state.lineup().count(pump -> pump.motor().running() == Bit.UNKNOWN) == 0
                ? Quality.GOOD
                : Quality.BAD);
    points.spanLast(ValueRange.outflow(settings));
    points.number(
        "well/time_to_overflow",
        Measure.SECONDS,
        "At the present inflow and pumping; at most a day",
        state -> state.meter().secondsToOverflow(settings.meter(), settings.storage()),
        estimate);
    points.spanLast(new ValueRange(Measure.SECONDS, 0, Duration.ofDays(1).toSeconds()));
    points.number(
        "well/pumped",
        Measure.VOLUME,
        "Volume pumped so far",
        state -> state.meter().pumped().totalM3());
    points.number(
        "well/pumped_today",
        Measure.VOLUME,
        "Volume pumped since midnight",
        state -> state.meter().pumped().todayM3());
    points.number(
        "well/pumped_yesterday",
        Measure.VOLUME,
        "Volume pumped the day before",
        state -> state.meter().pumped().yesterdayM3());
    if (settings.level().sensors().isEmpty()) {
      return;
    }
    points.count("well/overflows", "Overflows so far", state -> state.meter().spill().count());
    points.number(
        "well/overflow_hours",
        Measure.HOURS,
        "Their duration",
        state -> state.meter().spill().totalMs() / 1000.0);
    points.number(
        "well/overflow_volume",
        Measure.VOLUME,
        "Their estimated volume",
        state -> state.meter().spill().totalM3());
    for (int index = 0; index < settings.pumps().size(); index++) {
      int pump = index;
      points.number(
          "pumps/" + settings.pumps().get(pump).id() + "/capacity",
          Measure.FLOW,
          "Its capacity, measured by drawdown",
          state -> state.meter().capacity(pump).measuredM3s());
      points.spanLast(ValueRange.flow(settings.pumps().get(pump)));
    }
  }
}
