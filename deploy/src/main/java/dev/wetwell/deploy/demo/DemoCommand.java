package dev.wetwell.deploy.demo;

import dev.wetwell.config.station.Station;
import dev.wetwell.config.telemetry.BrokerSettings;
import dev.wetwell.config.telemetry.MqttSettings;
import dev.wetwell.config.telemetry.OpcUaSettings;
import dev.wetwell.config.telemetry.WebSettings;
import dev.wetwell.config.wiring.ModbusDevice;
import dev.wetwell.config.wiring.Wiring;
import dev.wetwell.deploy.cli.ExitStatus;
import dev.wetwell.deploy.cli.Lifetime;
import dev.wetwell.deploy.cli.Logs;
import dev.wetwell.deploy.rig.LiveRig;
import dev.wetwell.deploy.run.LiveStation;
import dev.wetwell.deploy.services.StationServices;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.hal.rig.RigServer;
import dev.wetwell.historian.StationStorage;
import dev.wetwell.historian.folder.DataFolder;
import dev.wetwell.hmi.broker.EmbeddedBroker;
import dev.wetwell.hmi.mqtt.MqttService;
import dev.wetwell.hmi.opcua.OpcUaService;
import dev.wetwell.hmi.station.ServedStation;
import dev.wetwell.hmi.web.WebService;
import dev.wetwell.hmi.web.server.WebServer;
import dev.wetwell.hydraulics.plant.Plant;
import dev.wetwell.office.OfficeService;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "demo",
    description = "Run a whole simulated station on this machine, with nothing to set up.")
public final class DemoCommand implements Callable<Integer> {
  private static final String LOOPBACK = "127.0.0.1";
  private static final int WEB_PORT = 8080;
  private static final int OFFICE_PORT = 8081;
  private static final int OPC_UA_PORT = 4840;
  private static final int MQTT_PORT = 1883;
  static final double START_LEVEL_M = 1.0;

  @Spec CommandSpec spec;

  private final DemoPanel panel = new DemoPanel();
  private final DemoWeather weather = new DemoWeather();

  private interface Play {
    void with(List<String> addresses) throws InterruptedException;
  }

  private interface Listener<T> {
    T start(int port) throws IOException;
  }

  @Override
  public Integer call() throws BadInput, IOException, InterruptedException {
    Logs.onlyErrors();
    return Lifetime.of(this::show);
  }

  private int show(Lifetime lifetime) throws BadInput, IOException, InterruptedException {
    try (DemoFolder folder = new DemoFolder();
        StationStorage storage = withAPast(folder)) {
      Station station = storage.station().station();
      LiveRig rig =
          new LiveRig(
              station.settings(),
              new Plant(station.settings(), station.well(), station.pipework(), START_LEVEL_M),
              weather::inflowByM3);
      ModbusDevice module = station.wiring().modbus().get(0);
      String password = folder.addAccount();
      try (RigServer server =
              onPortOrAnyFree(
                  module.port(), port -> rig.serve(new Wiring(List.of(module.onPort(port)))));
          LiveStation live = LiveStation.open(storage, server.wiring());
          StationServices services =
              new StationServices(
                  storage.station(),
                  live.view(),
                  live.operations(),
                  folder.dataDir(),
                  storage.systemFaults())) {
        live.start();
        DemoLogbook.fill(services.served().gate());
        serve(
            services.served(),
            password,
            server.wiring().modbus().get(0).port(),
            addresses -> {
              DemoScreen screen =
                  new DemoScreen(spec.commandLine().getOut(), station, live.view(), addresses);
              weather.beginAt(rig.clock().nowMs());
              while (live.isScanning() && lifetime.goesOnAfter(LiveRig.TICK_MS)) {
                weather.setStorm(panel.hasStorm(), rig.ageMs());
                weather.setDrizzle(
                    live.view().snapshot().state().routines().floatTest().isOn(), rig.ageMs());
                rig.tick(LiveRig.Terminals.of(server), panel.injectedFaults());
                screen.refresh(rig.ageMs(), rig::inflow);
              }
            });
        return live.isScanning() ? ExitStatus.DONE : ExitStatus.STATION_FAILS;
      }
    }
  }

  private static StationStorage withAPast(DemoFolder folder)
      throws BadInput, IOException, InterruptedException {
    Path stationFile = DemoVersions.writeStationFile(folder);
    DataFolder data = new DataFolder(folder.dataDir());
    DemoFlood.play(stationFile, data, Instant.now());
    return StationStorage.open(stationFile, data);
  }

  /** Serves every protocol for as long as the demo runs. */
  private void serve(ServedStation served, String password, int modbusPort, Play play)
      throws IOException, InterruptedException {
    try (EmbeddedBroker broker = onPortOrAnyFree(MQTT_PORT, EmbeddedBroker::start);
        OpcUaService opcUa =
            onPortOrAnyFree(
                OPC_UA_PORT,
                port -> OpcUaService.start(new OpcUaSettings(LOOPBACK, port), served));
        WebServer web =
            onPortOrAnyFree(
                WEB_PORT,
                port ->
                    WebService.start(
                        new WebSettings(LOOPBACK, port, true), served, panel.routes()));
        MqttService unused =
            MqttService.start(
                new MqttSettings(
                    new BrokerSettings(uri(broker)), MqttSettings.CommandRole.OPERATOR),
                served,
                served.diagnostics().line("MQTT", uri(broker).toString()));
        OfficeService office =
            onPortOrAnyFree(
                OFFICE_PORT,
                port ->
                    DemoOffice.start(
                        new WebSettings(LOOPBACK, port, true),
                        uri(broker),
                        served,
                        web.address()))) {
      served.diagnostics().line("OPC UA").working("Listening at " + opcUa.endpoint());
      served.diagnostics().line("HTTP").working("Listening at " + web.address());
      play.with(
          List.of(
              "Page    %s/#/?name=%s&password=%s"
                  .formatted(web.address(), DemoFolder.ACCOUNT, password),
              "Login   %s  %s  (page and OPC UA; the link logs you in)"
                  .formatted(DemoFolder.ACCOUNT, password),
              "Office  " + office.address() + "  (all stations on one page; the same login)",
              "OPC UA  " + opcUa.endpoint() + "  (node well/level in namespace urn:wetwell)",
              "MQTT    %s  (topics wetwell/%s/#)".formatted(uri(broker), served.view().stationId()),
              "Modbus  %s:%s  (the simulated I/O module)".formatted(LOOPBACK, modbusPort)));
    }
  }

  private static URI uri(EmbeddedBroker broker) {
    return URI.create("tcp://" + LOOPBACK + ":" + broker.port());
  }

  /** The usual port, or any free one if that is busy. */
  private static <T> T onPortOrAnyFree(int port, Listener<T> listener) throws IOException {
    try {
      return listener.start(port);
    } catch (IOException busy) {
      return listener.start(0);
    }
  }
}
