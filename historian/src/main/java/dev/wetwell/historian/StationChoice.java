package dev.wetwell.historian;

import dev.wetwell.config.StationFile;
import dev.wetwell.config.StationSource;
import dev.wetwell.config.text.BadInput;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * The station to run: that of the file, or the last good one where the file is broken.
 *
 * @param problems of the file, if it was passed over
 */
record StationChoice(StationFile.Sourced sourced, Optional<String> problems) {

  static StationChoice of(Path file, Optional<StationSource> lastGood) throws BadInput {
    try {
      return new StationChoice(StationFile.loadSourced(file), Optional.empty());
    } catch (BadInput broken) {
      // A name that was never there is a slip of the hand, and must not start the pumps.
      StationSource kept =
          lastGood
              .filter(source -> Files.exists(file) || isNamed(source, file))
              .orElseThrow(() -> broken);
      try {
        return new StationChoice(
            new StationFile.Sourced(StationFile.parse(kept), kept),
            Optional.of(broken.getMessage()));
      } catch (BadInput alsoBroken) {
        throw broken;
      }
    }
  }

  private static boolean isNamed(StationSource source, Path file) {
    return ("/" + source.name()).endsWith("/" + file.getFileName());
  }
}
