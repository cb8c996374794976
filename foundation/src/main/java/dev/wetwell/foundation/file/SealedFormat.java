package dev.wetwell.foundation.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;

/**
 * A small file that proves itself whole: the line {@code wetwell KIND VERSION LENGTH CRC32C}, then
 * that many bytes of JSON. The checksum also covers the words before it.
 */
public final class SealedFormat<T> {
  private static final int LARGEST = 16 << 20;
  private static final Pattern HEAD =
      Pattern.compile("(wetwell ([a-z-]+) (\\d{1,6}) (\\d{1,9})) ([0-9a-f]{8})\n");
  private static final int LONGEST_HEAD = 80;

  private final String kind;
  private final int version;
  private final Function<T, String> toJson;
  private final Function<String, T> fromJson;

  /** For content that is stored by its own components' names. */
  public SealedFormat(String kind, int version, Class<T> type) {
    this(kind, version, type, content -> content, content -> content);
  }

  /** For content that is stored as another type. */
  public <S> SealedFormat(
      String kind, int version, Class<S> stored, Function<T, S> store, Function<S, T> restore) {
    this.kind = kind;
    this.version = version;
    toJson = content -> RecordJson.GSON.toJson(store.apply(content));
    fromJson =
        json -> restore.apply(Objects.requireNonNull(RecordJson.GSON.fromJson(json, stored)));
  }

  public byte[] seal(T content) {
    byte[] body = (toJson.apply(content) + "\n").getBytes(StandardCharsets.UTF_8);
    String words = "wetwell " + kind + " " + version + " " + body.length;
    byte[] head = (words + " " + checksum(words, body) + "\n").getBytes(StandardCharsets.US_ASCII);
    return ByteBuffer.allocate(head.length + body.length).put(head).put(body).array();
  }

  /** Empty if there is no such file. Fails with {@link DamagedFile} or {@link NewerFormat}. */
  public Optional<T> read(Path file) throws IOException {
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    if (!Files.isRegularFile(file)) {
      throw new DamagedFile(file.toString(), "it is not a plain file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return Optional.of(open(file.toString(), in.readNBytes(LARGEST)));
    } catch (NoSuchFileException e) {
      return Optional.empty();
    }
  }

  /** Whatever follows the stated length is ignored, so a file may be written over in place. */
  public T open(String name, byte[] bytes) throws DamagedFile, NewerFormat {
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
    int found = Integer.parseInt(head.group(3));
    if (found > version) {
      throw new NewerFormat(name, found, version);
    }
    try {
      return fromJson.apply(new String(body, StandardCharsets.UTF_8));
    } catch (RuntimeException e) {
      throw new DamagedFile(name, "its content cannot be understood");
    }
  }

  private static String checksum(String words, byte[] body) {
    CRC32C crc = new CRC32C();
    crc.update(words.getBytes(StandardCharsets.US_ASCII));
    crc.update(body);
    return HexFormat.of().toHexDigits((int) crc.getValue());
  }
}
