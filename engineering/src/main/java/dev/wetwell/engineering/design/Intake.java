package dev.wetwell.engineering.design;

import static dev.wetwell.controller.unit.UnitSystem.FOOT_M;
import static dev.wetwell.engineering.design.Finding.Verdict.FAIL;
import static dev.wetwell.engineering.design.Finding.Verdict.WARN;

import dev.wetwell.config.design.DesignData;
import dev.wetwell.config.design.RuleSet;
import dev.wetwell.controller.pump.PumpSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What one pump needs of the water over its bell. */
public record Intake(Design design, DesignPump pump) {
  /** TM table 5-2, in ft/s and ft. */
  private static final double[] VELOCITIES = {2, 4, 5, 6, 7, 8};

  private static final double[] SUBMERGENCES = {1.0, 2.6, 3.4, 4.5, 5.7, 7.1};

  /** That of the example in HEC-24 8.3.4. */
  private static final double USUAL_CELSIUS = 20;

  /** The lowest level that it pumps down to in any profile, a pump-down aside. */
  public double lowestLevelM() {
    PumpSettings.OwnLevels levels = pump.settings().ownLevels();
    return levels != null ? levels.stopM() : design.lowestStopM();
  }

  /** The lowest level that gives both submergence and NPSH, as far as the file tells. */
  public double lowestSafeM() {
    double submergedM = pump.data().bellElevationM().orElse(Double.NaN) + submergenceM();
    return DoubleStream.of(submergedM, npshLevelM())
        .filter(Double::isFinite)
        .max()
        .orElse(Double.NEGATIVE_INFINITY);
  }

  public List<Finding> findings() {
    return List.of(submergence(), npsh());
  }

  private Finding submergence() {
    boolean byTable = design.rules() == RuleSet.TM_5_814_2;
    LimitCheck check =
        new LimitCheck(
            design,
            "submergence",
            pump.subject(),
            byTable ? "TM 5-814-2 table 5-2" : "HEC-24 eq. 9-1");
    String what = "The depth of the bell under the lowest stop";
    List<String> missing = pump.lackingBell();
    if (!missing.isEmpty()) {
      return check.skipped(what, missing);
    }
    double bellM = pump.data().bellElevationM().getAsDouble();
    double velocityMps =
        WaterProperties.velocityMps(pump.flowM3s(), pump.data().bellDiameterM().getAsDouble());
    boolean beyond = byTable && velocityMps > VELOCITIES[VELOCITIES.length - 1] * FOOT_M;
    return check
        .measured(what, Figure.LENGTH, lowestLevelM() - bellM)
        .atLeast(submergenceM(), byTable ? FAIL : WARN, raiseStops(bellM + submergenceM()))
        .noting(
            "Water enters it at "
                + design.show(Figure.VELOCITY, velocityMps)
                + (beyond ? ", which is beyond the table." : "."))
        .finding();
  }

  private Finding npsh() {
    LimitCheck check =
        new LimitCheck(
            design,
            "npsh",
            pump.subject(),
            design.rules() == RuleSet.TM_5_814_2 ? "TM 5-814-2 5-2c" : "HEC-24 eq. 8-11");
    String what = "The NPSH available at the lowest stop";
    List<String> missing =
        Stream.concat(
                pump.lacking("npsh_required", pump.data().npshRequiredM()),
                pump.lacking("impeller_elevation", impellerM()))
            .toList();
    if (!missing.isEmpty()) {
      return check.skipped(what, missing);
    }
    DesignData.Suction suction = design.data().suction();
    return check
        .measured(what, Figure.LENGTH, npshAvailableM(lowestLevelM()))
        .atLeast(npshNeededM(), FAIL, raiseStops(npshLevelM()))
        .noting(suction.marginM() > 0 ? "That includes design.npsh_margin." : "")
        .noting(
            suction.temperatureC().isEmpty() ? "The water is assumed to be at 20 °C (68 °F)." : "")
        .noting(suction.altitudeM().isEmpty() ? "Sea level is assumed." : "")
        .noting(pump.data().suctionLossM().isEmpty() ? "No suction loss is assumed." : "")
        .noting(
            pump.data().impellerElevationM().isEmpty()
                ? "The impeller is assumed to be at the bell."
                : "")
        .finding();
  }

  /** NaN without the bell's diameter. */
  private double submergenceM() {
    double bellM = pump.data().bellDiameterM().orElse(Double.NaN);
    return design.rules() == RuleSet.TM_5_814_2
        ? FOOT_M
            * WaterProperties.interpolate(
                VELOCITIES,
                SUBMERGENCES,
                WaterProperties.velocityMps(pump.flowM3s(), bellM) / FOOT_M)
        : bellM + 0.935 * pump.flowM3s() / Math.pow(bellM, 1.5);
  }

  private double npshAvailableM(double levelM) {
    DesignData.Suction suction = design.data().suction();
    return WaterProperties.airHeadM(suction.altitudeM().orElse(0))
        + (levelM - impellerM().orElse(Double.NaN))
        - pump.data().suctionLossM().orElse(0)
        - WaterProperties.vapourHeadM(suction.temperatureC().orElse(USUAL_CELSIUS));
  }

  private double npshNeededM() {
    return pump.data().npshRequiredM().orElse(Double.NaN) + design.data().suction().marginM();
  }

  private double npshLevelM() {
    return npshNeededM() - npshAvailableM(0);
  }

  private OptionalDouble impellerM() {
    return pump.data().impellerElevationM().isPresent()
        ? pump.data().impellerElevationM()
        : pump.data().bellElevationM();
  }

  private String raiseStops(double leastM) {
    PumpSettings.OwnLevels levels = pump.settings().ownLevels();
    if (levels != null) {
      return design.up(leastM) < levels.startM() - LimitCheck.ROUNDING
          ? design.raise(pump.key("stop"), Figure.LENGTH, leastM)
          : StageLevels.NO_SINGLE_CHANGE;
    }
    List<Optional<String>> changes = new ArrayList<>();
    for (StageLevels stageLevels : StageLevels.all(design)) {
      IntStream.range(0, stageLevels.size())
          .filter(stage -> stageLevels.stopM(stage) < leastM)
          .forEach(stage -> changes.add(stageLevels.raiseStop(stage, leastM)));
    }
    return changes.contains(Optional.<String>empty())
        ? "Raise every stop to %s or more, as check --suggest does."
            .formatted(design.length(design.up(leastM)))
        : changes.stream().map(Optional::orElseThrow).distinct().collect(Collectors.joining(" "));
  }
}
