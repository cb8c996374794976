package dev.wetwell.hmi.acceptance;

import static dev.wetwell.hmi.acceptance.ChecklistStep.when;

import dev.wetwell.controller.State;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.instrument.FloatSettings;
import dev.wetwell.controller.instrument.LevelSettings;
import dev.wetwell.controller.instrument.SensorSettings;
import dev.wetwell.controller.instrument.SignalType;
import dev.wetwell.controller.instrument.Transducer;
import dev.wetwell.controller.signal.Bit;
import dev.wetwell.controller.signal.Input;
import dev.wetwell.controller.unit.Durations;
import dev.wetwell.controller.unit.Measure;
import dev.wetwell.controller.unit.UnitSystem;
import dev.wetwell.foundation.json.Json;
import dev.wetwell.hmi.acceptance.ChecklistStep.Offer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/** The steps for the instruments in the well. */
final class LevelSteps {
  private static final String GROUP = "Level";

  private LevelSteps() {}

  static List<ChecklistStep> of(StationSettings station) {
    LevelSettings level = station.level();
    List<ChecklistStep> steps = new ArrayList<>();
    for (int place = 0; place < level.sensors().size(); place++) {
      steps.add(tape(level.sensors().get(place), place, station.units()));
      steps.add(lostSignal(level.sensors().get(place), place));
    }
    level.floats().forEach(each -> steps.add(floatSwitch(each, station.units())));
    Input supply = level.supply();
    if (supply != null) {
      steps.add(
          new ChecklistStep(
                  "level/supply",
                  "",
                  GROUP,
                  "Instrument supply",
                  "With the well low, pull the instruments' fuse, then put it back.")
              .contact("supply", supply, "The supply reads present", "The supply reads lost")
              .showing(supply, "present", "lost"));
    }
    return steps;
  }

  private static ChecklistStep tape(SensorSettings sensor, int place, UnitSystem units) {
    String apart = units.show(Measure.LEVEL, TapeReadings.MIN_APART_M);
    return new ChecklistStep(
            "sensors/" + sensor.id() + "/tape",
            sensor.id(),
            GROUP,
            "Transducer " + sensor.id() + " against a tape",
            "Measure the water's elevation with a tape, at two levels at least %s apart. %s must agree within %s."
                .formatted(apart, sensor.id(), units.show(Measure.LEVEL, TapeReadings.TOLERANCE_M)))
        .wired(sensor.input())
        .proving(sensor.signal(), sensor.scale())
        .asksForTape("first", "It agrees with the tape", false)
        .asksForTape("second", "It agrees with the tape at a second level", true)
        .voidedBy(
            when(
                seen -> seen.recalibrated(place, whole -> whole),
                seen -> "its calibration was changed"))
        .offering(Offer.CALIBRATE)
        .showing(
            state -> {
              double levelM = TapeReadings.readingM(state, place);
              return Double.isNaN(levelM) ? "no real reading" : units.show(Measure.LEVEL, levelM);
            });
  }

  private static ChecklistStep lostSignal(SensorSettings sensor, int place) {
    Function<State, Transducer> its = state -> state.level().sensors().get(place).transducer();
    // A silent module says nothing of what a cut loop would read. A probe on the bus has no loop.
    Predicate<State> failed =
        state ->
            its.apply(state).hasFailed(sensor, state.nowMs())
                && switch (its.apply(state).signalFault()) {
                  case DEAD, OVER_RANGE -> true;
                  case NO_DATA ->
                      !Double.isNaN(its.apply(state).sampleM())
                          && (sensor.signal() == SignalType.REGISTER
                              || state.image().isUp(sensor.input().device()));
                  case NONE, TOO_FAST -> false;
                };
    return new ChecklistStep(
            "sensors/" + sensor.id() + "/signal",
            sensor.id(),
            GROUP,
            "Transducer " + sensor.id() + " disconnected",
            "With the well low, disconnect its signal wire for longer than %s, then connect it again."
                .formatted(Durations.show(sensor.faultDelayMs())))
        .wired(sensor.input())
        .proving(sensor.signal(), sensor.scale())
        .sees(
            "lost",
            "Its signal is found to have failed",
            when(
                seen -> !Sighting.isSimulated(seen.now()) && seen.began(failed),
                seen ->
                    "the level now comes from: " + seen.scan().control().levelSource(seen.now())))
        .thenSees(
            "back",
            "It reads again",
            when(
                seen -> !Double.isNaN(TapeReadings.readingM(seen.now(), place)),
                Sighting::atLevel));
  }

  private static ChecklistStep floatSwitch(FloatSettings each, UnitSystem units) {
    String at = units.show(Measure.LEVEL, each.atM());
    Input input = each.input();
    boolean starts =
        each.role() == FloatSettings.Role.START || each.role() == FloatSettings.Role.HIGH;
    return new ChecklistStep(
            "floats/" + each.id(),
            each.id(),
            GROUP,
            "Float %s (%s, at %s)".formatted(each.id(), Json.word(each.role()), at),
            "Lift it and let it down, or let the water do so."
                + (starts ? " It may start pumps: see that everybody is clear of them." : ""))
        .wired(input)
        .proving(each.role(), each.atM())
        .sees("wet", "It goes wet", when(seen -> seen.moved(input, Bit.ON), Sighting::atLevel))
        .sees("dry", "It goes dry", when(seen -> seen.moved(input, Bit.OFF), Sighting::atLevel))
        .asks("hangs", "It hangs free at " + at + ", and reads wet when it is up")
        .offering(Offer.FLOAT_TEST)
        .showing(input, "wet", "dry");
  }
}
