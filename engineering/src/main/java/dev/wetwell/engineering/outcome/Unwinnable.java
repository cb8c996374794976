package dev.wetwell.engineering.outcome;

import java.util.Locale;

/** The cases that no control can win. The rules excuse these and nothing else. */
public enum Unwinnable {
  NO_POWER("The motors have no power."),
  IO_LOST("The I/O that switches the pumps does not answer."),
  FORBIDDEN("A permissive or a switch at Off holds a pump."),
  CAPACITY("More comes in than the remaining pumps can lift within the station's limits."),
  HARD_WIRED_RUN("A welded contactor or a switch at Hand keeps a motor running."),
  NO_LEVEL("No instrument shows the level, and it cannot be reckoned from a known, steady inflow."),
  FALSE_LEVEL("Every working instrument is wrong in the same way, or none reaches high water."),
  RESPONSE_TIME(
      "It is over within the time that the station needs to find the fault and switch pumps.");

  private final String words;

  Unwinnable(String words) {
    this.words = words;
  }

  public String words() {
    return words;
  }

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
