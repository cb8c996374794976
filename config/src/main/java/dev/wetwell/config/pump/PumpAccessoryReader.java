package dev.wetwell.config.pump;

import dev.wetwell.config.device.ReaderContext;
import dev.wetwell.config.device.Terminals;
import dev.wetwell.config.level.LevelReader;
import dev.wetwell.config.value.Elevation;
import dev.wetwell.config.value.Percentages;
import dev.wetwell.config.well.WellReader;
import dev.wetwell.config.yaml.Section;
import dev.wetwell.config.yaml.Value;
import dev.wetwell.controller.pump.DischargeValveSettings;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.signal.Input;
import dev.wetwell.controller.signal.Output;
import dev.wetwell.controller.signal.Scale;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads what only some pumps have: levels of their own, a drive, a valve or an engine. */
final class PumpAccessoryReader {
  static final List<String> KEYS =
      List.of(
          "role",
          "start",
          "stop",
          "high_cutoff",
          "speed",
          "speed_feedback",
          "valve",
          "engine",
          "permissives");

  private final Section pump;
  private final String id;
  private final ReaderContext context;

  PumpAccessoryReader(Section pump, String id, ReaderContext context) {
    this.pump = pump;
    this.id = id;
    this.context = context;
  }

  PumpSettings.Role role() {
    return pump.get("role").choiceOr(PumpSettings.Role.DUTY);
  }

  PumpSettings.@Nullable OwnLevels ownLevels(WellReader well, LevelReader level) {
    PumpSettings.Role role = role();
    if (role == PumpSettings.Role.DUTY || role == PumpSettings.Role.STANDBY) {
      Stream.of("start", "stop", "high_cutoff")
          .map(pump::get)
          .filter(key -> key.isGiven() && !pump.get("role").isRefused())
          .forEach(
              key ->
                  key.report(
                      "only a low_flow or sump pump has levels of its own; the others go by control.stages"));
      return null;
    }
    if (!level.mayHaveSensor()) {
      pump.get("role").report("a pump with levels of its own needs a level sensor");
    }
    Elevation start = new Elevation(pump.get("start"));
    Elevation stop = new Elevation(pump.get("stop"));
    StagesReader.checkPair(start, stop, well, level);
    Optional<Elevation> cutoff =
        role == PumpSettings.Role.SUMP
            ? Optional.of(new Elevation(pump.get("high_cutoff")))
            : Elevation.ifGiven(pump.get("high_cutoff"));
    cutoff.ifPresent(
        given -> {
          level.checkMeasurable(given, "");
          given.mustBeAbove(start, "its start");
        });
    return new PumpSettings.OwnLevels(start.metres(), stop.metres(), Elevation.metres(cutoff));
  }

  /** With speed control every pump on the stages has one; a simulation needs no wire for it. */
  PumpSettings.@Nullable Drive drive(boolean needed) {
    Value feedback = pump.get("speed_feedback");
    if (!needed && !pump.get("speed").isGiven()) {
      if (feedback.isGiven()) {
        feedback.report("this needs the pump's speed output");
      }
      return null;
    }
    Output reference =
        context.terminals().analogOut(context.neededToRun(pump.get("speed")), id + " speed");
    if (!feedback.isGiven()) {
      return new PumpSettings.Drive(reference, null, new Scale(0, 1, 0, 1));
    }
    Section keys = feedback.section("input", "counts", "range");
    Input actual =
        context.terminals().analog(context.neededToRun(keys.get("input")), id + " actual speed");
    return new PumpSettings.Drive(
        reference,
        actual,
        context
            .terminals()
            .scale(keys, value -> Percentages.readOr(value, 0, 200, Double.NaN), "[0 %, 100 %]"));
  }

  @Nullable DischargeValveSettings valve() {
    Terminals terminals = context.terminals();
    if (pump.get("engine").isGiven()) {
      if (pump.get("valve").isGiven()) {
        pump.get("valve").report("an engine-driven pump cannot also have a control valve");
      }
      Section keys = pump.get("engine").section("load", "warm_up", "cool_down");
      return new DischargeValveSettings(
          terminals.relay(context.neededToRun(keys.get("load")), id + " load"),
          null,
          null,
          keys.get("warm_up").durationMsOr(60_000),
          keys.get("cool_down").durationMsOr(60_000));
    }
    if (!pump.get("valve").isGiven()) {
      return null;
    }
    Section keys = pump.get("valve").section("open", "opened", "closed", "open_after", "timeout");
    return new DischargeValveSettings(
        terminals.relay(context.neededToRun(keys.get("open")), id + " valve"),
        terminals.contact(context.neededToRun(keys.get("opened")), id + " valve opened"),
        terminals.contact(context.neededToRun(keys.get("closed")), id + " valve closed"),
        keys.get("open_after").durationMsOr(2000),
        Math.max(1000, keys.get("timeout").durationMsOr(60_000)));
  }
}
