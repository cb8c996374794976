package dev.wetwell.engineering.inflow.table;

import dev.wetwell.foundation.text.TextFile;
import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/** Text as {@link TextFile#tidy} leaves it, streamed, which stops at a row that never ends. */
final class TidyReader extends Reader {
  static final int LONGEST_ROW = 256 * 1024;
  static final String TOO_LONG = "this row is too long; the limit is 256 KiB";

  /** Thrown where a row passes the limit. */
  static final class LongRow extends IOException {
    private static final long serialVersionUID = 1;
  }

  private final Reader in;
  private final char[] buffer = new char[8192];
  private int at;
  private int end;
  private int rowLength;
  private int returnsHeld;

  TidyReader(Reader in) {
    this.in = in;
  }

  void startRow() {
    rowLength = 0;
  }

  @Nullable String nextLine() throws IOException {
    startRow();
    StringBuilder line = new StringBuilder();
    int next = read();
    for (; next >= 0 && next != '\n'; next = read()) {
      line.append((char) next);
    }
    return next < 0 && line.isEmpty() ? null : line.toString();
  }

  @Override
  public int read() throws IOException {
    while (at < end || fill()) {
      char next = buffer[at];
      if (returnsHeld > 0 && next != '\r' && next != '\n') {
        returnsHeld--;
        return '\n';
      }
      at++;
      if (next == '\r') {
        returnsHeld++;
        continue;
      }
      returnsHeld = 0;
      if (++rowLength > LONGEST_ROW) {
        throw new LongRow();
      }
      if ((next < 0x80 && next != 0x1A) || Character.isLetter(next)) {
        return next;
      }
      String tidy = TextFile.tidy(String.valueOf(next));
      if (!tidy.isEmpty()) {
        return tidy.charAt(0);
      }
    }
    return -1;
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    for (int count = 0; count < length; count++) {
      int next = read();
      if (next < 0) {
        return count == 0 ? -1 : count;
      }
      into[offset + count] = (char) next;
    }
    return length;
  }

  private boolean fill() throws IOException {
    at = 0;
    end = in.read(buffer);
    return end > 0;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
