package dev.wetwell.deploy.web;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.config.telemetry.BrokerSettings;
import dev.wetwell.config.telemetry.MqttSettings;
import dev.wetwell.deploy.testing.Child;
import dev.wetwell.deploy.testing.OpenApi;
import dev.wetwell.deploy.testing.OpenApi.Operation;
import dev.wetwell.deploy.testing.ServedStationBench;
import dev.wetwell.deploy.testing.WebClient;
import dev.wetwell.deploy.testing.WebClient.Reply;
import dev.wetwell.deploy.testing.WebStream;
import dev.wetwell.hmi.broker.EmbeddedBroker;
import dev.wetwell.hmi.mqtt.MqttService;
import dev.wetwell.office.OfficeService;
import dev.wetwell.office.settings.OfficeFile;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the office's OpenAPI file against an office that follows a real station. */
class OfficeApiIT {
  private static final String API = "/api/v1/office/";
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  /** The page, the file itself, and the login, for which the file refers to the station's. */
  private static final Set<String> UNLISTED =
      Set.of("/", "/api/v1/openapi.yaml", "/api/v1/session", "/api/v1/login", "/api/v1/logout");

  private static URI address;
  private static ServedStationBench bench;
  private static MqttService station;
  private static OfficeService office;
  private static OpenApi api;

  @BeforeAll
  static void start(@TempDir Path home) throws Exception {
    bench = new ServedStationBench(StationBuilder.duplex(), home, panel -> panel.level(3.3));
    address = URI.create("tcp://127.0.0.1:" + Child.freePort());
    station =
        MqttService.start(
            new MqttSettings(new BrokerSettings(address), MqttSettings.CommandRole.OPERATOR),
            bench.served,
            bench.served.diagnostics().line("MQTT"));
    String file =
        """
        office: {silent_after: 1 s}
        mqtt: {broker: "%s"}
        web: {listen: "127.0.0.1:%d"}
        stations: [mill-lane]
        """
            .formatted(address, Child.freePort());
    office =
        OfficeService.start(
            OfficeFile.load(Files.writeString(home.resolve("office.yaml"), file)), bench.dataDir);
    api = new OpenApi(send("viewer", "GET", "/api/v1/openapi.yaml", "").text());
  }

  @AfterAll
  static void stop() throws Exception {
    station.close();
    office.close();
    bench.close();
  }

  @Test
  void itListsEveryRouteAndNoOther() {
    assertEquals(
        office.routes().stream()
            .filter(route -> !UNLISTED.contains(route.path()))
            .map(route -> route.method().name() + " " + route.path())
            .sorted()
            .toList(),
        api.operations().stream().map(Operation::toString).sorted().toList());
  }

  @Test
  void allButTheHealthNeedALoginAndNoViewerActs() throws Exception {
    for (Operation operation : api.operations()) {
      if (!operation.json().has("security")) {
        assertEquals(401, call(null, operation.path(), "{}").status(), operation.toString());
      }
      if (operation.method().equals("POST")) {
        assertEquals(403, call("viewer", operation.path(), "{}").status(), operation.toString());
      }
    }
  }

  @Test
  void oneWhoHasNotLoggedInIsGivenNoAddress(@TempDir Path home) throws Exception {
    String file =
        """
        mqtt: {broker: "tcp://127.0.0.1:%d"}
        web: {listen: "127.0.0.1:%d", anonymous: read}
        stations: [{id: underpass, page: "https://192.0.2.7:8080"}]
        """
            .formatted(Child.freePort(), Child.freePort());
    try (OfficeService open =
        OfficeService.start(
            OfficeFile.load(Files.writeString(home.resolve("office.yaml"), file)),
            ServedStationBench.withAccounts(home))) {
      HttpRequest.Builder list =
          HttpRequest.newBuilder(URI.create(open.address() + API + "stations"));
      String text = HTTP.send(list.build(), HttpResponse.BodyHandlers.ofString()).body();
      assertTrue(text.contains("\"page\":null") && text.contains("Log in to see the cause"), text);
      list.header("Authorization", WebClient.basic("viewer", ServedStationBench.PASSWORD));
      assertTrue(
          HTTP.send(list.build(), HttpResponse.BodyHandlers.ofString())
              .body()
              .contains("192.0.2.7"));
      try (WebStream stream =
          new WebStream(
              HTTP, HttpRequest.newBuilder(URI.create(open.address() + API + "stream")))) {
        assertTrue(stream.await("stations", all -> true).toString().contains("\"page\":null"));
        assertTrue(
            stream.await("beat", all -> true).toString().contains("Log in to see the cause"));
      }
    }
  }

  @Test
  void everyAnswerIsAsDescribed() throws Exception {
    awaitStations("\"unacknowledged\":true");
    call(null, "/health", "").error(503);
    call("operator", API + "acknowledge-broker", "{}").ok();
    EmbeddedBroker broker = EmbeddedBroker.start(address.getPort());
    try {
      followAndForgetTheStation();
    } finally {
      // Nothing need wait the 2 s that this takes.
      new Thread(broker::close).start();
    }
  }

  private static void followAndForgetTheStation() throws Exception {
    awaitStations("\"online\"", "\"silent\"", "The water is high", "\"running\"", "\"unit\":\"m\"");
    call(null, "/health", "").ok();
    String trial = "{\"station\": \"trial\"}";
    call("operator", API + "acknowledge", trial).error(400);
    call("operator", API + "acknowledge", trial.replace("}", ", \"alarm\": \"high_level\"}")).ok();
    bench.awaitPoint("alarms/high_level/state", "acknowledged");
    call("operator", API + "acknowledge-silence", "{\"station\": \"mill-lane\"}").ok();
    station.close();
    awaitStations("It has left the broker");
    call("operator", API + "forget", trial).error(403);
    call("engineer", API + "forget", trial).ok();
  }

  private static void awaitStations(String... words) {
    ServedStationBench.soon()
        .pollInSameThread()
        .until(
            () -> call("viewer", API + "stations", "").text(),
            text -> Stream.of(words).allMatch(text::contains));
  }

  private static Reply call(String user, String path, String body) throws Exception {
    List<Operation> found =
        api.operations().stream().filter(each -> each.path().equals(path)).toList();
    Reply reply = send(user, found.get(0).method(), path, body);
    api.check(found.get(0), reply);
    return reply;
  }

  private static Reply send(String user, String method, String path, String body) throws Exception {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(office.address() + path)).timeout(Child.TIMEOUT);
    if (method.equals("POST")) {
      request.POST(HttpRequest.BodyPublishers.ofString(body));
    }
    if (user != null) {
      request.header("Authorization", WebClient.basic(user, ServedStationBench.PASSWORD));
    }
    HttpResponse<String> response =
        HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
    return new Reply(response.statusCode(), response.headers(), response.body());
  }
}
