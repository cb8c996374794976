package dev.wetwell.hmi.web.records;

import dev.wetwell.foundation.text.Words;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Numbers and times as the records' answers spell them. */
final class JsonNumbers {
  private static final DateTimeFormatter TIME =
      new DateTimeFormatterBuilder().appendInstant(3).toFormatter(Locale.ROOT);

  private JsonNumbers() {}

  static String time(Instant time) {
    return TIME.format(time);
  }

  /** To six decimals; null where it is not known. */
  static @Nullable Double number(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).setScale(6, RoundingMode.HALF_EVEN).doubleValue()
        : null;
  }

  static String key(Enum<?> constant) {
    return Words.lower(constant.name());
  }
}
