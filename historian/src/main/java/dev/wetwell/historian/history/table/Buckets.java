package dev.wetwell.historian.history.table;

import java.util.NavigableMap;
import java.util.TreeMap;

/** The least, mean and most of a value over equal intervals. Samples must come in time order. */
final class Buckets {
  /** What the number did in one of them. */
  static final class Bucket {
    long knownMs;
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;

    /** The first and last time at which the number was known. */
    long from;

    long to;
    private double sum;

    double mean() {
      return Math.max(least, Math.min(most, sum / knownMs));
    }
  }

  private final long origin;
  private final long widthMs;
  private final NavigableMap<Long, Bucket> byStart = new TreeMap<>();
  private long time;
  private double standing = Double.NaN;

  Buckets(long origin, long widthMs) {
    this.origin = origin;
    this.widthMs = widthMs;
    time = origin;
  }

  /** Only those in which the number was ever known. */
  NavigableMap<Long, Bucket> byStart() {
    return byStart;
  }

  /** The value until now stood up to this time, and this one follows; NaN is unknown. */
  void sample(long at, double value) {
    holdUntil(at);
    standing = value;
  }

  /** Takes in a roll-up, which must lie within one bucket. */
  void rollUp(long from, long to, long knownMs, double least, double mean, double most) {
    holdUntil(from);
    if (knownMs > 0) {
      add(from, to, knownMs, least, mean, most);
    }
    time = to;
  }

  void holdUntil(long until) {
    while (time < until && !Double.isNaN(standing)) {
      long to = Math.min(until, start(time) + widthMs);
      add(time, to, to - time, standing, standing, standing);
      time = to;
    }
    time = Math.max(time, until);
  }

  private long start(long at) {
    return origin + Millis.floor(at - origin, widthMs);
  }

  private void add(long from, long to, long knownMs, double least, double mean, double most) {
    Bucket bucket = byStart.computeIfAbsent(start(from), unused -> new Bucket());
    if (bucket.knownMs == 0) {
      bucket.from = from;
    }
    bucket.to = to;
    bucket.knownMs += knownMs;
    bucket.sum += mean * knownMs;
    bucket.least = Math.min(bucket.least, least);
    bucket.most = Math.max(bucket.most, most);
  }
}
