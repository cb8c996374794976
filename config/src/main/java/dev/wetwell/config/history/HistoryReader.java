package dev.wetwell.config.history;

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

  private HistoryReader() {}

  public static HistorySettings read(Value history) {
    Section section = history.section("keep", "detail", "max_size");
    HistorySettings usual = HistorySettings.DEFAULT;
    long keepMs = ageMs(section.get("keep"), usual.keepMs());
    long detailMs = ageMs(section.get("detail"), Math.min(keepMs, usual.detailMs()));
    if (detailMs > keepMs && !section.get("keep").isRefused()) {
      section.get("detail").refuse("no longer than keep, which is " + keepMs / DAY_MS + " d");
    }
    Value size = section.get("max_size");
    long mostBytes =
        size.isGiven()
            ? size.match("a size from 10 MB to 1000 GB, such as 900 MB", HistoryReader::bytes)
                .orElse(usual.mostBytes())
            : usual.mostBytes();
    return new HistorySettings(keepMs, detailMs, mostBytes);
  }

  private static long ageMs(Value age, long fallbackMs) {
    return age.isGiven()
        ? age.match("a time from 1 d to 100 years, such as 90 d or 5 years", HistoryReader::ms)
            .orElse(fallbackMs)
        : fallbackMs;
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
