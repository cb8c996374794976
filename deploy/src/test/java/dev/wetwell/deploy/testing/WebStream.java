package dev.wetwell.deploy.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Iterator;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Server-sent events as a client reads them. A test that waits for one needs a timeout. */
public final class WebStream implements AutoCloseable {
  record Event(String name, JsonObject data) {}

  private final Stream<String> body;
  private final Iterator<String> lines;

  public WebStream(HttpClient client, HttpRequest.Builder request)
      throws IOException, InterruptedException {
    HttpResponse<Stream<String>> response =
        client.send(request.build(), HttpResponse.BodyHandlers.ofLines());
    assertEquals(200, response.statusCode());
    body = response.body();
    lines = body.iterator();
  }

  /** Null once the server has ended it. */
  @Nullable Event next() {
    String name = "";
    try {
      while (lines.hasNext()) {
        String line = lines.next();
        if (line.startsWith("event: ")) {
          name = line.substring(7);
        } else if (line.startsWith("data: ")) {
          return new Event(name, JsonParser.parseString(line.substring(6)).getAsJsonObject());
        }
      }
      return null;
    } catch (UncheckedIOException cut) {
      return null;
    }
  }

  public JsonObject await(String name, Predicate<JsonObject> wanted) {
    for (Event event = next(); event != null; event = next()) {
      if (event.name().equals(name) && wanted.test(event.data())) {
        return event.data();
      }
    }
    throw new AssertionError("the stream ended before the " + name);
  }

  /** Returns only once the server has ended it. */
  public void awaitEnd() {
    while (next() != null) {}
  }

  @Override
  public void close() {
    body.close();
  }
}
