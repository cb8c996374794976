package dev.wetwell.deploy.cli;

import dev.wetwell.config.station.Station;
import dev.wetwell.controller.unit.Measure;
import dev.wetwell.controller.unit.UnitSystem;
import dev.wetwell.engineering.faultflag.FaultFlag;
import dev.wetwell.foundation.quantity.Quantity;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.hydraulics.plant.InjectedFault;
import dev.wetwell.hydraulics.routing.Hydrograph;
import dev.wetwell.hydraulics.storage.Well;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that set up a simulated plant, for {@code simulate} and {@code rig} alike. */
public final class PlantOptions {
  @Mixin InflowOptions inflowOptions;

  @Option(
      names = "--start-level",
      paramLabel = "L",
      description =
          "The elevation of the water at the start, such as \"1.5 m\". Default: the lowest stop level.")
  @Nullable String startLevel;

  @Option(
      names = "--fault",
      paramLabel = "PART:KIND@FROM[..UNTIL]",
      description = {
        "Break something for a time, as in P1:fail_to_start@10min or LT1:offset=-0.5m@1h..2h. May be repeated. Kinds:",
        "a pump: fail_to_start, fail_to_stop, fault, overload, over_temperature, seal_leak, over_current, under_current, no_discharge, worn=30%%, check_valve, valve_stuck, speed_stuck, hand, off;",
        "a transducer: open_circuit, short_circuit, frozen, offset=L, noise=L;",
        "a float: stuck_up, stuck_down; a device: offline, reset;",
        "a site input: high, low, no_signal, over_range;",
        "station: supply_lost, power_cut, mains_failure, phase_failure, generator_fails, generator_fault."
      })
  List<String> faults = new ArrayList<>();

  public Hydrograph inflow(Path file, PrintWriter err) throws BadInput {
    return inflowOptions.read(file, err);
  }

  public double startLevelM(Station station) throws BadInput {
    if (startLevel == null) {
      return station.settings().demand().lowestStopM();
    }
    double levelM = Flags.read("--start-level", startLevel, Quantity.LENGTH::parse);
    Well well = station.well();
    if (levelM < well.bottomM() || levelM > well.overflowM()) {
      UnitSystem units = station.settings().units();
      throw new BadInput(
          "--start-level: "
              + startLevel
              + " is outside the well; give an elevation from its bottom, "
              + units.show(Measure.LEVEL, well.bottomM())
              + ", to its overflow, "
              + units.show(Measure.LEVEL, well.overflowM()));
    }
    return levelM;
  }

  public List<InjectedFault> injectedFaults(Station station) throws BadInput {
    List<InjectedFault> injectedFaults = new ArrayList<>();
    for (String fault : faults) {
      injectedFaults.add(
          Flags.read("--fault " + fault, fault, text -> FaultFlag.parse(text, station.settings())));
    }
    return injectedFaults;
  }
}
