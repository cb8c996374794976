package dev.wetwell.historian.backup;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** The length and the SHA-256 of some bytes. */
record Checksum(long bytes, String sha256) {

  /** Copies no more than the limit, since the source may be growing, or larger than it says. */
  static Checksum copy(InputStream in, OutputStream out, long limit) throws IOException {
    MessageDigest digest = newDigest();
    byte[] buffer = new byte[1 << 16];
    long bytes = 0;
    while (bytes < limit) {
      int count = in.read(buffer, 0, (int) Math.min(buffer.length, limit - bytes));
      if (count < 0) {
        break;
      }
      digest.update(buffer, 0, count);
      out.write(buffer, 0, count);
      bytes += count;
    }
    return new Checksum(bytes, HexFormat.of().formatHex(digest.digest()));
  }

  static Checksum of(byte[] content) {
    return new Checksum(content.length, HexFormat.of().formatHex(newDigest().digest(content)));
  }

  static Checksum of(Manifest.Item item) {
    return new Checksum(item.bytes(), item.sha256());
  }

  boolean matches(Path file) throws IOException {
    if (!Files.isRegularFile(file) || Files.size(file) != bytes) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return equals(copy(in, OutputStream.nullOutputStream(), bytes));
    }
  }

  private static MessageDigest newDigest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JDK has SHA-256", e);
    }
  }
}
