package dev.wetwell.config.design;

import dev.wetwell.controller.StationSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * What the design rules need to know, and the control does not.
 *
 * @param rules null where the file chooses none
 * @param pumps in the order of the station's pumps
 */
public record DesignData(
    @Nullable RuleSet rules,
    Inflow inflow,
    Suction suction,
    Sump sump,
    Surge surge,
    List<PumpData> pumps) {

  /** What drains to the station. The roughness is that of the storage pipes. */
  public record Inflow(
      OptionalDouble peakM3s,
      OptionalDouble minimumM3s,
      OptionalDouble lowestInletM,
      OptionalDouble manningN) {}

  /** What NPSH depends on, besides the pump. */
  public record Suction(OptionalDouble temperatureC, OptionalDouble altitudeM, double marginM) {}

  /** One pump's bay in a rectangular sump, or how two stand in a round one. */
  public record Sump(OptionalDouble bayWidthM, OptionalDouble bayLengthM, boolean offCentre) {}

  /** What water hammer in the discharge depends on, and what the pipe can bear. */
  public record Surge(
      OptionalDouble waveSpeedMps, OptionalDouble ratingPa, OptionalDouble valveClosingS) {}

  /** A cycle time that was set in service counts as stated, as it would in the file. */
  public DesignData tuned(StationSettings file, StationSettings inForce) {
    List<PumpData> tuned = new ArrayList<>(pumps);
    for (int index = 0; index < pumps.size(); index++) {
      if (inForce.pumps().get(index).minCycleMs() != file.pumps().get(index).minCycleMs()) {
        PumpData pump = pumps.get(index);
        tuned.set(
            index,
            new PumpData(
                true,
                pump.type(),
                pump.motorW(),
                pump.efficiency(),
                pump.bellDiameterM(),
                pump.bellElevationM(),
                pump.impellerElevationM(),
                pump.npshRequiredM(),
                pump.suctionLossM()));
      }
    }
    return new DesignData(rules, inflow, suction, sump, surge, List.copyOf(tuned));
  }
}
