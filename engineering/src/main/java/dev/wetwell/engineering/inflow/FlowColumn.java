package dev.wetwell.engineering.inflow;

import dev.wetwell.engineering.inflow.table.TableRow;
import dev.wetwell.foundation.quantity.Quantity;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.FileMessages;
import dev.wetwell.foundation.text.Words;
import java.util.Set;

/** Reads the column of flows, and knows the ways in which loggers say that one is missing. */
final class FlowColumn {
  /** From "ice" on, they are the USGS's reasons for a missing value. */
  private static final Set<String> MISSING =
      Set.of(
          "", "?", "m", "na", "n/a", "#n/a", "#nv", "nan", "null", "none", "missing", "nodata",
          "bad", "***", "ice", "eqp", "bkw", "dis", "fld", "mnt", "pr", "rat", "ssn", "tst");

  private static final Set<String> NO_FLOW = Set.of("dry", "zfl");
  private static final Set<Double> SENTINELS =
      Set.of(
          -99.0, -99.9, -99.99, -999.0, -999.9, -999.99, -999.25, -6999.0, -7999.0, -9999.0,
          -9999.9, -9999.99, -32767.0, -32768.0, -99999.0, -999999.0);

  private final ColumnLayout layout;
  private final double unitM3s;
  private final Decimals decimals;
  private final FileMessages warnings;
  private boolean seenNines;

  FlowColumn(ColumnLayout layout, double unitM3s, Decimals decimals, FileMessages warnings) {
    this.layout = layout;
    this.unitM3s = unitM3s;
    this.decimals = decimals;
    this.warnings = warnings;
  }

  /** NaN where the row has none. */
  double readM3s(TableRow row) throws BadInput {
    Column quality = layout.quality();
    if (quality != null && row.cell(quality.index()).regionMatches(true, 0, "bad", 0, 3)) {
      return Double.NaN;
    }
    String cell = row.cell(layout.flow().index());
    double value = cell.isEmpty() ? Double.NaN : decimals.read(cell, row.line());
    if (Double.isNaN(value)) {
      return meaningOf(cell);
    }
    if (value < 0) {
      if (SENTINELS.contains(value)) {
        return Double.NaN;
      }
      throw new BadInput(Words.quoted(cell) + " is negative; expected zero or more, or a blank");
    }
    if (!Quantity.FLOW.allows(value * unitM3s)) {
      throw new BadInput(Words.quoted(cell) + " is too large for a flow; check its unit");
    }
    if (!seenNines && (value == 9999 || value == 99999 || value == 999999)) {
      seenNines = true;
      warnings.add(
          row.line(),
          layout.flow().label(),
          Words.quoted(cell) + " is read as a flow; if it means a missing value, make it a blank");
    }
    return Math.abs(value * unitM3s);
  }

  private static double meaningOf(String cell) throws BadInput {
    String word = Words.squeezed(cell);
    if (MISSING.contains(word)) {
      return Double.NaN;
    }
    if (NO_FLOW.contains(word)) {
      return 0;
    }
    String hint = cell.startsWith("=") ? "; open the file in a spreadsheet and save it again" : "";
    throw new BadInput("found " + Words.quoted(cell) + "; expected a number" + hint);
  }
}
