package dev.wetwell.scenarios.campaign;

import dev.wetwell.scenarios.trial.StationBuilder;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** A station file by chance: 1 to 8 pumps, and any mix of instruments, wiring and timers. */
final class RandomStation {
  private final Dice dice;
  private final StationBuilder draft = new StationBuilder();
  private final int pumps;
  private final int stages;
  private boolean measured;

  private RandomStation(Dice dice) {
    this.dice = dice;
    pumps = dice.oneIn(2) ? dice.from(1, 3) : dice.from(1, 8);
    stages = dice.oneIn(3) ? dice.from(1, pumps) : pumps;
  }

  static StationBuilder of(Dice dice) {
    RandomStation station = new RandomStation(dice);
    double litresPerSecond = dice.from(5, 300);
    station.well(litresPerSecond);
    station.instruments();
    station.pumps(litresPerSecond);
    station.timers();
    if (dice.oneIn(2)) {
      new RandomEquipment(
              dice, station.draft, station.pumps, station.stages, station.measured, litresPerSecond)
          .add();
    }
    return station.draft;
  }

  private static double startM(int stage) {
    return 1.8 + 0.15 * stage;
  }

  private void well(double litresPerSecond) {
    // One pump draws the lead's metre down in 100 to 400 s.
    double areaM2 = litresPerSecond / 1000 * dice.from(100, 400);
    String sump =
        String.format(
            Locale.ROOT,
            "{cylinder: {diameter: %.2f m, bottom: 0 m}}",
            Math.sqrt(4 * areaM2 / Math.PI));
    String pipe =
        String.format(
            Locale.ROOT,
            ", {pipe: {diameter: 1 m, length: %.1f m, slope: 1 %%, invert: 2 m}}",
            areaM2);
    draft
        .set("wet_well.storage", "[" + sump + (dice.oneIn(4) ? pipe : "") + "]")
        .set("station.service", dice.among("stormwater", "wastewater"));
    draft.stages(
        IntStream.range(0, 2 * stages)
            .mapToDouble(index -> index % 2 == 0 ? startM(index / 2) : 0.8 + 0.04 * index)
            .toArray());
    draft.set("alarms.high_level", dice.among("3.2 m", "2.5 m"));
  }

  private void instruments() {
    int sensors = dice.among(List.of(0, 1, 1, 1, 2, 2));
    measured = sensors > 0;
    for (int sensor = 0; sensor < sensors; sensor++) {
      onAnyDevice().sensor();
      if (dice.oneIn(3)) {
        draft.sensor("max_rate", "200 mm/s");
      }
      if (dice.oneIn(4)) {
        draft.sensor("mounted_at", "4.8 m");
      }
    }
    onAnyDevice();
    if (sensors == 0 || dice.oneIn(3)) {
      draft.floatSwitch("STOP", "stop", 0.8);
      IntStream.range(0, stages)
          .forEach(stage -> draft.floatSwitch("START" + stage, "start", startM(stage)));
    }
    if (!dice.oneIn(4)) {
      draft.highFloat();
    }
    if (dice.oneIn(4)) {
      draft.floatSwitch("LSL", "low", 0.4);
    }
    if (dice.oneIn(5)) {
      draft.set("level.supply", draft.contact());
    }
    draft
        .set("level.filter", dice.among("0 s", "1 s", "2 s"))
        .set("level.when_lost", dice.among("hold", "stop", "timed"));
  }

  private void pumps(double litresPerSecond) {
    boolean unequal = dice.oneIn(4);
    for (int pump = 0; pump < pumps; pump++) {
      onAnyDevice().pumps(1);
      draft.pump(
          pump,
          "capacity",
          Math.round(litresPerSecond * (unequal ? dice.between(0.7, 1.3) : 1)) + " L/s");
      draft
          .pump(pump, "min_cycle_time", dice.among("0 s", "3 min", "6 min", "20 min"))
          .pump(pump, "min_rest_time", dice.among("0 s", "10 s", "2 min"));
      for (String contact :
          List.of("overload", "over_temperature", "seal_leak", "discharging", "auto", "hand")) {
        if (dice.oneIn(3)) {
          draft.pump(pump, contact, draft.contact());
        }
      }
      if (dice.oneIn(4)) {
        draft.pump(pump, "current", draft.currentInput());
      }
      if (dice.oneIn(8)) {
        draft.pump(pump, "running", null);
      } else if (dice.oneIn(2)) {
        draft.pump(
            pump, "on_fault", "{fail_to_start: " + response() + ", fault: " + response() + "}");
      }
    }
  }

  private String response() {
    return dice.among("latch", "retry", "{retries: 1, after: 0 s}", "{retries: 5, after: 20 s}");
  }

  private void timers() {
    draft.set("outputs.horn", draft.wire("coil"));
    draft
        .set("control.alternation", dice.among("fixed", "rotate", "rotate"))
        .set("control.start_stagger", dice.among("0 s", "5 s", "20 s"));
    draft
        .set("control.stop_stagger", dice.among("0 s", "5 s", "10 s"))
        .set("control.power_on_delay", dice.among("0 s", "10 s", "1 min"));
    draft
        .set("control.high_level_overrides_cycle", dice.among("true", "true", "false"))
        .set("alarms.on_delay", dice.among("0 s", "5 s", "30 s"));
    if (dice.oneIn(4)) {
      draft.set("control.max_running", String.valueOf(dice.from(1, pumps)));
    }
  }

  private StationBuilder onAnyDevice() {
    return draft.on(dice.oneIn(4) ? "remote" : "rio");
  }
}
