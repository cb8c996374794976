package dev.wetwell.controller.signal;

import java.util.ArrayList;
import java.util.List;

/** Changes to the immutable lists that hold the state. */
public final class Lists {
  private Lists() {}

  /** The list with one item replaced. Most scans change nothing, and then nothing is copied. */
  public static <T> List<T> with(List<T> list, int index, T item) {
    if (list.get(index) == item) {
      return list;
    }
    return replaced(list, index, item);
  }

  /**
   * The list with an item added at its end, less the oldest if it would hold more than the most.
   */
  public static <T> List<T> withLatest(List<T> list, T item, int most) {
    List<T> latest = new ArrayList<>(most);
    for (int index = Math.max(0, list.size() + 1 - most); index < list.size(); index++) {
      latest.add(list.get(index));
    }
    latest.add(item);
    return List.copyOf(latest);
  }

  private static <T> List<T> replaced(List<T> list, int index, T item) {
    List<T> changed = new ArrayList<>(list);
    changed.set(index, item);
    return List.copyOf(changed);
  }
}
