package dev.wetwell.engineering.inflow;

import dev.wetwell.engineering.inflow.table.Table;
import dev.wetwell.engineering.inflow.table.TableRow;
import dev.wetwell.foundation.text.BadInput;
import java.util.function.Function;

/** The rows under the header. What one row leaves open, a second reading of them may settle. */
record TableBody(Table table, Header header, ColumnLayout layout) {
  /** Takes each row with its time as one text, and says whether it wants more. */
  @FunctionalInterface
  interface TimedReader {
    boolean take(TableRow row, String time) throws BadInput;
  }

  void read(TimedReader reader) throws BadInput {
    Function<TableRow, String> times = layout.time().reader();
    table.read(
        row ->
            row.line() < header.firstDataLine()
                || row.isComment()
                || header.isRepeatedBy(row)
                || reader.take(row, times.apply(row)));
  }
}
