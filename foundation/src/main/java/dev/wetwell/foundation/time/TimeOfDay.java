package dev.wetwell.foundation.time;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A time of day. Its hours may run on past 24.
 *
 * @param offsetMs from UTC, where it is given
 */
public record TimeOfDay(long ms, @Nullable Long offsetMs) {
  public static final long HOUR_MS = 3_600_000;
  public static final long DAY_MS = 24 * HOUR_MS;

  private static final String ZONE =
      "(?: *(?:([A-Za-z]{1,4})|(?:UTC|GMT)?([+-])(\\d\\d?)(?::?([0-5]\\d))?)(?: ?\\[[\\w/+-]+])?)?";
  private static final Pattern TIME =
      Pattern.compile(
          "(\\d{1,6})(?:[:h]([0-5]\\d)(?::([0-5]\\d)([.,]\\d{1,9})?)?|(?= *[AaPp]))"
              + "(?: *([AaPp])\\.? ?[Mm]\\.?)?"
              + ZONE);
  private static final Pattern PACKED =
      Pattern.compile("([0-2]\\d)([0-5]\\d)([0-5]\\d)?([.,]\\d{1,9})?([AaPp][Mm])?" + ZONE);

  /** Some names have two meanings. In a file only the step from winter to summer time matters. */
  private static final Map<String, Long> ZONES =
      Stream.of(
              ("Z 0,UTC 0,GMT 0,BST 1,WET 0,WEST 1,CET 1,CEST 2,MEZ 1,MESZ 2,EET 2,EEST 3,AST -4,ADT -3,"
                      + "EST -5,EDT -4,CST -6,CDT -5,MST -7,MDT -6,PST -8,PDT -7,AKST -9,AKDT -8,HST -10,"
                      + "HDT -9,SST -11,GST 10,CHST 10,AWST 8,AEST 10,AEDT 11,NZST 12,NZDT 13")
                  .split(","))
          .map(zone -> zone.split(" "))
          .collect(Collectors.toMap(zone -> zone[0], zone -> Long.parseLong(zone[1]) * HOUR_MS));

  public static Optional<TimeOfDay> read(String text) {
    return read(TIME.matcher(text));
  }

  /** What follows a date: nothing is midnight, and 0800 is a time. */
  static Optional<TimeOfDay> afterDate(String rest) {
    int start = 0;
    while (start < rest.length() && "T ,_:.@".indexOf(rest.charAt(start)) >= 0) {
      start++;
    }
    String text = rest.substring(rest.startsWith("at ", start) ? start + 3 : start);
    if (text.isEmpty()) {
      return Optional.of(new TimeOfDay(0, null));
    }
    return read(text).or(() -> read(PACKED.matcher(text)));
  }

  /** Whether it can follow a time, as "PM" and "EST" do. */
  public static boolean isSuffix(String word) {
    return !word.isEmpty()
        && Character.isLetter(word.charAt(0))
        && read("1:00 " + word).isPresent();
  }

  /** As in 26:05:00.250. */
  public static String write(long ms) {
    return ms / HOUR_MS
        + ":"
        + padded(ms / 60_000 % 60, 100)
        + ":"
        + padded(ms / 1000 % 60, 100)
        + (ms % 1000 == 0 ? "" : "." + padded(ms % 1000, 1000));
  }

  private static String padded(long number, int below) {
    return Long.toString(below + number).substring(1);
  }

  private static Optional<TimeOfDay> read(Matcher parts) {
    if (!parts.matches()) {
      return Optional.empty();
    }
    long hours = number(parts.group(1));
    String half = parts.group(5);
    if (half != null) {
      if (hours > 12) {
        return Optional.empty();
      }
      hours = hours % 12 + (Character.toLowerCase(half.charAt(0)) == 'p' ? 12 : 0);
    } else if (parts.group(2) == null) {
      return Optional.empty();
    }
    long ms = hours * HOUR_MS + number(parts.group(2)) * 60_000 + number(parts.group(3)) * 1000;
    if (parts.group(4) != null) {
      ms += (number((parts.group(4) + "000").substring(1, 5)) + 5) / 10;
    }
    if (parts.group(6) != null) {
      Long offsetMs = ZONES.get(parts.group(6).toUpperCase(Locale.ROOT));
      return offsetMs == null ? Optional.empty() : Optional.of(new TimeOfDay(ms, offsetMs));
    }
    if (parts.group(7) == null) {
      return Optional.of(new TimeOfDay(ms, null));
    }
    long offsetMs = number(parts.group(8)) * HOUR_MS + number(parts.group(9)) * 60_000;
    return offsetMs > 14 * HOUR_MS
        ? Optional.empty()
        : Optional.of(new TimeOfDay(ms, parts.group(7).equals("-") ? -offsetMs : offsetMs));
  }

  private static long number(@Nullable String digits) {
    return digits == null ? 0 : Long.parseLong(digits);
  }
}
