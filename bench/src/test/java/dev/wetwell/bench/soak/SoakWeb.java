package dev.wetwell.bench.soak;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonParser;
import dev.wetwell.deploy.testing.Child;
import dev.wetwell.deploy.testing.ServedStationBench;
import dev.wetwell.deploy.testing.WebClient;
import dev.wetwell.deploy.testing.WebStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The soak's HTTP clients. */
final class SoakWeb implements AutoCloseable {
  private static final List<String> PAGES =
      List.of(
          "/",
          "/metrics",
          "/api/v1/points",
          "/api/v1/station",
          "/api/v1/alarms",
          "/api/v1/diagnostics",
          "/api/v1/settings",
          "/api/v1/journal",
          "/api/v1/statistics",
          "/api/v1/trends?points=well/level,pumps/P1/running");

  final int port = Child.freePort();
  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private @Nullable WebStream panel;

  SoakWeb() throws IOException {}

  /** An operator logs in, looks at everything, gives a command and never logs out. */
  void visit() throws IOException, InterruptedException {
    post(
        "/api/v1/login",
        "{\"name\": \"operator\", \"password\": \"" + ServedStationBench.PASSWORD + "\"}");
    for (String page : PAGES) {
      send(request(page));
    }
    try (WebStream stream = stream()) {
      stream.await("points", points -> points.has("well/level"));
    }
    post("/api/v1/commands", "{\"command\": \"silence\"}");
  }

  /** Reads on in the one stream that stays for the whole soak. */
  void watch() throws IOException, InterruptedException {
    if (panel == null) {
      panel = stream();
    }
    for (int beats = 0; beats < 10; beats++) {
      assertTrue(panel.await("beat", beat -> true).get("scanning").getAsBoolean(), "not scanning");
    }
  }

  void stall(Duration time) throws IOException, InterruptedException {
    try (SoakSockets stuck = new SoakSockets(port)) {
      stuck.open(4, get("/api/v1/stream"));
      // The answers are more than the sockets between hold.
      stuck.open(1, get("/api/v1/openapi.yaml").repeat(10));
      stuck.open(4, "");
      stuck.open(4, "GET /api/v1/points HTTP/1.1\r\nHost: 127.");
      stuck.open(
          4, "POST /api/v1/login HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Length: 60\r\n\r\n{");
      Thread.sleep(time.toMillis());
    }
  }

  boolean isActive(String alarm) throws IOException, InterruptedException {
    return JsonParser.parseString(send(request("/api/v1/points/alarms/" + alarm + "/active")))
        .getAsJsonObject()
        .get("value")
        .getAsBoolean();
  }

  @Override
  public void close() {
    if (panel != null) {
      panel.close();
    }
  }

  private static String get(String path) {
    return "GET " + path + " HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n";
  }

  private WebStream stream() throws IOException, InterruptedException {
    return new WebStream(http, request("/api/v1/stream"));
  }

  private void post(String path, String json) throws IOException, InterruptedException {
    send(
        request(path)
            .header("Authorization", WebClient.basic("operator", ServedStationBench.PASSWORD))
            .POST(HttpRequest.BodyPublishers.ofString(json)));
  }

  private String send(HttpRequest.Builder request) throws IOException, InterruptedException {
    HttpResponse<String> answer = http.send(request.build(), HttpResponse.BodyHandlers.ofString());
    assertEquals(200, answer.statusCode(), () -> answer.uri().getPath() + " " + answer.body());
    return answer.body();
  }

  private HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
        .timeout(SoakBench.TIMEOUT);
  }
}
