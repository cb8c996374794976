package dev.wetwell.hmi.web.server;

import dev.wetwell.hmi.web.route.Exchange;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.io.content.ByteBufferContentSource;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/**
 * Gives a request a thread only once its body is here. Unlike Jetty's own handler for this it
 * copies the pieces, so that a body in many small ones takes no more heap than its length.
 */
final class BodyBuffer extends Handler.Wrapper {

  @Override
  public boolean handle(Request request, Response response, Callback callback) {
    if (request.getLength() > Exchange.LONGEST_BODY) {
      Response.writeError(request, response, callback, 413);
    } else {
      new Arrival(request, response, callback).run();
    }
    return true;
  }

  private final class Arrival implements Runnable {
    private final Request request;
    private final Response response;
    private final Callback callback;
    private byte[] bytes = new byte[0];
    private int length;

    Arrival(Request request, Response response, Callback callback) {
      this.request = request;
      this.response = response;
      this.callback = callback;
    }

    @Override
    public void run() {
      for (Content.Chunk piece = request.read(); piece != null; piece = request.read()) {
        if (Content.Chunk.isFailure(piece)) {
          Response.writeError(request, response, callback, piece.isLast() ? 400 : 408);
          return;
        }
        boolean fits = keep(piece.getByteBuffer());
        piece.release();
        if (!fits) {
          Response.writeError(request, response, callback, 413);
          return;
        }
        if (piece.isLast()) {
          passOn();
          return;
        }
      }
      request.demand(this);
    }

    private boolean keep(ByteBuffer piece) {
      int needed = length + piece.remaining();
      if (needed > Exchange.LONGEST_BODY) {
        return false;
      }
      if (needed > bytes.length) {
        bytes = Arrays.copyOf(bytes, Math.min(2 * needed, Exchange.LONGEST_BODY));
      }
      piece.get(bytes, length, needed - length);
      length = needed;
      return true;
    }

    private void passOn() {
      Content.Source body = new ByteBufferContentSource(ByteBuffer.wrap(bytes, 0, length));
      Request whole =
          new Request.Wrapper(request) {
            @Override
            public Content.Chunk read() {
              return body.read();
            }

            @Override
            public void demand(Runnable whenReadable) {
              body.demand(whenReadable);
            }
          };
      try {
        if (!getHandler().handle(whole, response, callback)) {
          Response.writeError(request, response, callback, 404);
        }
      } catch (Exception e) {
        callback.failed(e);
      }
    }
  }
}
