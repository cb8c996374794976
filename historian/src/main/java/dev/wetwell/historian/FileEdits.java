package dev.wetwell.historian;

import dev.wetwell.config.station.StationSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Says where a station file was edited. It quotes no line, since one may hold a secret. */
final class FileEdits {
  private static final int MAX_LINES = 20;

  private FileEdits() {}

  static String between(StationSource before, StationSource after) {
    List<String> lines = after.text().lines().toList();
    Map<String, Integer> left = new HashMap<>();
    before.text().lines().forEach(line -> left.merge(line, 1, Integer::sum));
    List<String> fresh = new ArrayList<>();
    for (int index = 0; index < lines.size(); index++) {
      if (left.merge(lines.get(index), -1, Integer::sum) < 0) {
        fresh.add(Integer.toString(index + 1));
      }
    }
    if (fresh.isEmpty()) {
      return before.profiles().equals(after.profiles())
          ? "lines were removed or moved"
          : "a device profile differs";
    }
    return fresh.size() > MAX_LINES
        ? fresh.size() + " lines are new"
        : "see line " + String.join(", ", fresh);
  }
}
