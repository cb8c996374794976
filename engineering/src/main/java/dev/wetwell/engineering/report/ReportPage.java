package dev.wetwell.engineering.report;

import dev.wetwell.engineering.narrative.Narrative;
import dev.wetwell.hydraulics.routing.StationModel;
import java.util.List;
import java.util.Map;

/** What every report begins and ends with. */
final class ReportPage {
  private ReportPage() {}

  /** Leaves the box of the verdict open, for its grounds. */
  static Html begin(StationModel model, String kind, boolean fails, String verdict) {
    return Html.begin(model.settings().id(), model.settings().name(), kind)
        .open(fails ? "div.verdict.fail" : "div.verdict.pass")
        .add("p.word", verdict);
  }

  static void basis(
      Html page, StationModel model, ReportBasis basis, String method, String methodValue) {
    page.add("h2", "What was checked").open("table.facts");
    page.fact("Station", model.settings().name() + " (" + model.settings().id() + ")");
    for (ReportBasis.Source source : basis.sources()) {
      page.markup("<tbody><tr>")
          .add("th", source.role())
          .open("td")
          .text(source.name())
          .markup("<br>");
      page.add(
          "code",
          source.sha256() == null ? "no checksum: read from a pipe" : "SHA-256 " + source.sha256());
      page.markup("</td></tr></tbody>\n");
    }
    page.fact(method, methodValue)
        .fact("Command", basis.command())
        .fact("Made", basis.date() + " by " + basis.version())
        .close("table");
  }

  static String end(Html page, StationModel model) {
    new CurveCharts(model).write(page);
    page.add("h2", "Control narrative");
    page.add(
        "p.note",
        "Made from the settings that run the station. Levels are elevations on the station's datum; times of day are in "
            + model.settings().zone().getId()
            + ".");
    for (Map.Entry<String, List<String>> section : Narrative.of(model.settings()).entrySet()) {
      page.add("h3", section.getKey()).open("ol.clauses");
      section.getValue().forEach(statement -> page.add("li", statement));
      page.close("ol");
    }
    page.open("div.whole").add("h2", "Signatures");
    page.add(
        "p.note",
        "This report on "
            + model.settings().name()
            + " holds for the files whose checksums stand in section 1. It is a calculation from the data in them, and does not replace the engineer's judgement or a test on site.");
    return page.signatures(List.of("Prepared by", "Checked by", "Approved by")).close("div").end();
  }
}
