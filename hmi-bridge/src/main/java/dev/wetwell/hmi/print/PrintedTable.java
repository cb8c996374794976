package dev.wetwell.hmi.print;

import dev.wetwell.engineering.report.Html;
import java.util.ArrayList;
import java.util.List;

/** A table of a {@link PrintedPage}: its columns first, then its rows. Every cell is text. */
public final class PrintedTable {
  /**
   * @param style the class of the column's cells, with its dot
   */
  private record Heading(String text, String style) {}

  private record Line(List<String> cells, boolean total, boolean hasResult, String heading) {}

  /** What became of a check, shown as a badge with this word. */
  public enum Badge {
    PASS("pass"),
    WARN("warn"),
    FAIL("fail"),
    SKIPPED("skipped"),
    OPEN("open");

    private final String word;

    Badge(String word) {
      this.word = word;
    }
  }

  private final List<Heading> headings = new ArrayList<>();
  private final List<Line> lines = new ArrayList<>();

  /** A column of sentences, which wrap. */
  public PrintedTable text(String heading) {
    return column(heading, "");
  }

  /** A column that never wraps, for a date or a word. */
  public PrintedTable brief(String heading) {
    return column(heading, ".brief");
  }

  /** A column of figures, set to the right. */
  public PrintedTable number(String heading) {
    return column(heading, ".number");
  }

  public PrintedTable row(String... cells) {
    return row(List.of(cells));
  }

  public PrintedTable row(List<String> cells) {
    return add(new Line(List.copyOf(cells), false, false, ""));
  }

  /** A row whose first column is the badge. */
  public PrintedTable row(Badge result, String... otherCells) {
    List<String> cells = new ArrayList<>(List.of(otherCells));
    cells.add(0, result.word);
    return add(new Line(cells, false, true, ""));
  }

  /** A row of two columns: the badge, and the text under a heading of its own. */
  public PrintedTable headedRow(Badge result, String heading, String text) {
    return add(new Line(List.of(result.word, text), false, true, heading));
  }

  /** A row in bold, under a rule. */
  public PrintedTable total(List<String> cells) {
    return add(new Line(List.copyOf(cells), true, false, ""));
  }

  public boolean isEmpty() {
    return lines.isEmpty();
  }

  void write(Html page) {
    page.open("div.wide").open("table.record").markup("<thead><tr>");
    headings.forEach(heading -> page.add("th" + heading.style(), heading.text()));
    page.markup("</tr></thead>\n");
    for (Line line : lines) {
      page.open(line.total() ? "tbody.total" : "tbody").open("tr");
      for (int i = 0; i < headings.size(); i++) {
        String cell = line.cells().get(i);
        page.open("td" + headings.get(i).style());
        if (i == 0 && line.hasResult()) {
          page.open("span.result." + cell).text(cell).markup("</span>");
        } else {
          if (!line.heading().isEmpty()) {
            page.add("b", line.heading());
          }
          page.text(cell);
        }
        page.close("td");
      }
      page.close("tr").close("tbody");
    }
    page.close("table").close("div");
  }

  private PrintedTable column(String heading, String style) {
    headings.add(new Heading(heading, style));
    return this;
  }

  private PrintedTable add(Line line) {
    if (line.cells().size() != headings.size()) {
      throw new IllegalArgumentException(
          line.cells().size() + " cells for " + headings.size() + " columns");
    }
    lines.add(line);
    return this;
  }
}
