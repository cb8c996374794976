package dev.wetwell.controller.service;

import java.util.ArrayList;
import java.util.List;

/** After how much a task falls due, whichever comes first. A limit of 0 does not count. */
public record Interval(long runHours, long starts, long days) {

  public boolean needsAPump() {
    return runHours > 0 || starts > 0;
  }

  public boolean isNone() {
    return !needsAPump() && days == 0;
  }

  /** As in "2000 run hours or 365 days". */
  public String words() {
    List<String> limits = new ArrayList<>();
    if (runHours > 0) {
      limits.add(counted(runHours, "run hour"));
    }
    if (starts > 0) {
      limits.add(counted(starts, "start"));
    }
    if (days > 0) {
      limits.add(counted(days, "day"));
    }
    return String.join(" or ", limits);
  }

  public static String counted(long count, String thing) {
    return count + " " + thing + (count == 1 ? "" : "s");
  }
}
