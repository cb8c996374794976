package dev.wetwell.controller.forecast;

import dev.wetwell.controller.demand.Demand;
import dev.wetwell.controller.demand.DemandSettings;
import dev.wetwell.controller.dispatch.DispatchSettings;
import dev.wetwell.controller.dispatch.Lineup;
import dev.wetwell.controller.instrument.LevelSettings;
import dev.wetwell.controller.level.StageStorage;
import dev.wetwell.controller.meter.Meter;
import dev.wetwell.controller.meter.MeterSettings;
import dev.wetwell.controller.power.Power;
import dev.wetwell.controller.power.PowerSettings;
import dev.wetwell.controller.profile.ProfileChoice;
import dev.wetwell.controller.profile.SetpointProfile;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.signal.InputImage;
import dev.wetwell.controller.speed.SpeedSettings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The time to overflow at the present inflow, with every pump that the water could yet start. */
public record OverflowForecast(
    StageStorage storage,
    MeterSettings meter,
    LevelSettings instruments,
    DemandSettings demand,
    List<PumpSettings> pumps,
    DispatchSettings dispatch,
    List<SetpointProfile> profiles,
    @Nullable SpeedSettings speed,
    PowerSettings power,
    double highLevelM) {
  /** A well that will not fill has "at least" this long. */
  public static final double MAX_S = 86_400;

  /** The station as it is. */
  public record Scene(
      InputImage image,
      double levelM,
      Meter meter,
      ProfileChoice profile,
      Demand demand,
      Power power,
      Lineup lineup) {}

  /**
   * Pumps that are held back, and let go when the water has risen to {@code atM}.
   *
   * @param lagMs how long each then takes to lift water
   * @param without a pump that is not counted on, or -1
   */
  public record Release(double atM, long lagMs, int without) {}

  /** Whether the pumps keep the water under this level, at so many times the present inflow. */
  public boolean holds(Scene now, double margin, double underM) {
    return Double.isInfinite(
        new RisingWater(this, now).secondsTo(underM, margin * now.meter().inflowM3s()));
  }

  /** The same, where they are first held back. */
  public boolean recovers(Scene now, Release release, double margin, double underM) {
    return Double.isInfinite(
        new RisingWater(this, now)
            .heldBack(release)
            .secondsTo(underM, margin * now.meter().inflowM3s()));
  }

  /** NaN where it is not known. */
  public double seconds(Scene now) {
    if (now.meter().spill().on()) {
      return 0;
    }
    return Double.isNaN(now.levelM() + now.meter().storedM3())
        ? Double.NaN
        : Math.min(
            MAX_S,
            new RisingWater(this, now).secondsTo(meter.overflowM(), now.meter().inflowM3s()));
  }
}
