package dev.wetwell.deploy.rig;

import dev.wetwell.config.wiring.Wiring;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.scan.StationClock;
import dev.wetwell.controller.signal.OutputImage;
import dev.wetwell.controller.signal.Reading;
import dev.wetwell.controller.unit.Measure;
import dev.wetwell.hal.rig.RigServer;
import dev.wetwell.hydraulics.plant.InjectedFault;
import dev.wetwell.hydraulics.plant.Plant;
import java.io.IOException;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A simulated plant in real time. One thread drives it, by {@link #tick}. */
public final class LiveRig {
  public static final long TICK_MS = 10;

  /** What stands on the other side of the plant's terminals. */
  public interface Terminals {
    /** Takes what the inputs read now, and gives the outputs as they stand. */
    OutputImage exchange(List<Reading> readings);

    static Terminals of(RigServer server) {
      return readings -> {
        server.show(readings);
        return server.outputs();
      };
    }
  }

  private final StationSettings settings;
  private final Plant plant;
  private final LongToDoubleFunction inflowByM3;
  private final StationClock clock = StationClock.system(0);

  /** The inflow is given as all that has come in by a time, in milliseconds from now. */
  public LiveRig(StationSettings settings, Plant plant, LongToDoubleFunction inflowByM3) {
    this.settings = settings;
    this.plant = plant;
    this.inflowByM3 = inflowByM3;
  }

  public RigServer serve(Wiring wiring) throws IOException {
    return RigServer.start(wiring, settings.outputs().size(), plant.readings(0));
  }

  public void tick(Terminals terminals) {
    tick(terminals, List.of());
  }

  /** These faults last for as long as each tick is given them, whatever their own times. */
  public void tick(Terminals terminals, List<InjectedFault> standing) {
    long nowMs = clock.nowMs();
    for (InjectedFault each : standing) {
      plant.plan(
          new InjectedFault(each.kind(), each.subject(), each.size(), plant.ageMs(), nowMs + 1));
    }
    plant.advance(
        nowMs - plant.ageMs(),
        inflowByM3.applyAsDouble(nowMs) - inflowByM3.applyAsDouble(plant.ageMs()));
    plant.drive(terminals.exchange(plant.readings(nowMs)));
  }

  public StationClock clock() {
    return clock;
  }

  public long ageMs() {
    return plant.ageMs();
  }

  public String inflow() {
    return settings
        .units()
        .show(
            Measure.FLOW,
            inflowByM3.applyAsDouble(ageMs() + 1000) - inflowByM3.applyAsDouble(ageMs()));
  }

  String level() {
    return settings.units().show(Measure.LEVEL, plant.levelM());
  }

  public boolean isPumping() {
    return IntStream.range(0, settings.pumps().size()).anyMatch(plant::isRunning);
  }

  String running() {
    String ids =
        IntStream.range(0, settings.pumps().size())
            .filter(plant::isRunning)
            .mapToObj(pump -> settings.pumps().get(pump).id())
            .collect(Collectors.joining(" "));
    return ids.isEmpty() ? "none" : ids;
  }
}
