package dev.wetwell.hmi.web.records;

import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.Words;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** A request's query parameters. One that is unknown, repeated or unreadable is refused by name. */
final class QueryParameters {
  private static final Instant EARLIEST = Instant.parse("1900-01-01T00:00:00Z");
  private static final Instant LATEST = Instant.parse("9999-01-01T00:00:00Z");

  /** Includes its start and excludes its end. */
  record Range(Instant from, Instant to) {
    static final Range ALL = new Range(EARLIEST, LATEST);

    static Range of(Instant from, Instant to) throws BadInput {
      if (!from.isBefore(to)) {
        throw new BadInput("from must come before to; found from " + from + " up to " + to);
      }
      return new Range(from, to);
    }
  }

  private final Map<String, List<String>> given;
  private final ZoneId zone;

  QueryParameters(Map<String, List<String>> given, ZoneId zone, String... known) throws BadInput {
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
    String text = text(name).orElse(null);
    try {
      return text == null
          ? Optional.empty()
          : Optional.of(LocalDate.ofInstant(checked(start(LocalDate.parse(text))), zone));
    } catch (DateTimeException e) {
      throw refused(name, String.valueOf(text), "a date such as 2026-01-31");
    }
  }

  /** A date stands for its beginning in the station's zone. */
  Optional<Instant> from() throws BadInput {
    return time("from", 0);
  }

  /** A date is included whole. */
  Optional<Instant> to() throws BadInput {
    return time("to", 1);
  }

  private Optional<Instant> time(String name, int daysAfterADate) throws BadInput {
    String text = text(name).orElse(null);
    if (text == null) {
      return Optional.empty();
    }
    try {
      // The plus of an offset arrives as a space unless it was escaped.
      return Optional.of(
          checked(
              text.contains("T")
                  ? OffsetDateTime.parse(text.replace(' ', '+')).toInstant()
                  : start(LocalDate.parse(text).plusDays(daysAfterADate))));
    } catch (DateTimeException e) {
      throw refused(
          name, text, "a date such as 2026-01-31, or a time such as 2026-01-31T08:00:00Z");
    }
  }

  private Instant start(LocalDate day) {
    return day.atStartOfDay(zone).toInstant();
  }

  private static Instant checked(Instant time) {
    if (time.isBefore(EARLIEST) || time.isAfter(LATEST)) {
      throw new DateTimeException("out of range");
    }
    return time;
  }

  private static BadInput refused(String name, String text, String expected) {
    return new BadInput(name + ": found " + Words.quoted(text) + "; expected " + expected);
  }
}
