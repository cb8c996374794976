package dev.wetwell.deploy.cli;

import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.time.TimeRange;
import dev.wetwell.foundation.time.TypedTime;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Reads a flag's value as the station file would, and names the flag in any complaint. */
public final class Flags {
  private Flags() {}

  public interface Parser<T> {
    T parse(String text) throws BadInput;
  }

  /** Of --from and --to. An end that is not given is that of all time. */
  public static TimeRange range(@Nullable String from, @Nullable String to, TypedTime typed)
      throws BadInput {
    Instant first = (from == null ? TimeRange.ALL : read("--from", from, typed::read)).from();
    Instant end = (to == null ? TimeRange.ALL : read("--to", to, typed::read)).to();
    if (!first.isBefore(end)) {
      throw new BadInput(
          "--from must come before --to; found from %s up to %s"
              .formatted(
                  first.atZone(typed.zone()).toOffsetDateTime(),
                  end.atZone(typed.zone()).toOffsetDateTime()));
    }
    return new TimeRange(first, end);
  }

  public static <T> T read(String flag, String text, Parser<T> parser) throws BadInput {
    try {
      return parser.parse(text);
    } catch (BadInput problem) {
      throw new BadInput(flag + ": " + problem.getMessage());
    }
  }
}
