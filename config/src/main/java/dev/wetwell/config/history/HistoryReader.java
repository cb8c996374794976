package dev.wetwell.config.history;

import dev.wetwell.config.yaml.Keys;
import dev.wetwell.config.yaml.Kind;
import dev.wetwell.config.yaml.Section;
import dev.wetwell.config.yaml.Value;
import dev.wetwell.foundation.quantity.Numeral;
import dev.wetwell.foundation.quantity.Quantity;
import dev.wetwell.foundation.text.BadInput;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the {@code history} section. */
public final class HistoryReader {
  private static final long DAY_MS = 86_400_000;

  /** A leap year, so that nothing goes before its time. */
  private static final long YEAR_MS = 366 * DAY_MS;

  private static final Pattern YEARS = Pattern.compile("(?i)(.*?)\\h*(?:y|yrs?|years?)");
  private static final Pattern SIZE = Pattern.compile("(?i)(.*?)\\h*([MG])(i?)B");

  private static final Kind AGE = Kind.like("90 d", "5 years");

  public static final Keys KEYS =
      new Keys()
          .key("keep", AGE, "5 years", "The age at which events, trends and totals go")
          .key("detail", AGE, "90 d", "The age at which samples are thinned to their peaks")
          .key("max_size", Kind.like("2 GB"), "900 MB", "The size at which the oldest go sooner");

  private HistoryReader() {}

  public static HistorySettings read(Value history) {
    Section section = history.section();
    long keepMs = ageMs(section.get("keep"));
    Value detail = section.get("detail");
    long detailMs = ageMs(detail);
    if (detail.isGiven() && detailMs > keepMs && !section.get("keep").isRefused()) {
      detail.refuse("no longer than keep, which is " + keepMs / DAY_MS + " d");
    }
    String size = "a size from 10 MB to 1000 GB, such as 900 MB";
    long maxBytes = section.get("max_size").match(size, HistoryReader::bytes).orElseThrow();
    return new HistorySettings(keepMs, Math.min(keepMs, detailMs), maxBytes);
  }

  private static long ageMs(Value age) {
    return age.match("a time from 1 d to 100 years, such as 90 d or 5 years", HistoryReader::ms)
        .orElseThrow();
  }

  private static Optional<Long> ms(String text) {
    Matcher years = YEARS.matcher(text);
    try {
      return years.matches()
          ? times(years.group(1), YEAR_MS, DAY_MS, 100 * YEAR_MS)
          : Optional.of(Quantity.durationMs(text)).filter(ms -> ms >= DAY_MS);
    } catch (BadInput notATime) {
      return Optional.empty();
    }
  }

  private static Optional<Long> bytes(String text) {
    Matcher size = SIZE.matcher(text);
    if (!size.matches()) {
      return Optional.empty();
    }
    double unit =
        Math.pow(
            size.group(3).isEmpty() ? 1000 : 1024, size.group(2).equalsIgnoreCase("M") ? 2 : 3);
    return times(size.group(1), unit, 1e7, 1e12);
  }

  private static Optional<Long> times(String digits, double unit, double least, double most) {
    return Numeral.withPoint(digits)
        .map(number -> number.doubleValue() * unit)
        .filter(value -> value >= least && value <= most)
        .map(Math::round);
  }
}
