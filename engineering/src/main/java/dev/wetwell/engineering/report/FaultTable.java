package dev.wetwell.engineering.report;

import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.unit.Durations;
import dev.wetwell.controller.unit.Measure;
import dev.wetwell.engineering.design.Finding;
import dev.wetwell.engineering.design.Finding.Verdict;
import dev.wetwell.engineering.faultcheck.FaultCheck;
import dev.wetwell.engineering.faultcheck.FaultInflow;
import dev.wetwell.engineering.faultcheck.FaultOutcome;
import dev.wetwell.engineering.outcome.Unwinnable;
import dev.wetwell.engineering.outcome.Violation;
import dev.wetwell.engineering.storm.SimulateFlags;
import dev.wetwell.hydraulics.routing.Elapsed;
import dev.wetwell.hydraulics.routing.TimeSpan;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The outcomes of a fault check, worst first, worded alike for the terminal, JSON and the report.
 */
public record FaultTable(StationSettings station, FaultCheck check, List<FaultOutcome> outcomes) {
  public static final List<String> HEADINGS =
      List.of("Fault", "Spill", "Dry running", "First alarm", "Result");

  private static final String SOURCE = "Wetwell's fault check";

  public boolean fails() {
    return outcomes.stream().anyMatch(FaultOutcome::avoidable);
  }

  public String verdict() {
    return fails() ? "The station fails" : "The station passes";
  }

  public String count() {
    long avoidable = outcomes.stream().filter(FaultOutcome::avoidable).count();
    long gaps = outcomes.stream().filter(FaultOutcome::hasGap).count();
    return "of %s cases, %s spill or run dry where control could have avoided it, and %s where it could not"
        .formatted(outcomes.size(), avoidable, gaps - avoidable);
  }

  /** How the cases were tried, and how to repeat one. */
  public List<String> method() {
    List<String> notes = new ArrayList<>();
    FaultInflow inflow = check.inflow();
    TimeSpan span = inflow.span();
    if (inflow.steady()) {
      notes.add(
          "The inflow is a steady %s L/s, half of the smallest main pump's capacity, for %s."
              .formatted(litresPerSecond(), Elapsed.show(span.lengthMs())));
    } else if (span.lengthMs() < inflow.record().durationMs()) {
      notes.add(
          "Only the " + Elapsed.show(span.lengthMs()) + " around the record's peak are routed.");
    }
    notes.add(
        "Each fault is tried lasting, and passing after "
            + Elapsed.show(FaultCheck.PASSING_MS)
            + ". A single fault is tried during a run and just before one, and the worse is shown. Nobody resets anything.");
    if (check.leavesOutIdealSensor()) {
      notes.add(
          "The file has no level instruments. The faults of the ideal sensor that stands in for them are left out.");
    }
    if (check.withoutFaults().hasGap()) {
      List<String> cells = cells(check.withoutFaults());
      notes.add(
          "Even with no fault, the spill is %s and the dry running %s."
              .formatted(cells.get(1), cells.get(2)));
    }
    notes.add(
        "To repeat a case: wetwell simulate STATION --inflow FILE "
            + check.simulateFlags()
            + " --fault FAULT");
    return notes;
  }

  /** Every single fault, and the pairs of which there is something to say. */
  public List<FaultOutcome> listed() {
    return outcomes.stream()
        .filter(each -> each.faults().size() == 1 || result(each) != Verdict.PASS)
        .toList();
  }

  /** Says how many are not listed; empty if all are. */
  public Optional<String> unlisted() {
    int count = outcomes.size() - listed().size();
    return count == 0
        ? Optional.empty()
        : Optional.of(count + " more cases of pairs neither spill nor run dry; --json lists them.");
  }

  public List<String> spellings(FaultOutcome outcome) {
    return outcome.faults().stream().map(each -> SimulateFlags.fault(each, station)).toList();
  }

  /** What follows the first {@code --fault} on a command line. */
  public String spelling(FaultOutcome outcome) {
    return String.join(" --fault ", spellings(outcome));
  }

  /** Under all the headings but the last. */
  public List<String> cells(FaultOutcome outcome) {
    return List.of(
        spelling(outcome),
        outcome.overflowM3() > 0
            ? station.units().show(Measure.VOLUME, outcome.overflowM3())
            : "none",
        outcome.dryRunMs() > 0 ? Durations.show(outcome.dryRunMs()) : "none",
        Objects.requireNonNullElse(outcome.alarm(), "none"));
  }

  public static Verdict result(FaultOutcome outcome) {
    if (outcome.avoidable()) {
      return Verdict.FAIL;
    }
    return outcome.hasGap() || !outcome.violations().isEmpty() ? Verdict.WARN : Verdict.PASS;
  }

  /** Why it came out so; empty for a case that passes. */
  public static String cause(FaultOutcome outcome) {
    Stream<String> first =
        outcome.avoidable()
            ? Stream.of("Control could have avoided this.")
            : Stream.ofNullable(outcome.excuse()).map(Unwinnable::words);
    return Stream.concat(first, outcome.violations().stream().map(Violation::text))
        .collect(Collectors.joining(" "));
  }

  /** One for each case that fails or warns, or else one that passes. */
  public List<Finding> findings() {
    List<Finding> findings =
        outcomes.stream()
            .filter(each -> result(each) != Verdict.PASS)
            .map(each -> finding(spelling(each), result(each), cause(each), each.remedy()))
            .toList();
    return findings.isEmpty()
        ? List.of(finding("station", Verdict.PASS, "No fault makes it spill or run dry.", null))
        : findings;
  }

  private static Finding finding(
      String subject, Verdict result, String message, @Nullable String remedy) {
    return new Finding("fault-outcome", subject, result, SOURCE, message, null, null, remedy);
  }

  private String litresPerSecond() {
    return BigDecimal.valueOf(check.inflow().record().peakM3s())
        .movePointRight(3)
        .stripTrailingZeros()
        .toPlainString();
  }
}
