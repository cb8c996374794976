package dev.wetwell.engineering.swmm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Finds rows by one of their words. A map of names would take more memory than the rows do. */
final class RowIndex {
  private final List<SwmmRow> rows;
  private final int word;

  /** The hash of a row's word above its place in the list, sorted. */
  private final long[] entries;

  RowIndex(List<SwmmRow> rows, int word) {
    this.rows = rows;
    this.word = word;
    entries = new long[rows.size()];
    Arrays.setAll(entries, place -> entry(rows.get(place).key(word), place));
    Arrays.sort(entries);
  }

  /** In the order of the list. The key is in lower case. */
  List<SwmmRow> all(String key) {
    List<SwmmRow> found = new ArrayList<>();
    for (int at = firstFrom(key, 0), end = firstFrom(key, rows.size()); at < end; at++) {
      fitting(at, key).ifPresent(found::add);
    }
    return found;
  }

  Optional<SwmmRow> last(String key) {
    for (int at = firstFrom(key, rows.size()) - 1, first = firstFrom(key, 0); at >= first; at--) {
      Optional<SwmmRow> row = fitting(at, key);
      if (row.isPresent()) {
        return row;
      }
    }
    return Optional.empty();
  }

  private Optional<SwmmRow> fitting(int at, String key) {
    return Optional.of(rows.get((int) entries[at])).filter(row -> row.key(word).equals(key));
  }

  private int firstFrom(String key, int place) {
    int at = Arrays.binarySearch(entries, entry(key, place));
    return at < 0 ? -at - 1 : at;
  }

  private static long entry(String key, int place) {
    return (long) key.hashCode() << 32 | place;
  }
}
