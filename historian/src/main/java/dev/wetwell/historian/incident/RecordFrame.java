package dev.wetwell.historian.incident;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/**
 * One part of a record: its kind, length and checksum, a checksum of those, then its content,
 * deflated. A record only ever grows by whole frames, so a cut costs just the last.
 */
@SuppressWarnings("ArrayRecordComponent") // Only passed on: never compared or changed.
public record RecordFrame(byte kind, byte[] content) {
  public static final byte HEADER = 'H';
  public static final byte STATE = 'S';
  public static final byte SCANS = 'B';
  public static final byte ENDING = 'E';

  private static final int HEAD_BYTES = 13;
  private static final int LARGEST_CONTENT = 8 << 20;

  /** A power cut can leave a file longer than what reached it. No frame ends in so many zeros. */
  private static final int UNWRITTEN_ZEROS = 8;

  public static byte[] ofJson(byte kind, Object content) {
    return new RecordFrame(kind, IncidentJson.GSON.toJson(content).getBytes(StandardCharsets.UTF_8))
        .sealed();
  }

  /** The next frame, or null if the bytes end before it does. */
  public static @Nullable RecordFrame read(ByteBuffer bytes) throws IOException {
    if (bytes.remaining() < HEAD_BYTES) {
      return null;
    }
    int start = bytes.position();
    byte kind = bytes.get();
    int length = bytes.getInt();
    int checksum = bytes.getInt();
    if (bytes.getInt() == checksum(bytes.slice(start, HEAD_BYTES - Integer.BYTES))) {
      if (length > bytes.remaining()) {
        return null;
      }
      byte[] body = new byte[length];
      bytes.get(body);
      if (checksum == checksum(ByteBuffer.wrap(body))) {
        return new RecordFrame(kind, inflated(body));
      }
    }
    if (IntStream.rangeClosed(1, UNWRITTEN_ZEROS)
        .allMatch(back -> bytes.get(bytes.limit() - back) == 0)) {
      return null;
    }
    throw new IOException("a checksum is wrong");
  }

  /** Passes over a whole frame of this kind, unread and unchecked. False if the next is no such. */
  static boolean skip(ByteBuffer bytes, byte kind) {
    int start = bytes.position();
    if (bytes.remaining() < HEAD_BYTES || bytes.get(start) != kind) {
      return false;
    }
    int length = bytes.getInt(start + 1);
    if (length < 0 || length > bytes.remaining() - HEAD_BYTES) {
      return false;
    }
    bytes.position(start + HEAD_BYTES + length);
    return true;
  }

  public byte[] sealed() {
    ByteArrayOutputStream deflated = new ByteArrayOutputStream();
    try (DeflaterOutputStream out = new DeflaterOutputStream(deflated)) {
      out.write(content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    byte[] body = deflated.toByteArray();
    ByteBuffer frame = ByteBuffer.allocate(HEAD_BYTES + body.length);
    frame.put(kind).putInt(body.length).putInt(checksum(ByteBuffer.wrap(body)));
    return frame.putInt(checksum(frame.slice(0, frame.position()))).put(body).array();
  }

  public <T> T json(Class<T> type) {
    return Objects.requireNonNull(
        IncidentJson.GSON.fromJson(new String(content, StandardCharsets.UTF_8), type));
  }

  private static byte[] inflated(byte[] body) throws IOException {
    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(body))) {
      byte[] content = in.readNBytes(LARGEST_CONTENT);
      if (in.read() >= 0) {
        throw new IOException("a part is larger than any that Wetwell writes");
      }
      return content;
    }
  }

  private static int checksum(ByteBuffer bytes) {
    CRC32C crc = new CRC32C();
    crc.update(bytes);
    return (int) crc.getValue();
  }
}
