package dev.wetwell.config.design;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * What the maker and the drawings say of one pump.
 *
 * @param cycleTimeStated false where its minimum cycle time is only the controller's default
 * @param motorW the motor's rated output
 * @param efficiency from shaft to water, as a fraction
 */
public record PumpData(
    boolean cycleTimeStated,
    @Nullable Type type,
    OptionalDouble motorW,
    OptionalDouble efficiency,
    OptionalDouble bellDiameterM,
    OptionalDouble bellElevationM,
    OptionalDouble impellerElevationM,
    OptionalDouble npshRequiredM,
    OptionalDouble suctionLossM) {

  /** The two that HEC-24 gives a cycle time for. */
  public enum Type {
    SUBMERSIBLE,
    VERTICAL
  }
}
