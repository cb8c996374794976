package dev.wetwell.config.site;

import dev.wetwell.config.device.ReaderContext;
import dev.wetwell.config.device.Terminals;
import dev.wetwell.config.level.LevelReader;
import dev.wetwell.config.value.Elevation;
import dev.wetwell.config.value.ScheduleReader;
import dev.wetwell.config.yaml.Section;
import dev.wetwell.config.yaml.Value;
import dev.wetwell.controller.power.GeneratorSettings;
import dev.wetwell.controller.power.PowerSettings;
import java.util.Optional;

/** Reads {@code power}. */
public final class PowerReader {
  private static final long MINUTE_MS = 60_000;

  private PowerReader() {}

  public static PowerSettings read(
      Value value, ReaderContext context, int pumps, LevelReader level) {
    Section keys = value.section("mains", "phase_fault", "generator");
    Terminals terminals = context.terminals();
    Value generator = keys.get("generator");
    boolean needsMains = generator.isGiven() && !keys.get("phase_fault").isGiven();
    return new PowerSettings(
        needsMains
            ? terminals.contact(context.neededToRun(keys.get("mains")), "mains")
            : terminals.contactIfGiven(keys.get("mains"), "mains"),
        terminals.contactIfGiven(keys.get("phase_fault"), "phase fault"),
        generator.isGiven() ? generator(generator, context, pumps, level) : null);
  }

  private static GeneratorSettings generator(
      Value value, ReaderContext context, int pumps, LevelReader level) {
    Section keys =
        value.section(
            "start",
            "running",
            "fault",
            "transfer",
            "start_level",
            "max_pumps",
            "start_delay",
            "start_timeout",
            "warm_up",
            "transfer_time",
            "return_delay",
            "cool_down",
            "exercise");
    Section exercise = keys.get("exercise").section("days", "at", "run");
    Terminals terminals = context.terminals();
    Optional<Elevation> startLevel = Elevation.ifGiven(keys.get("start_level"));
    startLevel.ifPresent(given -> level.checkMeasurable(given, ""));
    if (keys.get("exercise").isGiven() && !exercise.get("at").isGiven()) {
      exercise.get("at").refuse("a time of day, such as 09:00");
    }
    GeneratorSettings generator =
        new GeneratorSettings(
            terminals.relay(context.neededToRun(keys.get("start")), "generator start"),
            terminals.contact(context.neededToRun(keys.get("running")), "generator running"),
            terminals.contactIfGiven(keys.get("fault"), "generator fault"),
            terminals.relayIfGiven(keys.get("transfer"), "transfer"),
            Elevation.metres(startLevel),
            keys.get("max_pumps").wholeOr(1, pumps, pumps),
            keys.get("start_delay").durationMsOr(5000),
            Math.max(1000, keys.get("start_timeout").durationMsOr(30_000)),
            keys.get("warm_up").durationMsOr(30_000),
            keys.get("transfer_time").durationMsOr(5000),
            keys.get("return_delay").durationMsOr(5 * MINUTE_MS),
            keys.get("cool_down").durationMsOr(5 * MINUTE_MS),
            ScheduleReader.job(exercise),
            exercise.get("run").durationMsOr(20 * MINUTE_MS));
    terminals.holdInOutage(generator.start(), generator.transfer());
    return generator;
  }
}
