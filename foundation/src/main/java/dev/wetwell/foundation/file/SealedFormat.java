package dev.wetwell.foundation.file;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;

/**
 * A small file with a checksum: the line {@code wetwell KIND VERSION LENGTH CRC32C}, then that many
 * bytes of JSON. The checksum also covers the words before it.
 */
public final class SealedFormat<T> extends VersionedFormat<T> {
  private static final int MAX_MIB = 16;
  private static final Pattern HEAD =
      Pattern.compile("(wetwell ([a-z-]+) (\\d{1,6}) (\\d{1,9})) ([0-9a-f]{8})\n");
  private static final int LONGEST_HEAD = 80;

  private final String kind;

  private final Function<T, String> toJson;
  private final Function<String, T> fromJson;

  /** For content that is stored by its own components' names. */
  public SealedFormat(String kind, int version, Class<T> type) {
    this(kind, version, type, content -> content, content -> content);
  }

  /** For content that is stored as another type. */
  public <S> SealedFormat(
      String kind, int version, Class<S> stored, Function<T, S> store, Function<S, T> restore) {
    super(version, MAX_MIB);
    this.kind = kind;
    toJson = content -> RecordJson.GSON.toJson(store.apply(content));
    fromJson =
        json -> restore.apply(Objects.requireNonNull(RecordJson.GSON.fromJson(json, stored)));
  }

  @Override
  public byte[] seal(T content) {
    byte[] body = (toJson.apply(content) + "\n").getBytes(StandardCharsets.UTF_8);
    String words = "wetwell " + kind + " " + version + " " + body.length;
    byte[] head = (words + " " + checksum(words, body) + "\n").getBytes(StandardCharsets.US_ASCII);
    return ByteBuffer.allocate(head.length + body.length).put(head).put(body).array();
  }

  /** Whatever follows the stated length is ignored, so a file may be written over in place. */
  @Override
  protected T decode(String name, byte[] bytes) throws DamagedFile, NewerFormat {
    Matcher head =
        HEAD.matcher(
            new String(
                bytes, 0, Math.min(bytes.length, LONGEST_HEAD), StandardCharsets.ISO_8859_1));
    if (!head.lookingAt() || !head.group(2).equals(kind)) {
      throw new DamagedFile(name, "it does not begin with \"wetwell " + kind + "\" and a checksum");
    }
    int length = Integer.parseInt(head.group(4));
    if (length > bytes.length - head.end()) {
      throw new DamagedFile(name, "it is cut short");
    }
    byte[] body = Arrays.copyOfRange(bytes, head.end(), head.end() + length);
    if (!checksum(head.group(1), body).equals(head.group(5))) {
      throw new DamagedFile(name, "its checksum is wrong");
    }
    checkVersion(name, Integer.parseInt(head.group(3)));
    return fromJson.apply(new String(body, StandardCharsets.UTF_8));
  }

  private static String checksum(String words, byte[] body) {
    CRC32C crc = new CRC32C();
    crc.update(words.getBytes(StandardCharsets.US_ASCII));
    crc.update(body);
    return HexFormat.of().toHexDigits((int) crc.getValue());
  }
}
