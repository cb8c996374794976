package dev.wetwell.engineering.design;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One rule held against one subject. Texts are in the station's units. The names of its components
 * are the keys of {@code check --json}.
 *
 * @param source the manual, and the place in it
 * @param message a sentence that stands alone; of a skipped rule, it names the missing key
 * @param remedy the change that would pass; null where none is needed
 */
public record Finding(
    String rule,
    String subject,
    Verdict result,
    String source,
    String message,
    @Nullable String required,
    @Nullable String actual,
    @Nullable String remedy) {

  /** A manual's "should" or "preferred" is only a warning. */
  public enum Verdict {
    PASS,
    WARN,
    FAIL,
    SKIPPED;

    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
