package dev.wetwell.historian.sqlite;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A look into SQLite's write-ahead log that does not go through SQLite, which might delete it. */
public final class WriteAheadLog {
  private static final int MAGIC = 0x377f0682;
  private static final int HEADER_BYTES = 32;
  private static final int FRAME_HEADER_BYTES = 24;
  private static final int LARGEST_PAGE = 65_536;

  private final ByteOrder order;
  private int sum;
  private int sumOfSums;

  private WriteAheadLog(ByteOrder order) {
    this.order = order;
  }

  /** Whether the log holds at least one whole transaction. */
  public static boolean holdsACommit(Path log) throws IOException {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(log))) {
      ByteBuffer header = ByteBuffer.wrap(in.readNBytes(HEADER_BYTES));
      if (header.limit() < HEADER_BYTES || (header.getInt(0) & ~1) != MAGIC) {
        return false;
      }
      int pageBytes = header.getInt(8);
      WriteAheadLog sums =
          new WriteAheadLog(
              header.getInt(0) == MAGIC ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
      sums.add(header.slice(0, 24));
      if (!sums.match(header, 24) || pageBytes < 512 || pageBytes > LARGEST_PAGE) {
        return false;
      }
      while (true) {
        ByteBuffer frame = ByteBuffer.wrap(in.readNBytes(FRAME_HEADER_BYTES + pageBytes));
        if (frame.limit() < FRAME_HEADER_BYTES + pageBytes) {
          return false;
        }
        sums.add(frame.slice(0, 8));
        sums.add(frame.slice(FRAME_HEADER_BYTES, pageBytes));
        boolean sameSalt = frame.getLong(8) == header.getLong(16);
        if (!sameSalt || !sums.match(frame, 16)) {
          return false;
        }
        boolean commits = frame.getInt(4) != 0;
        if (commits) {
          return true;
        }
      }
    } catch (NoSuchFileException e) {
      return false;
    }
  }

  private void add(ByteBuffer bytes) {
    for (bytes.order(order); bytes.remaining() >= 8; ) {
      sum += bytes.getInt() + sumOfSums;
      sumOfSums += bytes.getInt() + sum;
    }
  }

  private boolean match(ByteBuffer bytes, int at) {
    return sum == bytes.getInt(at) && sumOfSums == bytes.getInt(at + 4);
  }
}
