package dev.wetwell.hmi.print;

import dev.wetwell.engineering.report.Html;
import java.util.List;
import java.util.Map;

/**
 * A record as one HTML file, in the look of the design reports. It is written from top to bottom,
 * and all that it is given stays text.
 */
public final class PrintedPage {
  /** The colour of the summary's box. */
  public enum Tone {
    PLAIN("div.verdict"),
    GOOD("div.verdict.pass"),
    BAD("div.verdict.fail");

    private final String element;

    Tone(String element) {
      this.element = element;
    }
  }

  private final Html page;

  /**
   * @param kind our own words, such as "operating report". They head the page after "Pump station",
   *     and stand at the foot of each sheet
   */
  public PrintedPage(String stationId, String stationName, String kind) {
    page = Html.begin(stationId, stationName, kind);
  }

  /** The box under the title, with what a reader must not miss. */
  public PrintedPage summary(Tone tone, String headline, List<String> points) {
    page.open(tone.element).add("p.word", headline);
    list(points);
    page.close("div");
    return this;
  }

  /** Sections are numbered from 1. */
  public PrintedPage section(String heading) {
    page.add("h2", heading);
    return this;
  }

  public PrintedPage subsection(String heading) {
    page.add("h3", heading);
    return this;
  }

  public PrintedPage paragraph(String text) {
    page.add("p", text);
    return this;
  }

  /** A paragraph in small print. */
  public PrintedPage note(String text) {
    page.add("p.note", text);
    return this;
  }

  public PrintedPage list(List<String> items) {
    if (!items.isEmpty()) {
      page.open("ul");
      items.forEach(item -> page.add("li", item));
      page.close("ul");
    }
    return this;
  }

  /** Names with their values, in the map's order. */
  public PrintedPage facts(Map<String, String> facts) {
    page.open("table.facts");
    facts.forEach(page::fact);
    page.close("table");
    return this;
  }

  public PrintedPage table(PrintedTable table) {
    table.write(page);
    return this;
  }

  /** The table, or this sentence if it has no rows. */
  public PrintedPage tableOr(PrintedTable table, String ifEmpty) {
    return table.isEmpty() ? paragraph(ifEmpty) : table(table);
  }

  /** Ends a page that nobody is to sign. */
  public String unsigned() {
    return page.end();
  }

  /** Ends the page with what is signed and a line for each role, all on one sheet. */
  public String signedBy(String statement, List<String> roles) {
    page.open("div.whole").add("h2", "Signatures").add("p.note", statement);
    return page.open("div.wide").signatures(roles).close("div").close("div").end();
  }
}
