package dev.wetwell.deploy;

import dev.wetwell.config.StationFile;
import dev.wetwell.config.station.Station;
import dev.wetwell.config.wiring.ModbusDevice;
import dev.wetwell.config.wiring.Wiring;
import dev.wetwell.deploy.cli.ExitStatus;
import dev.wetwell.deploy.demo.DemoFolder;
import dev.wetwell.deploy.rig.LiveRig;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.thread.Worker;
import dev.wetwell.hal.rig.RigServer;
import dev.wetwell.hydraulics.plant.Plant;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Runs the demo's station against a rig of its own until a pump starts, and ends the JVM. The
 * {@code prepare} script archives the classes that this loads, for a quicker start.
 */
final class WarmUpRun {
  private static final long TIMEOUT_MS = 120_000;
  private static final double CALLS_A_PUMP_M = 1.5;

  private WarmUpRun() {}

  public static void main(String[] args) throws BadInput, IOException, InterruptedException {
    // The script removes the temporary folder.
    DemoFolder folder = new DemoFolder();
    Path file = folder.writeStationFile();
    Station station = StationFile.loadWired(file);
    LiveRig rig =
        new LiveRig(
            station.settings(),
            new Plant(station.settings(), station.well(), station.pipework(), CALLS_A_PUMP_M),
            atMs -> 0);
    ModbusDevice module = station.wiring().modbus().get(0);
    RigServer server = rig.serve(new Wiring(List.of(module.onPort(0))));
    int port = server.wiring().modbus().get(0).port();
    Files.writeString(
        file,
        Files.readString(file)
            .replace("port: " + module.port(), "port: " + port)
            .replaceFirst("power_on_delay: .*", "power_on_delay: 0 s"));
    // A real module may be listening on the usual port.
    if (StationFile.loadWired(file).wiring().modbus().get(0).port() != port) {
      throw new IllegalStateException("the station was not moved to the rig's port");
    }
    String[] run = {"run", file.toString(), "--data-dir", folder.dataDir().toString()};
    new Worker("run", self -> Main.main(run)).start();
    while (!rig.isPumping() && rig.ageMs() < TIMEOUT_MS) {
      Thread.sleep(LiveRig.TICK_MS);
      rig.tick(LiveRig.Terminals.of(server));
    }
    Runtime.getRuntime().halt(rig.isPumping() ? ExitStatus.DONE : ExitStatus.STATION_FAILS);
  }
}
