package dev.wetwell.engineering.inflow;

import dev.wetwell.engineering.inflow.table.TableRow;
import dev.wetwell.foundation.quantity.Quantity;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.FileMessages;
import dev.wetwell.foundation.time.TimeOfDay;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;

/**
 * Where a table starts, under its titles and comments, and what its columns are called.
 *
 * @param line where to point when a heading is wrong
 * @param firstDataLine the rows above this one are not data
 * @param rows the header as it is written
 */
record Header(int line, int firstDataLine, List<TableRow> rows, List<Column> columns) {
  private static final int LONGEST_HEADING = 200;
  private static final int MAX_TITLES_WITH_FIGURES = 10;

  static Header find(List<TableRow> opening, FileMessages problems) throws BadInput {
    int data = firstData(opening);
    if (data < 0) {
      throw problems.add(1, "", whyNoData(opening)).asBadInput();
    }
    TableRow sample = opening.get(data);
    List<TableRow> above = opening.subList(0, data);
    int last = lastHeading(above, row -> !row.isComment());
    int commented =
        lastHeading(above, row -> row.isComment() && row.cells().size() == sample.cells().size());
    if (last < 0 || (commented > last && !namesColumns(above.get(last)))) {
      last = commented;
    }
    List<TableRow> body = opening.stream().skip(data).filter(row -> !row.isComment()).toList();
    if (last < 0) {
      TableRow none = new TableRow(sample.line(), Collections.nCopies(sample.cells().size(), ""));
      return new Header(sample.line(), firstValue(above, sample), List.of(), columns(none, body));
    }
    int top = last;
    while (top > 0 && above.get(top - 1).isHeading() && !namesColumns(above.get(top))) {
      top--;
    }
    if (!namesColumns(above.get(top))) {
      top = Math.max(top, holdsOnlyUnits(above.get(last)) ? last - 1 : last);
    }
    List<TableRow> rows = above.subList(top, last + 1);
    TableRow names = rows.get(0);
    TableRow whole =
        rows.stream()
            .skip(1)
            .filter(Header::holdsOnlyUnits)
            .findFirst()
            .map(units -> withUnits(names, units))
            .orElse(names);
    return new Header(
        Math.max(1, names.line()), above.get(last).line() + 1, rows, columns(whole, body));
  }

  /** Whether this row is the header again, as where two exports were joined. */
  boolean isRepeatedBy(TableRow row) {
    for (TableRow own : rows) {
      if (own.cell(0).equals(row.cell(0)) && own.cells().equals(row.cells())) {
        return true;
      }
    }
    return false;
  }

  private static String whyNoData(List<TableRow> opening) {
    if (opening.stream().flatMap(row -> row.cells().stream()).anyMatch(c -> c.startsWith("="))) {
      return "found formulas with no values; open the file in a spreadsheet and save it again";
    }
    return "found no row with both a time and a flow; expected rows of plain numbers, such as"
        + " 5,0.2, with their units in a header such as time (min),inflow (m3/s)";
  }

  /** A title can hold figures too, but the header then comes between it and the data. */
  private static int firstData(List<TableRow> rows) {
    List<TableRow> table = rows.stream().filter(row -> !row.isComment()).toList();
    int first = -1;
    int figures = 0;
    boolean named = false;
    for (int i = 0; i < table.size() && figures <= MAX_TITLES_WITH_FIGURES; i++) {
      TableRow row = table.get(i);
      if (row.isData()) {
        first = first < 0 ? i : first;
        figures += TableRow.isValue(row.cell(0)) ? MAX_TITLES_WITH_FIGURES / 2 + 1 : 1;
      } else if (row.isHeading() && !(named && first >= 0) && namesColumns(row)) {
        first = table.stream().skip(i).filter(TableRow::isData).limit(2).count() == 2 ? -1 : first;
        named = headings(row).stream().anyMatch(Header::isFlowHeading);
      }
    }
    return first < 0 ? -1 : rows.indexOf(table.get(first));
  }

  /** With no header, a first row that is half right is still data, and must not pass as a title. */
  private static int firstValue(List<TableRow> above, TableRow sample) {
    return above.stream()
        .filter(row -> row.cells().size() > 1 && TableRow.isValue(row.cell(0)))
        .findFirst()
        .orElse(sample)
        .line();
  }

  private static int lastHeading(List<TableRow> rows, Predicate<TableRow> wanted) {
    int last = rows.size() - 1;
    while (last >= 0 && !(rows.get(last).isHeading() && wanted.test(rows.get(last)))) {
      last--;
    }
    return last;
  }

  private static boolean namesColumns(TableRow row) {
    return !holdsOnlyUnits(row)
        && headings(row).stream().anyMatch(each -> each.namesTime() || isFlowHeading(each));
  }

  private static boolean isFlowHeading(Column column) {
    return column.namesFlow() || column.unit(Quantity.FLOW).isPresent();
  }

  private static boolean holdsOnlyUnits(TableRow row) {
    List<String> cells = row.cells().stream().map(Header::unbracketed).toList();
    return (cells.stream().anyMatch(cell -> Quantity.FLOW.findUnit(cell).isPresent())
            && cells.stream().noneMatch(cell -> cell.matches("(?i)time.*")))
        || cells.stream()
            .allMatch(cell -> cell.isEmpty() || Quantity.DURATION.findUnit(cell).isPresent());
  }

  private static TableRow withUnits(TableRow names, TableRow units) {
    String[] cells = new String[Math.max(names.cells().size(), units.cells().size())];
    for (int i = 0; i < cells.length; i++) {
      String unit = unbracketed(units.cell(i));
      cells[i] = names.cell(i) + (unit.isEmpty() ? "" : " (" + unit + ")");
    }
    return TableRow.of(names.line(), cells);
  }

  /** A dash stands for no unit. */
  private static String unbracketed(String cell) {
    return cell.replaceAll("^[(\\[]|[)\\]]$", "").replaceFirst("^\\p{Pd}+$", "");
  }

  private static List<Column> headings(TableRow names) {
    return columns(names, List.of());
  }

  private static List<Column> columns(TableRow names, List<TableRow> body) {
    List<Column> columns = new ArrayList<>();
    for (String cell : names.cells()) {
      int index = columns.size();
      String heading = cell.substring(0, Math.min(cell.length(), LONGEST_HEADING));
      columns.add(
          new Column(
              index,
              heading.replaceFirst("^(#|//|;+)\\s*(?=\\S)", "").replaceAll("\\s+", " "),
              body.stream()
                  .map(row -> row.cell(index))
                  .filter(each -> TableRow.isValue(each) || TimeOfDay.isSuffix(each))
                  .toList()));
    }
    return columns;
  }
}
