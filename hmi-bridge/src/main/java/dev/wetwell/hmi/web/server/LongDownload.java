package dev.wetwell.hmi.web.server;

import dev.wetwell.foundation.thread.Worker;
import io.javalin.http.Context;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.time.Duration;

/** An answer that is sent as it is made. It fails once its login has ended, or its time is up. */
public final class LongDownload extends FilterOutputStream {
  private final WebCaller client;
  private final Duration longest;
  private final long beganMs = Worker.nowMs();
  private long bytes;

  private LongDownload(Context ctx, Duration longest) throws IOException {
    super(ctx.res().getOutputStream());
    client = WebCaller.of(ctx);
    this.longest = longest;
  }

  /** Sends the headers. From here on the server drops the connection if the handler fails. */
  public static LongDownload begin(Context ctx, String type, String fileName, Duration longest)
      throws IOException {
    ctx.contentType(type);
    ctx.header(
        "Content-Disposition",
        "attachment; filename=\"" + fileName.replaceAll("[^\\w.-]", "_") + "\"");
    ctx.res().flushBuffer();
    return new LongDownload(ctx, longest);
  }

  /** How many have been sent. */
  public long bytes() {
    return bytes;
  }

  @Override
  public void write(int single) throws IOException {
    write(new byte[] {(byte) single}, 0, 1);
  }

  @Override
  public void write(byte[] block, int from, int length) throws IOException {
    if (!client.loginValid().getAsBoolean()) {
      throw new IOException("the login has ended");
    }
    if (Worker.nowMs() - beganMs > longest.toMillis()) {
      throw new IOException("it took over " + longest.toMinutes() + " min");
    }
    try {
      out.write(block, from, length);
    } catch (IOException e) {
      throw new IOException("the connection was lost", e);
    }
    bytes += length;
  }
}
