package dev.wetwell.config.design;

import dev.wetwell.config.value.Elevation;
import dev.wetwell.config.value.Percentages;
import dev.wetwell.config.well.WellReader;
import dev.wetwell.config.yaml.Section;
import dev.wetwell.config.yaml.Value;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.foundation.quantity.Numeral;
import dev.wetwell.foundation.quantity.Quantity;
import dev.wetwell.foundation.quantity.Temperatures;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Reads {@code design}, and each pump's own design data. */
public final class DesignReader {
  public static final List<String> PUMP_KEYS =
      List.of(
          "type",
          "motor_power",
          "efficiency",
          "bell_diameter",
          "bell_elevation",
          "impeller_elevation",
          "npsh_required",
          "suction_loss");

  /** The ends of HEC-24 table 8-4, which gives the vapour pressure. */
  private static final double COLDEST_C = 0;

  private static final double WARMEST_C = 37.8;

  private DesignReader() {}

  public static DesignData read(
      Value design, List<Section> pumpKeys, List<PumpSettings> pumps, WellReader well) {
    Section keys =
        design.section(
            "rules",
            "peak_inflow",
            "minimum_inflow",
            "lowest_inlet",
            "manning_n",
            "water_temperature",
            "altitude",
            "npsh_margin",
            "bay_width",
            "bay_length",
            "pumps_off_centre",
            "wave_speed",
            "pressure_rating",
            "valve_closing_time");
    OptionalDouble peak = flow(keys.get("peak_inflow"));
    OptionalDouble minimum = flow(keys.get("minimum_inflow"));
    if (minimum.orElse(Double.NaN) > peak.orElse(Double.NaN)) {
      keys.get("minimum_inflow")
          .refuse("no more than peak_inflow (" + keys.get("peak_inflow").cited() + ")");
    }
    return new DesignData(
        rules(keys.get("rules")),
        new DesignData.Inflow(
            peak,
            minimum,
            overFloor(keys.get("lowest_inlet"), well),
            roughness(keys.get("manning_n"))),
        new DesignData.Suction(
            temperature(keys.get("water_temperature")),
            altitude(keys.get("altitude")),
            head(keys.get("npsh_margin")).orElse(0)),
        new DesignData.Sump(
            size(keys.get("bay_width")),
            size(keys.get("bay_length")),
            keys.get("pumps_off_centre").flagOr(false)),
        new DesignData.Surge(
            ifGiven(keys.get("wave_speed"), Quantity.VELOCITY, 50, "50 m/s"),
            ifGiven(keys.get("pressure_rating"), Quantity.PRESSURE, 1000, "1 kPa"),
            ifGiven(keys.get("valve_closing_time"), Quantity.DURATION, 0, "0 s")),
        pumpKeys.stream().map(pump -> pump(pump, well)).toList());
  }

  private static PumpData pump(Section keys, WellReader well) {
    Value type = keys.get("type");
    Value efficiency = keys.get("efficiency");
    return new PumpData(
        keys.get("min_cycle_time").isGiven(),
        type.isGiven() ? type.choice(PumpData.Type.class).orElse(null) : null,
        ifGiven(keys.get("motor_power"), Quantity.POWER, 100, "0.1 kW"),
        efficiency.isGiven()
            ? OptionalDouble.of(Percentages.readOr(efficiency, 5, 100, Double.NaN))
            : OptionalDouble.empty(),
        size(keys.get("bell_diameter")),
        overFloor(keys.get("bell_elevation"), well),
        Elevation.metres(Elevation.ifGiven(keys.get("impeller_elevation"))),
        head(keys.get("npsh_required")),
        head(keys.get("suction_loss")));
  }

  private static @Nullable RuleSet rules(Value value) {
    return value.isGiven()
        ? value.word(RuleSet.keys()).flatMap(RuleSet::withKey).orElse(null)
        : null;
  }

  /** A level under the floor is most likely on another datum. */
  private static OptionalDouble overFloor(Value value, WellReader well) {
    Optional<Elevation> level = Elevation.ifGiven(value);
    level.ifPresent(well::checkStop);
    return Elevation.metres(level);
  }

  private static OptionalDouble roughness(Value value) {
    if (!value.isGiven()) {
      return OptionalDouble.empty();
    }
    return OptionalDouble.of(
        value
            .match(
                "a plain number from 0.008 to 0.05, such as 0.013",
                text ->
                    Numeral.withPoint(text)
                        .map(BigDecimal::doubleValue)
                        .filter(n -> n >= 0.008 && n <= 0.05))
            .orElse(Double.NaN));
  }

  private static OptionalDouble temperature(Value value) {
    if (!value.isGiven()) {
      return OptionalDouble.empty();
    }
    double celsius =
        value.read("a temperature such as 20 °C", Temperatures::celsius).orElse(Double.NaN);
    if (celsius < COLDEST_C || celsius > WARMEST_C) {
      value.refuse("from 0 °C to 37.8 °C (32 °F to 100 °F)");
    }
    return OptionalDouble.of(celsius);
  }

  private static OptionalDouble altitude(Value value) {
    OptionalDouble metres = ifGiven(value, Quantity.LENGTH, -500, "-500 m");
    if (metres.orElse(0) > 6000) {
      value.refuse("a height above sea level of at most 6000 m");
    }
    return metres;
  }

  private static OptionalDouble flow(Value value) {
    return ifGiven(value, Quantity.FLOW, 1e-6, "0.001 L/s");
  }

  private static OptionalDouble size(Value value) {
    return ifGiven(value, Quantity.LENGTH, 0.01, "10 mm");
  }

  private static OptionalDouble head(Value value) {
    return ifGiven(value, Quantity.LENGTH, 0, "0 m");
  }

  private static OptionalDouble ifGiven(
      Value value, Quantity kind, double least, String leastName) {
    return value.isGiven()
        ? OptionalDouble.of(value.atLeast(kind, least, leastName))
        : OptionalDouble.empty();
  }
}
