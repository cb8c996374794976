package dev.wetwell.engineering.inflow.time;

import dev.wetwell.foundation.text.Words;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The date at the start of a cell.
 *
 * @param text the part of the cell that it takes up
 * @param needsOrder whether its numbers are as written; if not they are year, month and day
 */
public record WrittenDate(String text, int first, int second, int third, boolean needsOrder) {
  private static final String WEEKDAY = "(?i)(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? +)?";
  private static final String DAY = "(?<day>\\d\\d?)(?:st|nd|rd|th)?";
  private static final String MONTH = "(?<month>\\p{L}{3,10})";
  private static final String YEAR = "(?<year>\\d{4}(?!\\d)|\\d\\d(?![\\d:]))";
  private static final Pattern NUMBERS =
      Pattern.compile(WEEKDAY + "(\\d{4}|\\d\\d?)([-/.]) ?(\\d\\d?)\\2 ?(\\d{4}|\\d\\d?)(?!\\d)");
  private static final Pattern PACKED =
      Pattern.compile("((?:19|20)\\d\\d)(0[1-9]|1[0-2])([0-3]\\d)(?=[T _]\\d|\\d{4}$|\\d{6}$|$)");
  private static final List<Pattern> NAMED =
      List.of(
          Pattern.compile(WEEKDAY + "(?<year>\\d{4})[-/. ]+" + MONTH + "[-/. ]+" + DAY + "(?!\\d)"),
          Pattern.compile(WEEKDAY + DAY + "[-/. ]*" + MONTH + "[-/., ]*" + YEAR),
          Pattern.compile(WEEKDAY + MONTH + "[-/. ]*" + DAY + "[-/, ]+" + YEAR));
  private static final List<String> OTHER_LANGUAGES = List.of("de", "fr", "es", "it", "nl", "pt");

  /** Two-digit years from this one on are of the 1900s, as in POSIX. */
  private static final int FIRST_SHORT_YEAR = 69;

  public static Optional<WrittenDate> at(String cell) {
    Matcher numbers = NUMBERS.matcher(cell);
    if (numbers.lookingAt()) {
      return Optional.of(
          new WrittenDate(
              numbers.group(),
              Integer.parseInt(numbers.group(1)),
              Integer.parseInt(numbers.group(3)),
              Integer.parseInt(numbers.group(4)),
              numbers.group(1).length() < 4));
    }
    Matcher packed = PACKED.matcher(cell);
    if (packed.lookingAt()) {
      int month = Integer.parseInt(packed.group(2));
      return Optional.of(settled(packed.group(), packed.group(1), month, packed.group(3)));
    }
    for (Pattern form : NAMED) {
      Matcher named = form.matcher(cell);
      if (named.lookingAt()) {
        return monthCalled(named.group("month"))
            .map(
                month ->
                    settled(
                        named.group(), named.group("year"), month.getValue(), named.group("day")));
      }
    }
    return Optional.empty();
  }

  /** Whether the cell is a date, with or without a time of day. */
  public static boolean fills(String cell) {
    return at(cell).flatMap(date -> TimeOfDay.afterDate(date.rest(cell))).isPresent();
  }

  /** What follows the date in its cell. */
  public String rest(String cell) {
    return cell.substring(text.length());
  }

  /** Empty where there is no such day. */
  public Optional<LocalDate> read(DateOrder order) {
    return switch (needsOrder ? order : DateOrder.YMD) {
      case DMY -> day(third, second, first);
      case MDY -> day(third, first, second);
      case YMD -> day(first, second, third);
    };
  }

  private static WrittenDate settled(String text, String year, int month, String day) {
    return new WrittenDate(text, Integer.parseInt(year), month, Integer.parseInt(day), false);
  }

  private static Optional<LocalDate> day(int year, int month, int day) {
    int century = year >= 100 ? 0 : year >= FIRST_SHORT_YEAR ? 1900 : 2000;
    try {
      return Optional.of(LocalDate.of(century + year, month, day));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  private static Optional<Month> monthCalled(String word) {
    String start = Words.lower(word);
    for (Month month : Month.values()) {
      if (Words.lower(month.name()).startsWith(start)) {
        return Optional.of(month);
      }
    }
    List<Month> fitting =
        Arrays.stream(Month.values()).filter(month -> isCalledAbroad(month, start)).toList();
    return fitting.size() == 1 ? Optional.of(fitting.get(0)) : Optional.empty();
  }

  private static boolean isCalledAbroad(Month month, String start) {
    return OTHER_LANGUAGES.stream()
        .map(language -> month.getDisplayName(TextStyle.FULL, Locale.forLanguageTag(language)))
        .anyMatch(name -> Words.lower(name).startsWith(start));
  }
}
