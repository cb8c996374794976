package dev.wetwell.deploy;

import dev.wetwell.config.Station;
import dev.wetwell.config.StationFile;
import dev.wetwell.config.StationSource;
import dev.wetwell.config.telemetry.MqttSettings;
import dev.wetwell.config.telemetry.OpcUaSettings;
import dev.wetwell.config.text.BadInput;
import dev.wetwell.config.wiring.ModbusDevice;
import dev.wetwell.config.wiring.Wiring;
import dev.wetwell.hal.rig.RigServer;
import dev.wetwell.historian.StationMemory;
import dev.wetwell.hmi.mqtt.EmbeddedBroker;
import dev.wetwell.hmi.mqtt.MqttService;
import dev.wetwell.hmi.opcua.OpcUaService;
import dev.wetwell.hydraulics.plant.Plant;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "demo",
    description = "Run a whole simulated station on this machine, with nothing to set up.")
final class DemoCommand implements Callable<Integer> {
  private static final String LOOPBACK = "127.0.0.1";
  private static final int OPC_UA_PORT = 4840;
  private static final int MQTT_PORT = 1883;

  /** Showers come and go: the heaviest needs both pumps. */
  private static final double MEAN_INFLOW_M3S = 0.024;

  private static final double SHOWER_M3S = 0.016;
  private static final double SHOWER_PERIOD_S = 240;
  static final double START_LEVEL_M = 1.0;

  @Spec CommandSpec spec;

  private interface Listener<T> {
    T start(int port) throws IOException;
  }

  @Override
  public Integer call() throws BadInput, IOException, InterruptedException {
    Logs.onlyErrors();
    StationFile.Sourced file = file();
    return Lifetime.of(lifetime -> show(file, lifetime));
  }

  static StationFile.Sourced file() throws BadInput, IOException {
    try (InputStream file =
        Objects.requireNonNull(DemoCommand.class.getResourceAsStream("demo.yaml"))) {
      StationSource source =
          new StationSource(
              "demo.yaml", new String(file.readAllBytes(), StandardCharsets.UTF_8), Map.of());
      return new StationFile.Sourced(StationFile.parse(source), source);
    }
  }

  private int show(StationFile.Sourced file, Lifetime lifetime)
      throws IOException, InterruptedException {
    Station station = file.station();
    LiveRig rig =
        new LiveRig(
            station.settings(),
            new Plant(station.settings(), station.well(), START_LEVEL_M),
            DemoCommand::inflowByM3);
    ModbusDevice module = station.wiring().modbus().get(0);
    try (EmbeddedBroker broker = atOrElsewhere(MQTT_PORT, EmbeddedBroker::start);
        RigServer server =
            atOrElsewhere(
                module.port(), port -> rig.serve(new Wiring(List.of(module.onPort(port)))));
        LiveStation live = LiveStation.start(StationMemory.none(file), server.wiring());
        OpcUaService opcUa =
            atOrElsewhere(
                OPC_UA_PORT,
                port -> OpcUaService.start(new OpcUaSettings(LOOPBACK, port), live.served(null)));
        MqttService unused =
            MqttService.start(
                new MqttSettings(URI.create("tcp://" + LOOPBACK + ":" + broker.port())),
                live.view())) {
      DemoScreen screen =
          new DemoScreen(
              spec.commandLine().getOut(),
              station,
              live.view(),
              List.of(
                  "OPC UA  " + opcUa.endpoint() + "  (node well/level in namespace urn:wetwell)",
                  "MQTT    tcp://"
                      + LOOPBACK
                      + ":"
                      + broker.port()
                      + "  (topics wetwell/"
                      + station.settings().id()
                      + "/#)",
                  "Modbus  "
                      + LOOPBACK
                      + ":"
                      + server.wiring().modbus().get(0).port()
                      + "  (the simulated I/O module)"));
      while (live.isScanning() && lifetime.goesOnAfter(LiveRig.TICK_MS)) {
        rig.tick(LiveRig.Terminals.of(server));
        screen.refresh(rig.ageMs(), rig::inflow);
      }
      return live.isScanning() ? Main.DONE : Main.STATION_FAILS;
    }
  }

  static double inflowByM3(long atMs) {
    double perSecond = 2 * Math.PI / SHOWER_PERIOD_S;
    return MEAN_INFLOW_M3S * atMs / 1000
        - SHOWER_M3S * Math.sin(perSecond * atMs / 1000 + 1) / perSecond;
  }

  /** The usual port, or any free one if that is busy. */
  private static <T> T atOrElsewhere(int port, Listener<T> listener) throws IOException {
    try {
      return listener.start(port);
    } catch (IOException busy) {
      return listener.start(0);
    }
  }
}
