package dev.wetwell.hydraulics.routing;

/** A part of an inflow record. Both times count from its first row. */
public record TimeSpan(long fromMs, long untilMs) {
  public static TimeSpan of(Hydrograph record) {
    return new TimeSpan(0, record.durationMs());
  }

  public long lengthMs() {
    return untilMs - fromMs;
  }

  public boolean holds(long atMs) {
    return atMs >= fromMs && atMs <= untilMs;
  }
}
