package dev.wetwell.deploy.protocol;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.wetwell.deploy.testing.Child;
import dev.wetwell.deploy.testing.Mosquitto;
import dev.wetwell.deploy.testing.TappedPanel;
import dev.wetwell.deploy.testing.WebStream;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A station and an office at Mosquitto, with TLS and a password from the environment. */
class SecureBrokerIT {
  private static final String KEYS =
      "broker: 'ssl://localhost:%d', ca: ca.pem, certificate: station.pem, key: station.key, user: station, password: {env: BROKER_PASSWORD}";
  private static final String RIGHT = "BROKER_PASSWORD=" + Mosquitto.PASSWORD;

  @TempDir Path home;

  @Test
  @Timeout(300)
  void jsonSparkplugAndTheOfficeAllGetThrough() throws Exception {
    try (Mosquitto broker = new Mosquitto(home);
        TappedPanel panel = new TappedPanel(StationBuilder.duplex());
        Child host =
            new Child(
                "node", "src/test/node/sparkplug_host.js", "" + broker.plainPort, "G", "trial")) {
      host.awaitLine("^subscribed");
      panel.level(3.3);
      Path file = Path.of(panel.save(home.resolve("lift.yaml")));
      String mqtt = "%nmqtt: [{%1$s}, {%1$s, format: sparkplug, group: G}]%n";
      Files.writeString(
          file, Files.readString(file) + mqtt.formatted(KEYS.formatted(broker.tlsPort)));
      try (Child station = wetwell(RIGHT, "run", file);
          Child office = wetwell(RIGHT, "office", officeFile(broker));
          WebStream stream = stream(office)) {
        host.awaitLine("^NBIRTH .* well/level Double ");
        stream.await("stations", changed -> changed.toString().contains("The water is high"));
        station.kill();
        host.awaitLine("^NDEATH");
        stream.await("stations", changed -> changed.toString().contains("has left the broker"));
        assertEquals(List.of(), station.lines(Mosquitto.PASSWORD));
        assertEquals(List.of(), office.lines(Mosquitto.PASSWORD));
      } finally {
        host.endInput();
        host.awaitExit();
      }
    }
  }

  @Test
  void theOfficeSaysWhyItHasNoLink() throws Exception {
    try (Mosquitto broker = new Mosquitto(home)) {
      try (Child office = wetwell("BROKER_PASSWORD=drizzle", "office", officeFile(broker))) {
        office.awaitLine("refuses the login");
        assertEquals(List.of(), office.lines("drizzle"));
      }
      try (Child office = wetwell("--unset=BROKER_PASSWORD", "office", officeFile(broker))) {
        office.awaitLine("BROKER_PASSWORD is not set");
      }
    }
  }

  private Path officeFile(Mosquitto broker) throws IOException {
    return Files.writeString(
        home.resolve("office.yaml"),
        "mqtt: {%s}%nweb: {listen: '127.0.0.1:%d', anonymous: read}%n"
            .formatted(KEYS.formatted(broker.tlsPort), Child.freePort()));
  }

  private static WebStream stream(Child office) throws IOException, InterruptedException {
    String page = office.awaitLine("page is at").replaceFirst(".* at ", "");
    return new WebStream(
        HttpClient.newHttpClient(),
        HttpRequest.newBuilder(URI.create(page + "/api/v1/office/stream")));
  }

  private Child wetwell(String variable, String command, Path file) throws IOException {
    String[] setting = variable.split("=", 2);
    return Child.wetwell(
        Map.of(setting[0], setting[1]),
        command,
        file.toString(),
        "--data-dir",
        home.resolve(command).toString());
  }
}
