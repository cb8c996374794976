package dev.wetwell.historian.incident;

import com.google.gson.JsonObject;
import dev.wetwell.foundation.file.DamagedFile;
import dev.wetwell.foundation.file.NewerFormat;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A record, opened to be read. Its file is never changed. */
public final class IncidentRecord {
  public static final int LARGEST_RECORD = 4 << 20;

  private static final int VERSION = 1;
  private static final Pattern FIRST_LINE = Pattern.compile("wetwell incident ([1-9]\\d{0,5})\n");
  private static final int LONGEST_FIRST_LINE = 32;

  /** How far a record could be read. There is damage only with {@link RecordEnding#DAMAGED}. */
  public record End(RecordEnding ending, @Nullable String damage) {}

  /** The time that a record covers, in epoch milliseconds. */
  public record Extent(long fromMs, long toMs) {}

  private final String name;
  private final ByteBuffer frames;
  private final RecordHeader header;

  private IncidentRecord(String name, ByteBuffer frames, RecordHeader header) {
    this.name = name;
    this.frames = frames;
    this.header = header;
  }

  /** Fails with {@link DamagedFile} or {@link NewerFormat}, among others. */
  public static IncidentRecord open(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return open(file.toString(), in.readNBytes(2 * LARGEST_RECORD));
    }
  }

  public static IncidentRecord open(String name, byte[] bytes) throws IOException {
    Matcher first = firstLine(bytes);
    if (!first.lookingAt()) {
      throw new IOException(
          name
              + " is not an incident record, or its beginning is damaged: its first line should be \"wetwell incident "
              + VERSION
              + "\". Records are in the data folder's incidents folder; copy them as binary files");
    }
    int version = Integer.parseInt(first.group(1));
    if (version > VERSION) {
      throw new NewerFormat(name, version, VERSION);
    }
    ByteBuffer frames = ByteBuffer.wrap(bytes).position(first.end());
    try {
      RecordFrame frame = RecordFrame.read(frames);
      if (frame == null) {
        throw new IOException("it is cut short before its first scan");
      }
      RecordHeader header = frame.json(RecordHeader.class);
      Objects.requireNonNull(header.zoneId());
      Objects.requireNonNull(header.unitSystem());
      return new IncidentRecord(name, frames, header);
    } catch (IOException | RuntimeException e) {
      throw new DamagedFile(name, why(e));
    }
  }

  public static byte[] firstLine() {
    return ("wetwell incident " + VERSION + "\n").getBytes(StandardCharsets.US_ASCII);
  }

  static boolean isNewer(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      Matcher first = firstLine(in.readNBytes(LONGEST_FIRST_LINE));
      return first.lookingAt() && Integer.parseInt(first.group(1)) > VERSION;
    } catch (IOException unreadable) {
      return false;
    }
  }

  public RecordHeader header() {
    return header;
  }

  public String name() {
    return name;
  }

  /** Hands over the states and the scans in their order. A state comes first. */
  public End read(Consumer<JsonObject> states, Consumer<RecordedScan> scans) {
    ByteBuffer bytes = frames.duplicate();
    int start = bytes.position();
    try {
      for (RecordFrame frame = RecordFrame.read(bytes);
          frame != null;
          frame = RecordFrame.read(bytes)) {
        switch (frame.kind()) {
          case RecordFrame.STATE -> states.accept(frame.json(JsonObject.class));
          case RecordFrame.SCANS -> ScanBatch.read(frame.content(), scans);
          case RecordFrame.ENDING -> {
            if (bytes.hasRemaining()) {
              throw new IOException("something follows its end");
            }
            return new End(frame.json(RecordEnding.class), null);
          }
          default -> throw new IOException("a part is of no known kind");
        }
        start = bytes.position();
      }
      return new End(RecordEnding.UNFINISHED, null);
    } catch (IOException | RuntimeException e) {
      return new End(RecordEnding.DAMAGED, "from byte " + start + ", " + why(e));
    }
  }

  /**
   * The wall times of its first and last scans, from those alone, so damage may go unseen. It has
   * the alarm's time for either that cannot be read.
   */
  public Extent extent() {
    ByteBuffer bytes = frames.duplicate();
    int first = -1;
    int last = -1;
    for (int start = bytes.position(); ; start = bytes.position()) {
      if (RecordFrame.skip(bytes, RecordFrame.SCANS)) {
        first = first < 0 ? start : first;
        last = start;
      } else if (!RecordFrame.skip(bytes, RecordFrame.STATE)) {
        break;
      }
    }
    LongSummaryStatistics scanned = new LongSummaryStatistics();
    for (int start : first < 0 ? List.<Integer>of() : List.of(first, last)) {
      try {
        RecordFrame frame = Objects.requireNonNull(RecordFrame.read(bytes.position(start)));
        ScanBatch.read(frame.content(), scan -> scanned.accept(scan.wallMs()));
      } catch (IOException | RuntimeException damaged) {
        scanned.accept(header.alarmEpochMs());
      }
    }
    return scanned.getCount() == 0
        ? new Extent(header.alarmEpochMs(), header.alarmEpochMs())
        : new Extent(scanned.getMin(), scanned.getMax());
  }

  private static String why(Exception failure) {
    return failure instanceof IOException
        ? String.valueOf(failure.getMessage())
        : "parts are missing, out of order or cannot be understood";
  }

  private static Matcher firstLine(byte[] bytes) {
    return FIRST_LINE.matcher(
        new String(
            bytes, 0, Math.min(bytes.length, LONGEST_FIRST_LINE), StandardCharsets.ISO_8859_1));
  }
}
