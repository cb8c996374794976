package dev.wetwell.hmi.broker;

import dev.wetwell.config.telemetry.Deadbands;
import dev.wetwell.controller.owner.Owner;
import dev.wetwell.controller.point.Point;
import dev.wetwell.hmi.sample.Sample;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Which points are due to be published. It compares with the last value sent and queues nothing, so
 * a slow broker costs no memory and always ends up with the latest value.
 *
 * <p>A move within the deadband costs one credit, and a point earns credits while it is not sent.
 * So a value that is changed on a bench is seen exactly, while one that moves all day costs little.
 */
public final class ChangeFilter {
  /** Reading every point more often than this would cost more than the scan itself. */
  public static final long LOOK_MS = 400;

  static final long SETTLE_MS = 15 * 60_000;
  static final long COUNTDOWN_MS = 60_000;
  private static final long STEADY_MS = 1000;
  private static final long CREDIT_MS = 30 * 60_000;
  private static final double MAX_CREDIT = 60;

  /** Credit that only a value which has come to rest may spend. */
  private static final double RESERVE = 20;

  /** Setpoints, and the levels in force, have no deadband. */
  private static final Set<Owner.Kind> EXACT =
      Set.of(Owner.Kind.STAGE, Owner.Kind.CONTROL, Owner.Kind.PROFILE);

  private static final Pattern MEASURE =
      Pattern.compile("(?:(?<![\\w.])-?\\d[\\d.,]*+ ?(?:ms|s|min|h|d|mm|m|ft|in|A|%)(?!\\w) ?)+");

  private static final class Track {
    Sample sent;
    long sentAtMs;
    double credit = MAX_CREDIT;
    @Nullable Object seen;
    long seenSinceMs;

    Track(Sample sent, long atMs) {
      this.sent = sent;
      sentAtMs = atMs;
    }
  }

  private final Deadbands deadbands;
  private final Map<String, Track> tracks = new HashMap<>();

  public ChangeFilter(Deadbands deadbands) {
    this.deadbands = deadbands;
  }

  /** The samples to send now: the urgent first, then those that were sent longest ago. */
  public List<Sample> due(List<Sample> samples, long nowMs) {
    return samples.stream()
        .filter(sample -> isUrgent(sample) || isPacedAndDue(sample, nowMs))
        .sorted(
            Comparator.comparing((Sample sample) -> !isUrgent(sample))
                .thenComparingLong(this::sentAtMs))
        .toList();
  }

  public void sent(Sample sample, long nowMs) {
    Track track = tracks.computeIfAbsent(sample.point().id(), id -> new Track(sample, nowMs));
    double saved = (nowMs - track.sentAtMs) / (double) CREDIT_MS;
    double spent = isWithinDeadband(sample, track.sent) ? 1 : 0;
    track.credit = Math.max(0, Math.min(MAX_CREDIT, track.credit + saved) - spent);
    track.sent = sample;
    track.sentAtMs = nowMs;
  }

  /** Whether each of these has been sent at least once. */
  public boolean covers(List<Point> points) {
    return points.stream().allMatch(point -> tracks.containsKey(point.id()));
  }

  private boolean isUrgent(Sample sample) {
    Track track = tracks.get(sample.point().id());
    if (track == null || track.sent.quality() != sample.quality()) {
      return true;
    }
    return switch (sample.point().type()) {
      case BOOLEAN, INTEGER -> !Objects.equals(sample.value(), track.sent.value());
      case NUMBER, TEXT -> false;
    };
  }

  private boolean isPacedAndDue(Sample sample, long nowMs) {
    Track track = Objects.requireNonNull(tracks.get(sample.point().id()));
    if (!Objects.equals(sample.value(), track.seen)) {
      track.seen = sample.value();
      track.seenSinceMs = nowMs;
    }
    long ageMs = nowMs - track.sentAtMs;
    if (Objects.equals(sample.value(), track.sent.value()) || ageMs < deadbands.intervalMs()) {
      return false;
    }
    if (sample.value() instanceof String text && track.sent.value() instanceof String before) {
      return ageMs >= COUNTDOWN_MS || !wording(text).equals(wording(before));
    }
    boolean steady = nowMs - track.seenSinceMs >= STEADY_MS;
    return !isWithinDeadband(sample, track.sent)
        || ageMs >= SETTLE_MS
        || (ageMs >= STEADY_MS && track.credit >= 1 + (steady ? 0 : RESERVE));
  }

  private boolean isWithinDeadband(Sample sample, Sample before) {
    return sample.value() instanceof Double now
        && before.value() instanceof Double then
        && Math.abs(now - then) < deadband(sample.point(), then);
  }

  private double deadband(Point point, double value) {
    Double own = deadbands.byPoint().get(point.id());
    if (own != null) {
      return own;
    }
    if (EXACT.contains(point.owner().kind())) {
      return 0;
    }
    Point.Range range = point.range();
    return deadbands.share() * (range == null ? Math.abs(value) : range.high() - range.low());
  }

  private long sentAtMs(Sample sample) {
    Track track = tracks.get(sample.point().id());
    return track == null ? Long.MIN_VALUE : track.sentAtMs;
  }

  /** A sentence without its countdowns and readings. */
  private static String wording(String text) {
    return MEASURE.matcher(text).replaceAll("#");
  }
}
