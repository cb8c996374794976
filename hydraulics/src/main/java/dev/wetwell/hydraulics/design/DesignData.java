package dev.wetwell.hydraulics.design;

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
}
