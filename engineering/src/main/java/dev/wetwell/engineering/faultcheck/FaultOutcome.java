package dev.wetwell.engineering.faultcheck;

import dev.wetwell.engineering.outcome.Unwinnable;
import dev.wetwell.engineering.outcome.Violation;
import dev.wetwell.hydraulics.plant.InjectedFault;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one fault, or two together, did to a station.
 *
 * @param alarm the first that was raised once they had begun
 * @param avoidable whether control could have avoided the spill or the dry running
 * @param excuse why it could not have; null if it could, or if there was neither
 * @param remedy what would close the gap; null if there is none, or nothing is known to
 */
public record FaultOutcome(
    List<InjectedFault> faults,
    double overflowM3,
    long dryRunMs,
    @Nullable String alarm,
    List<Violation> violations,
    boolean avoidable,
    @Nullable Unwinnable excuse,
    @Nullable String remedy) {

  static final Comparator<FaultOutcome> WORST_FIRST =
      Comparator.comparingDouble(FaultOutcome::overflowM3)
          .thenComparingLong(FaultOutcome::dryRunMs)
          .thenComparingInt(outcome -> outcome.violations().size())
          .reversed();

  FaultOutcome with(boolean isAvoidable, @Nullable String itsRemedy) {
    return new FaultOutcome(
        faults,
        overflowM3,
        dryRunMs,
        alarm,
        violations,
        isAvoidable,
        isAvoidable ? null : excuse,
        itsRemedy);
  }

  /** Whether anything spilt or ran dry. */
  public boolean hasGap() {
    return overflowM3 > 0 || dryRunMs > 0;
  }
}
