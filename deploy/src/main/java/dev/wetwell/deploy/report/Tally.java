package dev.wetwell.deploy.report;

import dev.wetwell.hydraulics.design.Finding;
import dev.wetwell.hydraulics.design.Finding.Verdict;
import java.util.List;
import java.util.stream.Stream;

/** A check's findings by their results, worded alike for the terminal and the report. */
public record Tally(List<Finding> findings) {
  public List<Finding> with(Verdict result) {
    return findings.stream().filter(finding -> finding.result() == result).toList();
  }

  public boolean fails() {
    return !with(Verdict.FAIL).isEmpty();
  }

  public String verdict() {
    return fails()
        ? "The station fails"
        : with(Verdict.WARN).isEmpty() ? "The station passes" : "The station passes, with warnings";
  }

  public String count() {
    int warnings = with(Verdict.WARN).size();
    return with(Verdict.FAIL).size()
        + " failed, "
        + warnings
        + (warnings == 1 ? " warning, " : " warnings, ")
        + with(Verdict.PASS).size()
        + " passed, "
        + with(Verdict.SKIPPED).size()
        + " skipped for want of data";
  }

  List<Finding> worstFirst() {
    return Stream.of(Verdict.FAIL, Verdict.WARN, Verdict.PASS, Verdict.SKIPPED)
        .flatMap(result -> with(result).stream())
        .toList();
  }
}
