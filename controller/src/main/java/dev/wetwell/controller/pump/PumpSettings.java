package dev.wetwell.controller.pump;

import dev.wetwell.controller.signal.Input;
import dev.wetwell.controller.signal.InputImage;
import dev.wetwell.controller.signal.Output;
import dev.wetwell.controller.signal.Scale;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A pump and its starter.
 *
 * @param name what people call it; empty where the file gives none
 * @param minCycleMs from one start to the next
 * @param minRestMs from a stop to the next start
 * @param feedbackTimeoutMs how long {@code running} may differ from {@code run}
 * @param stopTimeoutMs the same after a stop, which a drive takes by its ramp
 * @param reset pulsed to reset a starter that holds its own trip
 * @param relay the run relay read back, for a pump that has no {@code running}
 * @param hand on while the panel switch is at Hand
 * @param auto on while the panel switch is at Auto
 * @param discharging on while water flows: a flow switch, or a switch on the check valve
 * @param ownLevels of a low-flow or sump pump, which serves no stage
 * @param permissives the site inputs that must be out of alarm for it to run, by their place
 */
public record PumpSettings(
    String id,
    String name,
    double capacityM3s,
    long minCycleMs,
    long minRestMs,
    long feedbackTimeoutMs,
    long stopTimeoutMs,
    Output run,
    @Nullable Output reset,
    @Nullable Input running,
    @Nullable Input relay,
    @Nullable Input hand,
    @Nullable Input auto,
    @Nullable Input discharging,
    @Nullable Current current,
    List<FaultMonitor> guards,
    Role role,
    @Nullable OwnLevels ownLevels,
    @Nullable Drive drive,
    @Nullable DischargeValveSettings valve,
    List<Integer> permissives) {

  /** What a pump is there for. */
  public enum Role {
    DUTY,
    /** Serves the stages, after every duty pump. */
    STANDBY,
    LOW_FLOW,
    /** Drains the well below the other pumps' cut-off. */
    SUMP
  }

  /** The motor's current, in amperes, and its limits. */
  public record Current(Input input, Scale scale, OptionalDouble overA, OptionalDouble underA) {}

  /** Where a pump outside the stages starts and stops, and above which it stops again. */
  public record OwnLevels(double startM, double stopM, OptionalDouble highCutoffM) {}

  /** A drive's speed reference and its actual speed, both as fractions of full speed. */
  public record Drive(Output reference, @Nullable Input actual, Scale actualScale) {}

  /** The motor's current now; NaN where it is not measured or cannot be read. */
  public double amperes(InputImage image) {
    return current == null
        ? Double.NaN
        : current.scale().value(image.reading(current.input()).value());
  }

  /** The drive's actual speed now; NaN where it is not measured or cannot be read. */
  public double actualSpeed(InputImage image) {
    return drive == null || drive.actual() == null
        ? Double.NaN
        : drive.actualScale().value(image.reading(drive.actual()).value());
  }

  /** Whether it is a duty or standby pump, and not one with its own levels. */
  public boolean servesStages() {
    return ownLevels == null;
  }

  public boolean hasSpeedFeedback() {
    return drive != null && drive.actual() != null;
  }

  public boolean isElectric() {
    return valve == null || valve.isValve();
  }
}
