package dev.wetwell.hmi.acceptance;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** The real level, while the pumps stay as they are. It keeps only the latest half hour. */
final class LevelStretch {
  static final long MAX_MS = 1_800_000;
  private static final long EVERY_MS = 100;

  /** The level at a time. */
  record Mark(long atMs, double levelM) {}

  private final Deque<Mark> marks = new ArrayDeque<>();
  private final long beganAtMs;

  LevelStretch(long atMs, double levelM) {
    beganAtMs = atMs;
    marks.add(new Mark(atMs, levelM));
  }

  void add(long atMs, double levelM) {
    if (atMs - endMs() >= EVERY_MS) {
      marks.add(new Mark(atMs, levelM));
    }
    while (atMs - marks.getFirst().atMs() > MAX_MS) {
      marks.removeFirst();
    }
  }

  long endMs() {
    return marks.getLast().atMs();
  }

  long lengthMs() {
    return endMs() - beganAtMs;
  }

  /** At most so much of its end, without the surge that follows a start or a stop. */
  List<Mark> settled(long mostMs) {
    long fromMs = Math.max(beganAtMs + Math.min(10_000, lengthMs() / 5), endMs() - mostMs);
    return marks.stream().filter(mark -> mark.atMs() >= fromMs).toList();
  }
}
