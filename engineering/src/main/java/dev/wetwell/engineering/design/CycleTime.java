package dev.wetwell.engineering.design;

import dev.wetwell.config.design.PumpData;
import dev.wetwell.config.design.RuleSet;
import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The least time from one start of a pump to its next.
 *
 * @param likelyS longer than {@code seconds} where the motor's size is unknown, and likely large
 * @param basis where the time comes from
 */
record CycleTime(double seconds, double likelyS, String basis) {
  /** To guess a motor's size from, where the file gives none. The guess can only warn. */
  private static final double USUAL_HEAD_M = 10;

  private static final double USUAL_EFFICIENCY = 0.7;

  static CycleTime of(Design design, DesignPump pump) {
    if (pump.data().cycleTimeStated()) {
      return stated(pump, pump.key("min_cycle_time"));
    }
    boolean byType = design.rules() == RuleSet.HEC_24;
    boolean described = byType ? pump.data().type() != null : pump.data().motorW().isPresent();
    Optional<DesignPump> twin =
        design.pumps().stream()
            .filter(other -> other.data().cycleTimeStated())
            .filter(pump::isSizedLike)
            .max(Comparator.comparingLong(other -> other.settings().minCycleMs()));
    if (!described && twin.isPresent()) {
      return stated(twin.get(), "assumed from " + twin.get().id() + ", of the same capacity");
    }
    return byType ? byType(pump) : byMotor(design, pump);
  }

  private static CycleTime stated(DesignPump pump, String basis) {
    double seconds = pump.settings().minCycleMs() / 1000.0;
    return new CycleTime(seconds, seconds, basis);
  }

  private static CycleTime byType(DesignPump pump) {
    if (pump.data().type() == PumpData.Type.VERTICAL) {
      return new CycleTime(600, 600, "HEC-24 7.2.11 for a vertical pump");
    }
    String assumed = pump.data().type() == null ? ", assumed without " + pump.key("type") : "";
    return new CycleTime(360, 360, "HEC-24 7.2.11 for a submersible" + assumed);
  }

  private static CycleTime byMotor(Design design, DesignPump pump) {
    String table = design.source("", "table 5-1", "step 6", "C-2.2");
    OptionalDouble motorW = pump.data().motorW();
    if (motorW.isEmpty()) {
      double likelyW = WaterProperties.powerW(pump.flowM3s(), USUAL_HEAD_M) / USUAL_EFFICIENCY;
      return new CycleTime(
          tabled(design.rules(), 0),
          tabled(design.rules(), likelyW),
          table + " for the smallest motors, assumed without " + pump.key("motor_power"));
    }
    double seconds = tabled(design.rules(), motorW.getAsDouble());
    double lastRowHp =
        switch (design.rules()) {
          case MDOT -> 200;
          case LA_FLOOD_CONTROL -> 500;
          default -> 250;
        };
    String beyond =
        horsepower(motorW.getAsDouble()) > lastRowHp
            ? ", which is beyond the table: ask the maker for " + pump.key("min_cycle_time")
            : "";
    return new CycleTime(
        seconds,
        seconds,
        table + " for " + design.show(Figure.POWER, motorW.getAsDouble()) + beyond);
  }

  /** A motor between two rows takes the longer time. TM gives ranges, whose low end binds. */
  static double tabled(RuleSet rules, double motorW) {
    double hp = horsepower(motorW);
    double minutes =
        switch (rules) {
          case MDOT -> hp <= 15 ? 5 : hp <= 30 ? 6.5 : hp <= 60 ? 8 : hp <= 100 ? 10 : 13;
          case LA_FLOOD_CONTROL -> hp <= 200 ? 15 : hp <= 300 ? 18 : 20;
          default -> hp < 20 ? 10 : hp <= 100 ? 15 : hp <= 250 ? 20 : 30;
        };
    return minutes * 60;
  }

  /** To a tenth, so that 15 hp stays 15 hp in watts. */
  private static double horsepower(double watts) {
    return Math.round(10 * watts / WaterProperties.HORSEPOWER_W) / 10.0;
  }
}
