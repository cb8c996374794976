package dev.wetwell.deploy.cli;

import dev.wetwell.foundation.text.BadInput;

/** Reads a flag's value as the station file would, and names the flag in any complaint. */
public final class Flags {
  private Flags() {}

  public interface Parser<T> {
    T parse(String text) throws BadInput;
  }

  public static <T> T read(String flag, String text, Parser<T> parser) throws BadInput {
    try {
      return parser.parse(text);
    } catch (BadInput problem) {
      throw new BadInput(flag + ": " + problem.getMessage());
    }
  }
}
