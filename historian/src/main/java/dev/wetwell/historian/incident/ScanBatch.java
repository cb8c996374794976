package dev.wetwell.historian.incident;

import dev.wetwell.controller.signal.InputImage;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.controller.signal.Reading;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/** Consecutive scans as bytes, each by how it differs from the one before. */
public final class ScanBatch {
  /** Stored by their place here. */
  private static final List<Quality> QUALITIES =
      List.of(Quality.GOOD, Quality.UNCERTAIN, Quality.BAD);

  private static final int QUALITY = 3;
  private static final int NEW_VALUE = 4;

  /** It was read when the reading in the slot before was: most likely by the same poll. */
  private static final int WITH_NEIGHBOUR = 8;

  private static final int NEW_TIME = 16;
  private static final int MAX_SLOTS = 1 << 16;

  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final long beganMs;
  private RecordedScan last;

  public ScanBatch(RecordedScan first) {
    beganMs = first.image().nowMs();
    put(first.number());
    put(first.image().readings().size());
    put(first.outputs().length);
    last = blank(first.number(), first.image().readings().size(), first.outputs().length);
    add(first);
  }

  public void add(RecordedScan recorded) {
    long nowMs = recorded.image().nowMs();
    long elapsedMs = nowMs - last.image().nowMs();
    put(elapsedMs);
    put(recorded.wallMs() - last.wallMs() - elapsedMs);
    long neighbourMs = nowMs;
    for (int slot = 0; slot < last.image().readings().size(); slot++) {
      Reading reading = recorded.image().readings().get(slot);
      put(reading, last.image().readings().get(slot), neighbourMs);
      neighbourMs = reading.atMs();
    }
    for (int slot = 0; slot < last.outputs().length; slot++) {
      put(change(last.outputs()[slot], recorded.outputs()[slot]));
    }
    byte[] remarks =
        recorded.remarks() == null
            ? new byte[0]
            : IncidentJson.GSON.toJson(recorded.remarks()).getBytes(StandardCharsets.UTF_8);
    put(remarks.length);
    bytes.writeBytes(remarks);
    last = recorded;
  }

  public long beganMs() {
    return beganMs;
  }

  public int size() {
    return bytes.size();
  }

  public byte[] frame() {
    return new RecordFrame(RecordFrame.SCANS, bytes.toByteArray()).sealed();
  }

  static void read(byte[] content, Consumer<RecordedScan> each) {
    ByteBuffer in = ByteBuffer.wrap(content);
    RecordedScan last = blank(take(in), count(in, MAX_SLOTS), count(in, MAX_SLOTS));
    while (in.hasRemaining()) {
      last = next(in, last);
      each.accept(last);
    }
  }

  private static RecordedScan next(ByteBuffer in, RecordedScan last) {
    long elapsedMs = take(in);
    long nowMs = last.image().nowMs() + elapsedMs;
    long wallMs = last.wallMs() + elapsedMs + take(in);
    List<Reading> readings = new ArrayList<>();
    long atMs = nowMs;
    for (Reading was : last.image().readings()) {
      int flags = in.get();
      double value = (flags & NEW_VALUE) == 0 ? was.value() : changed(was.value(), take(in));
      if ((flags & WITH_NEIGHBOUR) == 0) {
        atMs = was.atMs() + ((flags & NEW_TIME) == 0 ? 0 : take(in));
      }
      readings.add(new Reading(value, QUALITIES.get(flags & QUALITY), atMs));
    }
    double[] outputs = new double[last.outputs().length];
    Arrays.setAll(outputs, slot -> changed(last.outputs()[slot], take(in)));
    byte[] json = new byte[count(in, in.remaining())];
    in.get(json);
    RecordedScan.Remarks remarks =
        json.length == 0
            ? null
            : IncidentJson.GSON.fromJson(
                new String(json, StandardCharsets.UTF_8), RecordedScan.Remarks.class);
    return new RecordedScan(
        last.number() + 1, new InputImage(nowMs, readings), wallMs, outputs, remarks);
  }

  private static RecordedScan blank(long firstNumber, int inputs, int outputs) {
    List<Reading> readings = Collections.nCopies(inputs, new Reading(0, Quality.GOOD, 0));
    return new RecordedScan(
        firstNumber - 1, new InputImage(0, readings), 0, new double[outputs], null);
  }

  private void put(Reading reading, Reading was, long neighbourMs) {
    long change = change(was.value(), reading.value());
    int time =
        reading.atMs() == was.atMs()
            ? 0
            : reading.atMs() == neighbourMs ? WITH_NEIGHBOUR : NEW_TIME;
    bytes.write(QUALITIES.indexOf(reading.quality()) | (change == 0 ? 0 : NEW_VALUE) | time);
    if (change != 0) {
      put(change);
    }
    if (time == NEW_TIME) {
      put(reading.atMs() - was.atMs());
    }
  }

  /** Raw counts differ only in a double's high bits, which reversing makes a small number. */
  private static long change(double was, double now) {
    return Long.reverse(Double.doubleToLongBits(was) ^ Double.doubleToLongBits(now));
  }

  private static double changed(double was, long change) {
    return Double.longBitsToDouble(Double.doubleToLongBits(was) ^ Long.reverse(change));
  }

  /** Zigzag, then seven bits to a byte. */
  private void put(long number) {
    long left = (number << 1) ^ (number >> 63);
    for (; (left & ~0x7FL) != 0; left >>>= 7) {
      bytes.write((int) left | 0x80);
    }
    bytes.write((int) left);
  }

  private static long take(ByteBuffer in) {
    long zigzag = 0;
    byte part = -1;
    for (int shift = 0; part < 0; shift += 7) {
      part = in.get();
      zigzag |= (part & 0x7FL) << shift;
    }
    return (zigzag >>> 1) ^ -(zigzag & 1);
  }

  private static int count(ByteBuffer in, int most) {
    return (int) Objects.checkIndex(take(in), most + 1L);
  }
}
