package dev.wetwell.hydraulics.routing;

/** A part of an inflow record. Both times count from its first row. */
public record Span(long fromMs, long untilMs) {
  public static Span of(Hydrograph record) {
    return new Span(0, record.durationMs());
  }

  public long lengthMs() {
    return untilMs - fromMs;
  }

  public boolean holds(long atMs) {
    return atMs >= fromMs && atMs <= untilMs;
  }
}
