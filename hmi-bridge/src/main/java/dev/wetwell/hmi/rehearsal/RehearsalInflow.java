package dev.wetwell.hmi.rehearsal;

import dev.wetwell.controller.history.History;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.hydraulics.routing.Hydrograph;
import dev.wetwell.hydraulics.routing.TimeSpan;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The inflow that a rehearsal routes.
 *
 * @param began when it really came; null for a storm that never did
 * @param gaps where nothing was recorded, and the flow is a straight line
 * @param notes what the engineer should know of it
 */
public record RehearsalInflow(
    String name,
    Hydrograph flow,
    @Nullable Instant began,
    List<TimeSpan> gaps,
    List<String> notes) {
  public static final Duration SHORTEST = Duration.ofMinutes(1);
  public static final Duration LONGEST = Duration.ofDays(7);

  /** Fetched on the rehearsal's own thread, so that only one is ever in memory. */
  @FunctionalInterface
  public interface Source {
    RehearsalInflow fetch() throws BadInput, History.Unavailable;
  }

  /** A triangle that peaks at three eighths of its length, as the NRCS unit hydrograph does. */
  public static RehearsalInflow simpleStorm(double peakM3s, long lengthMs) {
    return new RehearsalInflow(
        "A simple storm",
        new Hydrograph(new long[] {0, lengthMs * 3 / 8, lengthMs}, new double[] {0, peakM3s, 0}),
        null,
        List.of(),
        List.of());
  }
}
