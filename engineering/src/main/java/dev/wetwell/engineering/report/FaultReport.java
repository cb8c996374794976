package dev.wetwell.engineering.report;

import dev.wetwell.controller.unit.Durations;
import dev.wetwell.engineering.design.Finding.Verdict;
import dev.wetwell.engineering.faultcheck.FaultOutcome;
import dev.wetwell.hydraulics.routing.StationModel;

/** The report of {@code check --faults}. */
public final class FaultReport {
  private FaultReport() {}

  public static String of(StationModel model, ReportBasis basis, FaultTable table) {
    Html page = ReportPage.begin(model, "fault check", table.fails(), table.verdict());
    page.add("p", "Out " + table.count() + ".")
        .add(
            "p.note",
            "The design rules are not part of this check. wetwell check without --faults holds the station against them.")
        .close("div");
    String method =
        "Through the station's control logic, at a step of "
            + Durations.show(table.check().stepMs());
    ReportPage.basis(page, model, basis, "Routing", method);
    page.add("h2", "Faults");
    table.method().forEach(note -> page.add("p.note", note));
    page.open("table.faults").head(FaultTable.HEADINGS);
    for (FaultOutcome outcome : table.listed()) {
      Verdict result = FaultTable.result(outcome);
      page.row(table.cells(outcome)).result(result).markup("</tr>");
      if (result != Verdict.PASS) {
        page.markup("<tr class=\"said\"><td colspan=\"5\">").add("p", FaultTable.cause(outcome));
        page.remedy(outcome.remedy()).markup("</td></tr>");
      }
      page.markup("</tbody>\n");
    }
    page.close("table");
    table.unlisted().ifPresent(note -> page.add("p.note", note));
    return ReportPage.end(page, model);
  }
}
