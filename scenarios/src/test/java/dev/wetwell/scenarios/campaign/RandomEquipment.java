package dev.wetwell.scenarios.campaign;

import dev.wetwell.scenarios.trial.StationBuilder;
import java.util.stream.IntStream;

/** Adds to a random station, by chance, the features that only some stations have. */
final class RandomEquipment {
  private final Dice dice;
  private final StationBuilder draft;
  private final int pumps;
  private final int stages;
  private final boolean measured;
  private final double litresPerSecond;

  RandomEquipment(
      Dice dice,
      StationBuilder draft,
      int pumps,
      int stages,
      boolean measured,
      double litresPerSecond) {
    this.dice = dice;
    this.draft = draft;
    this.pumps = pumps;
    this.stages = stages;
    this.measured = measured;
    this.litresPerSecond = litresPerSecond;
  }

  void add() {
    sequencing();
    routines();
    if (measured && dice.oneIn(4)) {
      drives();
    }
    if (dice.oneIn(3)) {
      gates();
    }
    if (dice.oneIn(2)) {
      power();
    }
    if (dice.oneIn(3)) {
      site();
    }
    if (measured && pumps < 8 && dice.oneIn(3)) {
      smallPump();
    }
  }

  private void sequencing() {
    draft.set(
        "control.alternation", dice.among("fixed", "rotate", "least_hours", "first_on_first_off"));
    maybe("control.smallest_first", "true");
    maybe("control.max_run_time", dice.among("5 min", "30 min"));
    maybe(
        "control.max_discharge",
        Math.round(litresPerSecond * dice.between(1.4, 1.4 + pumps)) + " L/s");
    if (dice.oneIn(4)) {
      draft.pump(pumps - 1, "role", "standby");
    }
    if (measured) {
      maybe("control.random_start", "{band: 0.2 m, seed: " + dice.from(0, 99) + "}");
    }
    String lower =
        IntStream.range(0, stages)
            .mapToObj(stage -> "{start: " + (1600 + 100 * stage) + " mm, stop: 0.75 m}")
            .toList()
            .toString();
    maybe(
        "control.profiles",
        "{storm: {input: "
            + draft.contact()
            + "}, night: {max_running: "
            + dice.from(1, pumps)
            + ", schedule: {from: '22:00', until: '06:00'}"
            + (measured ? ", stages: " + lower : "")
            + "}}");
  }

  private void routines() {
    maybe("control.pump_down", "{max_retention: 45 min, at: '04:00'}");
    maybe("control.flush", "{days: mon, at: '09:00'}");
    maybe("control.exercise", "{after: 3 h, run: 10 s}");
  }

  private void drives() {
    draft.set(
        "control.speed",
        dice.among("{mode: level_band, minimum: 40 %}", "{mode: constant_level, level: 1.5 m}"));
    for (int pump = 0; pump < pumps; pump++) {
      draft.on(draft.deviceOf(pump)).drive(pump);
    }
  }

  private void gates() {
    for (int pump = 0; pump < pumps; pump++) {
      draft.on(draft.deviceOf(pump));
      if (dice.oneIn(5)) {
        draft.pump(
            pump, "engine", "{load: " + draft.wire("coil") + ", warm_up: 30 s, cool_down: 30 s}");
      } else if (!dice.oneIn(4)) {
        draft.valve(pump);
      }
    }
  }

  private void power() {
    draft.set("power.mains", draft.contact()).set("power.phase_fault", draft.contact());
    if (!dice.oneIn(3)) {
      draft.generator(
          "max_pumps: "
              + dice.from(1, pumps)
              + ", return_delay: 2 min, exercise: {at: '10:00', run: 10 min}"
              + (measured && dice.oneIn(2) ? ", start_level: 1.4 m" : ""));
    }
  }

  private void site() {
    draft.set(
        "site.inputs",
        "[{id: flood, input: "
            + draft.contact()
            + "}, {id: gas, input: "
            + draft.wire("input_register")
            + ", signal: 4-20 mA, counts: [4000, 20000], range: [0 %LEL, 100 %LEL], high: 20 %LEL}]");
    draft.set(
        "site.outputs",
        "[{id: fan, output: "
            + draft.wire("coil")
            + ", follows: gas, on_at: 10 %LEL, off_at: 5 %LEL}]");
    draft.pump(dice.from(0, pumps - 1), "permissives", "[flood]");
  }

  private void smallPump() {
    boolean sump = dice.oneIn(2);
    draft
        .pumps(1)
        .pump(pumps, "capacity", Math.max(1, Math.round(litresPerSecond / 40)) + " L/s")
        .pump(pumps, "role", sump ? "sump" : "low_flow");
    draft
        .pump(pumps, "start", sump ? "0.9 m" : "1.3 m")
        .pump(pumps, "stop", "0.7 m")
        .pump(pumps, "high_cutoff", sump ? "1.2 m" : "2 m");
  }

  private void maybe(String key, String value) {
    if (dice.oneIn(4)) {
      draft.set(key, value);
    }
  }
}
