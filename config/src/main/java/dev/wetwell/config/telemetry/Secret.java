package dev.wetwell.config.telemetry;

import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.TextFile;
import java.nio.file.Path;

/** Where a password or a token is kept. It holds only the place, so it is safe to print. */
public sealed interface Secret {
  int MAX_LENGTH = 8192;

  /** Reads it anew, so that a change needs no restart. The refusal never quotes it. */
  String read() throws BadInput;

  /** The one line of a file. */
  record InFile(Path file) implements Secret {
    @Override
    public String read() throws BadInput {
      TextFile.refusePipe(file);
      String text = TextFile.read(file, 1).replace("\uFEFF", "");
      return checked(text.strip(), file.toString());
    }
  }

  /** The value of an environment variable. */
  record InEnvironment(String name) implements Secret {
    @Override
    public String read() throws BadInput {
      String place = "the environment variable " + name;
      String text = System.getenv(name);
      if (text == null) {
        throw new BadInput(place + " is not set");
      }
      return checked(text.strip(), place);
    }
  }

  private static String checked(String text, String place) throws BadInput {
    if (text.isEmpty()) {
      throw new BadInput(place + " is empty; expected a secret");
    }
    if (text.length() > MAX_LENGTH || text.chars().anyMatch(Character::isISOControl)) {
      throw new BadInput(
          place
              + ": expected a secret alone, on one line of at most "
              + MAX_LENGTH
              + " characters");
    }
    return text;
  }
}
