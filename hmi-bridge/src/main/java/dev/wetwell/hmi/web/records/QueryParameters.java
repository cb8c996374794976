package dev.wetwell.hmi.web.records;

import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.Words;
import dev.wetwell.foundation.time.TimeRange;
import dev.wetwell.foundation.time.TypedTime;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.Stream;

/** A request's query parameters. One that is unknown, repeated or unreadable is refused by name. */
public final class QueryParameters {
  private final Map<String, List<String>> given;
  private final ZoneId zone;

  public QueryParameters(Map<String, List<String>> given, ZoneId zone, String... known)
      throws BadInput {
    this.given = given;
    this.zone = zone;
    for (Map.Entry<String, List<String>> parameter : given.entrySet()) {
      if (!List.of(known).contains(parameter.getKey())) {
        throw new BadInput(
            "There is no parameter "
                + Words.quoted(parameter.getKey())
                + "; expected "
                + Words.either(List.of(known)));
      }
      if (parameter.getValue().size() > 1) {
        throw new BadInput(parameter.getKey() + " is given twice; give a list with commas");
      }
    }
  }

  Optional<String> text(String name) {
    return given.getOrDefault(name, List.of()).stream()
        .map(String::strip)
        .filter(text -> !text.isEmpty())
        .findFirst();
  }

  List<String> list(String name) {
    return Stream.of(text(name).orElse("").split(",", -1))
        .map(String::strip)
        .filter(item -> !item.isEmpty())
        .distinct()
        .toList();
  }

  OptionalLong whole(String name, long least, long most) throws BadInput {
    String text = text(name).orElse(null);
    if (text == null) {
      return OptionalLong.empty();
    }
    if (!text.matches("[0-9]{1,18}")
        || Long.parseLong(text) < least
        || Long.parseLong(text) > most) {
      throw refused(name, text, "a whole number from " + least + " to " + most);
    }
    return OptionalLong.of(Long.parseLong(text));
  }

  Optional<LocalDate> day(String name) throws BadInput {
    return time(name, false, TimeRange::from).map(start -> LocalDate.ofInstant(start, zone));
  }

  static TimeRange range(Instant from, Instant to) throws BadInput {
    if (!from.isBefore(to)) {
      throw new BadInput("from must come before to; found from " + from + " up to " + to);
    }
    return new TimeRange(from, to);
  }

  /** A date stands for its beginning in the station's zone. */
  public Optional<Instant> from() throws BadInput {
    return time("from", true, TimeRange::from);
  }

  /** A date is included whole. */
  Optional<Instant> to() throws BadInput {
    return time("to", true, TimeRange::to);
  }

  private Optional<Instant> time(String name, boolean mayBeTime, Function<TimeRange, Instant> end)
      throws BadInput {
    String text = text(name).orElse(null);
    if (text == null) {
      return Optional.empty();
    }
    try {
      // The plus of an offset arrives as a space unless it was escaped.
      Instant time = end.apply(TypedTime.iso(text.replace(' ', '+'), zone));
      if (time.isBefore(TimeRange.ALL.from())
          || time.isAfter(TimeRange.ALL.to())
          || (!mayBeTime && text.contains("T"))) {
        throw new DateTimeException(text);
      }
      return Optional.of(time);
    } catch (DateTimeException e) {
      throw refused(
          name,
          text,
          "a date such as 2026-01-31"
              + (mayBeTime ? ", or a time such as 2026-01-31T08:00:00Z" : ""));
    }
  }

  private static BadInput refused(String name, String text, String expected) {
    return new BadInput(name + ": found " + Words.quoted(text) + "; expected " + expected);
  }
}
