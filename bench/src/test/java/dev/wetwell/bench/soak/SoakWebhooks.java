package dev.wetwell.bench.soak;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.atomic.AtomicInteger;

/** Two recipients of the station's alarms: one takes them, and the other never answers. */
final class SoakWebhooks implements AutoCloseable {
  private final HttpServer server =
      HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
  private final AtomicInteger taken = new AtomicInteger();
  private final AtomicInteger ignored = new AtomicInteger();

  SoakWebhooks() throws IOException {
    server.createContext("/taking", this::take);
    server.createContext("/mute", exchange -> ignored.incrementAndGet());
    server.start();
  }

  /** As the station file has them. */
  String recipients() {
    return "{taking: {webhook: '%1$s/taking', priority: low}, mute: {webhook: '%1$s/mute'}}"
        .formatted("http://127.0.0.1:" + server.getAddress().getPort());
  }

  /** An alarm that stands is sent again each minute, so half of that leaves room for delays. */
  SoakFinding finding(int minutes) {
    return new SoakFinding(
        "Webhooks",
        taken.get() * 2 >= minutes && ignored.get() > 0,
        "%d taken, %d left unanswered".formatted(taken.get(), ignored.get()));
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void take(HttpExchange exchange) throws IOException {
    try (exchange) {
      exchange.getRequestBody().readAllBytes();
      exchange.sendResponseHeaders(204, -1);
      taken.incrementAndGet();
    }
  }
}
