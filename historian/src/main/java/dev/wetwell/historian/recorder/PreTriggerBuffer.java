package dev.wetwell.historian.recorder;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;

/** The frames of the last minutes, in stretches that each begin with a state. */
final class PreTriggerBuffer {
  static final long BEFORE_MS = 10 * 60_000;
  static final int MAX_BYTES = 1 << 20;

  private static final long STRETCH_MS = 60_000;
  private static final int STRETCH_BYTES = MAX_BYTES / 8;

  private static final class Stretch {
    final List<byte[]> frames = new ArrayList<>();
    final long beganMs;
    int bytes;

    Stretch(long beganMs) {
      this.beganMs = beganMs;
    }
  }

  private final List<Stretch> stretches = new ArrayList<>();

  boolean wantsState(long nowMs) {
    return stretches.isEmpty()
        || nowMs - newest().beganMs >= STRETCH_MS
        || newest().bytes >= STRETCH_BYTES;
  }

  void beginStretch(long nowMs) {
    stretches.add(new Stretch(nowMs));
    while (stretches.size() > 1
        && (nowMs - stretches.get(1).beganMs >= BEFORE_MS || bytes() > MAX_BYTES - STRETCH_BYTES)) {
      stretches.remove(0);
    }
  }

  void add(byte[] frame) {
    newest().frames.add(frame);
    newest().bytes += frame.length;
  }

  void writeTo(ByteArrayOutputStream out) {
    stretches.forEach(stretch -> stretch.frames.forEach(out::writeBytes));
  }

  void forget() {
    stretches.clear();
  }

  int bytes() {
    return stretches.stream().mapToInt(stretch -> stretch.bytes).sum();
  }

  private Stretch newest() {
    return stretches.get(stretches.size() - 1);
  }
}
