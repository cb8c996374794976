package dev.wetwell.config.inflow;

import dev.wetwell.config.inflow.table.Row;
import dev.wetwell.config.inflow.table.Table;
import dev.wetwell.config.text.BadInput;
import java.util.function.Function;

/** The rows under the header. What one row leaves open, a second reading of them may settle. */
record Body(Table table, Header header, Layout layout) {
  /** Takes each row with its time as one text, and says whether it wants more. */
  @FunctionalInterface
  interface TimedReader {
    boolean take(Row row, String time) throws BadInput;
  }

  void read(TimedReader reader) throws BadInput {
    Function<Row, String> times = layout.time().reader();
    table.read(
        row ->
            row.line() < header.firstDataLine()
                || row.isComment()
                || header.isRepeatedBy(row)
                || reader.take(row, times.apply(row)));
  }
}
