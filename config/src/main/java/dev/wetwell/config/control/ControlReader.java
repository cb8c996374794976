package dev.wetwell.config.control;

import dev.wetwell.config.device.DevicesReader;
import dev.wetwell.config.level.LevelReader;
import dev.wetwell.config.pump.StagesReader;
import dev.wetwell.config.value.Elevation;
import dev.wetwell.config.value.Percentages;
import dev.wetwell.config.well.WellReader;
import dev.wetwell.config.yaml.Section;
import dev.wetwell.config.yaml.Value;
import dev.wetwell.controller.alternation.Alternation;
import dev.wetwell.controller.demand.RandomStart;
import dev.wetwell.controller.demand.Stage;
import dev.wetwell.controller.dispatch.DispatchSettings;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.foundation.quantity.Quantity;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Reads {@code control}: the stages, the low cut-off and the rules between pumps. */
public final class ControlReader {
  private static final long HOUR_MS = 3_600_000;

  private final Section section;
  private Optional<Elevation> lowestStop = Optional.empty();

  public ControlReader(Value value) {
    section =
        value.section(
            "scan",
            "alternation",
            "smallest_first",
            "stages",
            "low_cutoff",
            "start_stagger",
            "stop_stagger",
            "power_on_delay",
            "max_running",
            "max_discharge",
            "max_run_time",
            "spare_delay",
            "high_level_overrides_cycle",
            "hand_limit",
            "hold_out_limit",
            "random_start",
            "pump_down",
            "flush",
            "exercise",
            "speed",
            "profiles",
            "capacity_loss");
  }

  /** For the keys here that have readers of their own. */
  public Value get(String key) {
    return section.get(key);
  }

  public long scanMs() {
    return DevicesReader.periodMs(section.get("scan"), 100);
  }

  public DispatchSettings dispatch(List<PumpSettings> pumps, int count) {
    return new DispatchSettings(
        section.get("alternation").choiceOr(Alternation.ROTATE),
        section.get("smallest_first").flagOr(false),
        section.get("start_stagger").durationMsOr(10_000),
        section.get("stop_stagger").durationMsOr(5000),
        section.get("power_on_delay").durationMsOr(10_000),
        section.get("max_running").wholeOr(1, count, count),
        maxDischargeM3s(pumps),
        LevelReader.timeOrOff(section.get("max_run_time"), OptionalLong.empty()),
        section.get("high_level_overrides_cycle").flagOr(true),
        section.get("hand_limit").durationMsOr(HOUR_MS),
        section.get("hold_out_limit").durationMsOr(8 * HOUR_MS));
  }

  /** Takes how many pumps serve the stages. Empty where the stages were refused. */
  public List<Stage> readStages(int pumps, WellReader well, LevelReader level) {
    Value given = section.get("stages");
    StagesReader reader = new StagesReader(given, well, level);
    List<Stage> stages = reader.stages();
    if (stages.size() > pumps) {
      given.report(
          "found %s %s; expected no more than the pumps, of which there are %s"
              .formatted(stages.size(), given.isGiven() ? "stages" : "start floats", pumps));
    }
    lowestStop = reader.lowestStop();
    return stages;
  }

  /** To be called after {@link #readStages}, like {@link #lowestStop}. */
  public OptionalDouble lowCutoffM(LevelReader level) {
    Optional<Elevation> cutoff = Elevation.ifGiven(section.get("low_cutoff"));
    if (cutoff.isPresent()) {
      level.checkMeasurable(cutoff.get(), "");
      lowestStop.ifPresent(stop -> cutoff.get().mustBeBelow(stop, "the lowest stop"));
    }
    return Elevation.metres(cutoff);
  }

  Optional<Elevation> lowestStop() {
    return lowestStop;
  }

  /** Takes the narrowest lead stage of any profile, from its stop to its start. */
  public @Nullable RandomStart randomStart(double leadBandM) {
    Value value = section.get("random_start");
    if (!value.isGiven()) {
      return null;
    }
    Section keys = value.section("band", "seed");
    double bandM = keys.get("band").atLeast(Quantity.LENGTH, 0.001, "1 mm");
    if (bandM >= leadBandM) {
      keys.get("band")
          .refuse("less than the lead stage's depth from start to stop, in every profile");
    }
    return new RandomStart(bandM, keys.get("seed").wholeOr(0, Integer.MAX_VALUE, 1));
  }

  public OptionalDouble capacityLoss() {
    Value value = section.get("capacity_loss");
    return value.is("off")
        ? OptionalDouble.empty()
        : OptionalDouble.of(Percentages.readOr(value, 10, 90, 0.2));
  }

  private OptionalDouble maxDischargeM3s(List<PumpSettings> pumps) {
    Value value = section.get("max_discharge");
    if (!value.isGiven()) {
      return OptionalDouble.empty();
    }
    double mostM3s = value.quantity(Quantity.FLOW);
    pumps.stream()
        .filter(pump -> pump.capacityM3s() > mostM3s)
        .findFirst()
        .ifPresent(
            pump ->
                value.refuse("at least the capacity of " + pump.id() + ", which could never run"));
    return OptionalDouble.of(mostM3s);
  }
}
