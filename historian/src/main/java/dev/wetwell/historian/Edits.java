package dev.wetwell.historian;

import dev.wetwell.config.StationSource;
import java.util.ArrayList;
import java.util.LinkedList;
import java.util.List;

/** Says where a station file was edited. It quotes no line, since one may hold a secret. */
final class Edits {
  private static final int MOST_LINES = 20;

  private Edits() {}

  static String between(StationSource before, StationSource after) {
    List<String> lines = after.text().lines().toList();
    List<String> left = new LinkedList<>(before.text().lines().toList());
    List<String> fresh = new ArrayList<>();
    for (int index = 0; index < lines.size(); index++) {
      if (!left.remove(lines.get(index))) {
        fresh.add(Integer.toString(index + 1));
      }
    }
    if (fresh.isEmpty()) {
      return before.profiles().equals(after.profiles())
          ? "lines were removed or moved"
          : "a device profile differs";
    }
    return fresh.size() > MOST_LINES
        ? fresh.size() + " lines are new"
        : "see line " + String.join(", ", fresh);
  }
}
