package dev.wetwell.engineering.report;

import dev.wetwell.engineering.design.DisplayUnits;
import dev.wetwell.engineering.design.Finding;
import dev.wetwell.engineering.design.Finding.Verdict;
import dev.wetwell.engineering.storm.StormCase;
import dev.wetwell.engineering.storm.StormCase.Kind;
import dev.wetwell.hydraulics.routing.Elapsed;
import dev.wetwell.hydraulics.routing.RoutingResult;
import dev.wetwell.hydraulics.routing.RoutingTrace;
import dev.wetwell.hydraulics.routing.StationModel;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;

/** The report of {@code check}. */
public final class CheckReport {
  private final StationModel model;
  private final DisplayUnits shown;
  private final FindingCounts counts;
  private final Html page;

  /** Writes the verdict and the findings. */
  public CheckReport(StationModel model, ReportBasis basis, String rules, FindingCounts counts) {
    this.model = model;
    this.counts = counts;
    shown = new DisplayUnits(model.settings().units());
    page = ReportPage.begin(model, "design check", counts.fails(), counts.verdict());
    summary();
    ReportPage.basis(page, model, basis, "Rule set", rules);
    findings();
  }

  public void suggestion(String yaml, List<String> notes) {
    page.open("div.whole").add("h2", "Suggested levels");
    if (!yaml.isEmpty()) {
      page.add(
              "p.note",
              "The rest of this report is of the levels in the station file, not of these.")
          .add("pre", yaml);
    }
    notes.forEach(note -> page.add("p", note));
    page.close("div");
  }

  public void noStorms() {
    page.add("h2", "Storm cases")
        .add(
            "p",
            "No inflow record was given (--inflow), so nothing here shows that the station holds a storm.");
  }

  public void storms(List<StormCase> cases, Function<RoutingResult, RoutingTrace> traces) {
    page.open("div.whole").add("h2", "Storm cases");
    page.add(
        "p.note",
        "Each case is routed through the logic that runs the station, with all its delays. The worst start is searched for over the levels, the starting orders and the moments of a pump's cycle at which a storm can find the well. Storage counts from the lowest stop level.");
    page.open("table.figures")
        .head(List.of("Case", "Peak level", "At", "Peak storage", "Spilt", "Result"));
    cases.forEach(this::row);
    page.close("table").close("div");
    Predicate<StormCase> inFull =
        each -> each.kind() == Kind.WORST_START || isLongRecord(each, cases);
    for (StormCase each : cases) {
      RoutingResult trial = each.trial();
      if (trial != null && each.kind() != Kind.LONGEST_OUTAGE && !inFull.test(each)) {
        Plot level = new StormCharts(model, trial, traces.apply(trial)).level(false);
        page.figure(each.title(), "The water peaks at " + each.finding().actual() + ".", level);
      }
    }
    for (StormCase each : cases) {
      RoutingResult trial = each.trial();
      if (trial != null && inFull.test(each)) {
        boolean worst = each.kind() == Kind.WORST_START;
        page.add("h2", worst ? "The storm from its worst start" : "The whole record");
        new StormCharts(model, trial, traces.apply(trial)).writeAll(page);
      }
    }
  }

  public String finish() {
    return ReportPage.end(page, model);
  }

  private static boolean isLongRecord(StormCase whole, List<StormCase> cases) {
    return whole.kind() == Kind.AS_GIVEN
        && cases.stream()
            .anyMatch(
                each -> each.kind() == Kind.WORST_START && durationMs(each) < durationMs(whole));
  }

  private static long durationMs(StormCase storm) {
    return storm.trial() == null ? 0 : storm.trial().durationMs();
  }

  private void summary() {
    page.add("p", counts.count() + ".");
    List<Finding> failures = counts.with(Verdict.FAIL);
    if (!failures.isEmpty()) {
      page.open("ul");
      failures.forEach(
          failure ->
              page.open("li").add("b", failure.title() + ":").text(failure.summary()).close("li"));
      page.close("ul");
    }
    List<String> warnings =
        counts.with(Verdict.WARN).stream().map(Finding::rule).distinct().toList();
    if (!warnings.isEmpty()) {
      page.add("p", "Warnings: " + String.join(", ", warnings) + ".");
    }
    page.close("div");
  }

  private void findings() {
    page.add("h2", "Findings")
        .open("table.findings")
        .head(List.of("Result", "Rule", "Required", "Actual", "Source"));
    for (Finding finding : counts.worstFirst()) {
      page.markup("<tbody><tr>").result(finding.result());
      page.open("td").add("b", finding.rule()).add("span.subject", finding.subject()).close("td");
      page.add("td", Objects.requireNonNullElse(finding.required(), "–"));
      page.add("td", Objects.requireNonNullElse(finding.actual(), "–")).add("td", finding.source());

      page.markup("</tr><tr class=\"said\"><td></td><td colspan=\"4\">")
          .add("p", finding.summary());
      page.remedy(finding.result() == Verdict.SKIPPED ? null : finding.remedy());
      for (String flags : finding.command().stream().toList()) {
        page.open("p.note").text(Finding.REPEAT).add("code", flags).close("p");
      }
      page.markup("</td></tr></tbody>\n");
    }
    page.close("table");
  }

  private void row(StormCase storm) {
    page.row(List.of(storm.title()));
    if (storm.trial() == null || storm.kind() == Kind.LONGEST_OUTAGE) {
      page.markup("<td colspan=\"4\">")
          .text(Objects.requireNonNullElse(storm.finding().actual(), ""))
          .close("td");
    } else {
      RoutingResult routed = storm.trial();
      page.add("td", shown.level(routed.peakLevelM())).add("td", Elapsed.show(routed.peakAtMs()));
      page.add("td", shown.volume(routed.peakStorageM3()))
          .add("td", shown.volume(routed.overflowM3()));
    }
    page.result(storm.finding().result()).endRow();
  }
}
