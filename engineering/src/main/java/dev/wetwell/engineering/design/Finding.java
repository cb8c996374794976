package dev.wetwell.engineering.design;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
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

  /** In a message, what follows this is the command that repeats the trial. */
  public static final String REPEAT = " To repeat it: ";

  public String title() {
    return rule + ", " + subject;
  }

  /** The message without its command. */
  public String summary() {
    return message.split(REPEAT, 2)[0];
  }

  /** The command that repeats the trial, if there was one. */
  public Optional<String> command() {
    return Stream.of(message.split(REPEAT, 2)).skip(1).findFirst();
  }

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
