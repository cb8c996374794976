package dev.wetwell.engineering.printout;

import static dev.wetwell.engineering.printout.RoutingJson.print;
import static dev.wetwell.engineering.printout.RoutingJson.rounded;
import static dev.wetwell.engineering.printout.RoutingJson.seconds;

import dev.wetwell.config.design.RuleSet;
import dev.wetwell.engineering.check.LevelAdvice;
import dev.wetwell.engineering.design.Finding;
import dev.wetwell.engineering.design.Finding.Verdict;
import dev.wetwell.engineering.faultcheck.FaultInflow;
import dev.wetwell.engineering.faultcheck.FaultOutcome;
import dev.wetwell.engineering.report.FaultTable;
import dev.wetwell.engineering.report.FindingCounts;
import java.io.PrintWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A check as JSON. */
public final class CheckJson {

  private record Check(String rules, List<Finding> findings) {}

  private record AdvisedCheck(String rules, List<Finding> findings, Advice suggestion) {}

  private record Advice(
      List<StageEntry> stages, String yaml, List<String> notes, @Nullable Boolean holds) {}

  private record StageEntry(double startM, double stopM, boolean standby) {}

  private record Faults(
      Verdict verdict,
      @Nullable Double steadyInflowM3s,
      Number durationS,
      Number stepS,
      String simulateFlags,
      List<String> notes,
      List<FaultEntry> faults,
      List<Finding> findings) {}

  private record FaultEntry(
      String fault,
      List<String> faultList,
      double overflowM3,
      Number dryRunS,
      @Nullable String alarm,
      boolean avoidable,
      @Nullable String cause,
      List<String> brokenRules,
      @Nullable String remedy) {}

  private CheckJson() {}

  public static void write(
      RuleSet rules, FindingCounts counts, @Nullable LevelAdvice advice, PrintWriter out) {
    print(
        advice == null
            ? new Check(rules.key(), counts.findings())
            : new AdvisedCheck(rules.key(), counts.findings(), advice(advice)),
        out);
  }

  public static void write(FaultTable table, PrintWriter out) {
    FaultInflow inflow = table.check().inflow();
    print(
        new Faults(
            table.fails() ? Verdict.FAIL : Verdict.PASS,
            inflow.steady() ? (Double) inflow.record().peakM3s() : null,
            seconds(inflow.span().lengthMs()),
            seconds(table.check().stepMs()),
            table.check().simulateFlags(),
            table.method(),
            table.outcomes().stream().map(outcome -> entry(table, outcome)).toList(),
            table.findings()),
        out);
  }

  private static FaultEntry entry(FaultTable table, FaultOutcome outcome) {
    return new FaultEntry(
        table.spelling(outcome),
        table.spellings(outcome),
        rounded(outcome.overflowM3()),
        seconds(outcome.dryRunMs()),
        outcome.alarm(),
        outcome.avoidable(),
        outcome.excuse() == null ? null : outcome.excuse().key(),
        outcome.violations().stream().map(violation -> violation.rule().key()).toList(),
        outcome.remedy());
  }

  private static Advice advice(LevelAdvice advice) {
    return new Advice(
        advice.suggestion().stages().stream()
            .map(
                stage ->
                    new StageEntry(
                        rounded(stage.startM()), rounded(stage.stopM()), stage.standby()))
            .toList(),
        advice.suggestion().yaml(),
        advice.notes(),
        advice.routed() == null ? null : (Boolean) (advice.routed().result() == Verdict.PASS));
  }
}
