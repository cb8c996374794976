package dev.wetwell.deploy.rig;

import dev.wetwell.config.station.Station;
import dev.wetwell.controller.ActiveSettings;
import dev.wetwell.controller.Control;
import dev.wetwell.controller.Retained;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.scan.FieldExchange;
import dev.wetwell.controller.scan.ScanLoop;
import dev.wetwell.controller.scan.StationClock;
import dev.wetwell.controller.scan.SystemFaults;
import dev.wetwell.controller.signal.OutputImage;
import dev.wetwell.controller.signal.Reading;
import dev.wetwell.deploy.run.EventLogger;
import dev.wetwell.hmi.station.ServedStation;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The controller wired straight to a rig's plant, for I/O that cannot be served over Modbus. */
public final class BuiltInController implements LiveRig.Terminals {
  private final FieldExchange exchange;
  private final SystemFaults systemFaults = new SystemFaults();
  private final ScanLoop scan;
  private final EventLogger events;

  public BuiltInController(StationSettings settings, StationClock clock) {
    exchange = new FieldExchange(settings.inputSlots());
    scan =
        new ScanLoop(
            ActiveSettings.ofFile(new Control(settings)),
            Retained.NOTHING,
            exchange,
            clock,
            systemFaults,
            (before, inputs) -> inputs);
    events = new EventLogger(scan.events(), "");
  }

  /** For the protocols. It has no data folder, and so no account that could command it. */
  public ServedStation served(Station file) {
    return ServedStation.of(file, scan, scan, null, null, null, systemFaults);
  }

  @Override
  public OutputImage exchange(List<Reading> readings) {
    exchange.report(
        IntStream.range(0, readings.size())
            .boxed()
            .collect(Collectors.toMap(slot -> slot, readings::get)));
    scan.scan();
    events.logNew();
    return scan.snapshot().state().outputs();
  }
}
