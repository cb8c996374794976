package dev.wetwell.config.inflow;

import dev.wetwell.config.inflow.table.Row;
import dev.wetwell.config.inflow.time.Clock;
import dev.wetwell.config.inflow.time.WrittenDate;
import dev.wetwell.config.quantity.Quantity;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/** The columns that together give a row's time. */
record TimeColumns(Kind kind, List<Column> parts) {
  private static final List<String> FIELDS =
      List.of(
          "year|yr|yyyy", "month|mon?", "day|dy|dd", "hour|hr|hh", "minute|min|mn", "second|sec");

  enum Kind {
    /** One column, and perhaps others with AM or PM and the zone. */
    WHOLE,
    /** As WHOLE, after a date that holds until the next one is given. */
    DATE_AND_CLOCK,
    /** A column each for the year, the month, the day and so on. */
    FIELDS
  }

  static TimeColumns among(List<Column> columns) {
    List<Column> fields = new ArrayList<>();
    for (String field : FIELDS) {
      Optional<Column> found = first(columns, each -> each.heading().matches("(?i)" + field));
      if (found.isEmpty()) {
        break;
      }
      fields.add(found.get());
    }
    List<Column> times = columns.stream().filter(Column::seemsTime).toList();
    if (fields.size() >= 3 && times.stream().noneMatch(each -> each.sample().contains(":"))) {
      return new TimeColumns(Kind.FIELDS, fields);
    }
    Optional<Column> date = first(times, TimeColumns::holdsOnlyDates);
    Optional<Column> clock = first(times, each -> Clock.read(each.sample()).isPresent());
    if (date.isPresent() && clock.isPresent()) {
      return withSuffixes(Kind.DATE_AND_CLOCK, columns, date.get(), clock.get());
    }
    Column time =
        first(times, each -> each.sample().contains(":") && !holdsOnlyDates(each))
            .or(() -> first(times, each -> each.isNumeric() && hasUnit(each)))
            .or(() -> first(times, each -> Row.isDateOrClock(each.sample())))
            .or(() -> first(times, each -> true))
            .or(() -> first(columns, each -> Row.isValue(each.sample()) && !each.seemsFlow()))
            .orElse(columns.get(0));
    if (date.isPresent() && time.heading().matches("(?i)hour|hr")) {
      return new TimeColumns(Kind.DATE_AND_CLOCK, List.of(date.get(), time));
    }
    return withSuffixes(Kind.WHOLE, columns, time);
  }

  /** The one that messages name. */
  Column column() {
    return parts.get(0);
  }

  /** For one reading of the rows, from the top. */
  Function<Row, String> reader() {
    return switch (kind) {
      case WHOLE -> row -> joined(row, 0);
      case FIELDS -> this::fromFields;
      case DATE_AND_CLOCK -> new CarriedDate();
    };
  }

  private final class CarriedDate implements Function<Row, String> {
    private final boolean wholeHours = parts.get(1).isNumeric();
    private String cell = "";
    private String date = "";

    @Override
    public String apply(Row row) {
      String given = row.cell(column().index());
      String clock = joined(row, 1);
      if (clock.isEmpty()) {
        return given;
      }
      if (!given.isEmpty() && !given.equals(cell)) {
        cell = given;
        date = WrittenDate.at(given).map(WrittenDate::text).orElse(given);
      }
      return date + " " + clock + (wholeHours ? ":00" : "");
    }
  }

  private String joined(Row row, int from) {
    String text = row.cell(parts.get(from).index());
    for (int part = from + 1; part < parts.size(); part++) {
      text = (text + " " + row.cell(parts.get(part).index())).strip();
    }
    return text;
  }

  private String fromFields(Row row) {
    StringBuilder text = new StringBuilder(row.cell(column().index()));
    for (int part = 1; part < parts.size() && !text.isEmpty(); part++) {
      String cell = row.cell(parts.get(part).index());
      text.append("-- ::".charAt(part - 1)).append(cell.length() == 1 ? "0" : "").append(cell);
    }
    return parts.size() == 4 && !text.isEmpty() ? text + ":00" : text.toString();
  }

  private static TimeColumns withSuffixes(Kind kind, List<Column> columns, Column... main) {
    List<Column> parts = new ArrayList<>(List.of(main));
    Column last = main[main.length - 1];
    if (last.sample().contains(":")) {
      columns.stream()
          .skip(last.index() + 1)
          .takeWhile(each -> Clock.isSuffix(each.sample()))
          .forEach(parts::add);
    }
    return new TimeColumns(kind, parts);
  }

  /** Spreadsheets write a plain date with the time 0:00. */
  private static boolean holdsOnlyDates(Column column) {
    return WrittenDate.fills(column.sample())
        && column.samples().stream()
            .allMatch(
                cell ->
                    WrittenDate.at(cell)
                        .flatMap(date -> Clock.afterDate(date.rest(cell)))
                        .map(clock -> clock.ms() == 0)
                        .orElse(true));
  }

  private static boolean hasUnit(Column column) {
    return column.unit(Quantity.DURATION).isPresent();
  }

  private static Optional<Column> first(List<Column> columns, Predicate<Column> wanted) {
    return columns.stream().filter(wanted).findFirst();
  }
}
