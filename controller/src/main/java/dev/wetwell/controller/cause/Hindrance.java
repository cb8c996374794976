package dev.wetwell.controller.cause;

import dev.wetwell.controller.cause.LikelyCause.Kind;
import java.util.List;

/**
 * One thing that kept the pumps from the water.
 *
 * @param pump the id of the one pump that it is about, or empty
 * @param name as a cause: "a failure of the mains", or what follows the pump's id: "being left Off"
 * @param began a sentence, in which {@link #PUMPS} stands for those that it held up
 * @param ended a sentence; empty where there is nothing to tell
 */
record Hindrance(Kind kind, String pump, String name, String began, String ended) {
  static final String PUMPS = "{pumps}";

  Hindrance(Kind kind, String name, String began, String ended) {
    this(kind, "", name, began, ended);
  }

  /** As in "P1, P2 and P3". */
  static String listed(List<String> all) {
    int last = all.size() - 1;
    return last < 1
        ? String.join("", all)
        : String.join(", ", all.subList(0, last)) + " and " + all.get(last);
  }
}
