package dev.wetwell.deploy.web;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.config.telemetry.BrokerSettings;
import dev.wetwell.config.telemetry.MqttSettings;
import dev.wetwell.deploy.testing.Browser;
import dev.wetwell.deploy.testing.Child;
import dev.wetwell.deploy.testing.ServedStationBench;
import dev.wetwell.deploy.testing.WebhookReceiver;
import dev.wetwell.hmi.account.Role;
import dev.wetwell.hmi.broker.EmbeddedBroker;
import dev.wetwell.hmi.gate.Caller;
import dev.wetwell.hmi.mqtt.MqttService;
import dev.wetwell.office.OfficeService;
import dev.wetwell.office.settings.OfficeFile;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A station, a broker, the office, a webhook and a browser. */
class OfficeIT {
  private static final String HIGH = "[data-station=trial] [data-alarm=high_level]";
  private static final String SILENCE = "[data-station=trial] [data-silence]";
  private static final String FILE =
      """
      office: {name: Eastside, silent_after: 10 s}
      mqtt: {broker: "%s"}
      web: {listen: "127.0.0.1:%s"}
      notifications:
        recipients:
          on-call: {webhook: "%s"}
      stations:
        - {id: mill-lane, name: "<i>Mill Lane</i>", page: "http://127.0.0.1:1"}
      """;

  @TempDir Path home;

  @Test
  void anOperatorAcknowledgesFromTheOfficeWhichThenNoticesTheSilence() throws Exception {
    try (WebhookReceiver webhook = new WebhookReceiver();
        EmbeddedBroker broker = EmbeddedBroker.start(0);
        ServedStationBench bench = new ServedStationBench(StationBuilder.duplex(), home);
        Browser browser = new Browser()) {
      URI address = URI.create("tcp://127.0.0.1:" + broker.port());
      Path file = home.resolve("office.yaml");
      Files.writeString(file, FILE.formatted(address, Child.freePort(), webhook.url()));
      try (OfficeService office = OfficeService.start(OfficeFile.load(file), bench.dataDir)) {
        try (MqttService unused = publish(bench, address)) {
          bench.panel.level(3.3);
          browser.open(office.address().toString());
          browser.logIn("operator", ServedStationBench.PASSWORD);
          browser.awaitText("[data-station=mill-lane]", "<i>Mill Lane</i>");
          browser.awaitText(HIGH, "Unacknowledged");
          bench
              .served
              .gate()
              .carryOut(
                  new Caller("fitter", "a test", Role.OPERATOR),
                  "set_maintenance",
                  Map.of("pump", "P2", "on", true, "note", "New seal"));
          browser.awaitText("[data-maintenance]", "P2 by fitter (\"New seal\")");
          bench
              .served
              .gate()
              .carryOut(
                  new Caller("engineer", "a test", Role.ENGINEER),
                  "name_pump",
                  Map.of("pump", "P2", "name", "North"));
          browser.awaitText("[data-station=trial] .values", "P2 (North) unavailable");
          browser.screenshot(Path.of("target", "office-desktop.png"), 1200, 700);
          browser.press(HIGH + " button", "Acknowledge");
          browser.type("dialog [name=comment]", "Crew is on its way");
          browser.press("Confirm");
          bench.awaitEvent("comment: Crew is on its way");
          bench.awaitPoint("alarms/high_level/state", "acknowledged");
          browser.awaitText(HIGH, "Acknowledged");
        }
        browser.awaitText(SILENCE, "Silent since");
        browser.awaitText("[data-station=trial] .values", "Old values");
        browser.screenshot(Path.of("target", "office-phone.png"), 375, 900);
        webhook.await("Last known level");
        browser.press(SILENCE + " button", "Acknowledge");
        browser.press("Confirm");
        browser.awaitText(SILENCE, "Acknowledged");
        try (MqttService unused = publish(bench, address)) {
          browser.awaitGone(SILENCE);
          assertEquals(List.of(), browser.errors());
        }
        broker.close();
        browser.awaitText("#stale", "no connection to its broker");
        browser.awaitText("main > button", "Acknowledge the loss of the broker");
        webhook.await("lost its broker");
        browser.driver.manage().deleteAllCookies();
        browser.driver.navigate().refresh();
        browser.awaitText("main", "Your login has ended, operator");
      }
      assertTrue(Files.readString(bench.dataDir.resolve("office-stations.json")).contains("trial"));
    }
  }

  private static MqttService publish(ServedStationBench bench, URI broker) {
    return MqttService.start(
        new MqttSettings(new BrokerSettings(broker), MqttSettings.CommandRole.OPERATOR),
        bench.served,
        bench.served.diagnostics().line("MQTT"));
  }
}
