package dev.wetwell.controller;

import static dev.wetwell.controller.CommandAnswer.done;
import static dev.wetwell.controller.CommandAnswer.invalid;
import static dev.wetwell.controller.CommandAnswer.refused;

import dev.wetwell.controller.command.Command;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.instrument.Calibration;
import dev.wetwell.controller.instrument.Calibrations;
import dev.wetwell.controller.instrument.Correction;
import dev.wetwell.controller.instrument.SensorSettings;
import dev.wetwell.controller.instrument.Transducer;
import dev.wetwell.controller.level.LevelState;
import dev.wetwell.controller.level.Sensor;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.controller.unit.Durations;
import dev.wetwell.controller.unit.Measure;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Calibrates a transducer against a tape, and takes a calibration back. */
final class CalibrationCommands {

  /** Nearer than this, a centimetre's error of the tape is over 2 % of the span. */
  private static final double MIN_APART_M = 0.5;

  /** Unless told otherwise, two measurements are a pair only if they are of one visit. */
  private static final long ONE_VISIT_MS = 7_200_000;

  private static final long MAX_PAIR_MS = 86_400_000;

  private final StationSettings settings;

  CalibrationCommands(StationSettings settings) {
    this.settings = settings;
  }

  CommandAnswer calibrate(NextState state, Command.Calibrate given, String who) {
    return toSensor(state, given.sensor(), index -> calibrate(state, index, given, who));
  }

  CommandAnswer revert(NextState state, Command.RevertCalibration given, String who) {
    return toSensor(state, given.sensor(), index -> revert(state, index, given, who));
  }

  /** Tells the journal of the calibrations that an edit of the station file has voided. */
  static void logDropped(StationSettings settings, NextState state) {
    Calibrations all = state.level.calibrations();
    if (all.dropped().isEmpty()) {
      return;
    }
    for (Calibration each : all.dropped()) {
      state.log.add(
          each.sensor(),
          Event.Kind.TEST,
          "the calibration of %s by %s (%s) is dropped, as its range or wiring has been edited in the station file: measure the water, and calibrate it again"
              .formatted(each.sensor(), each.inForce().who(), inWords(settings, each.inForce())));
    }
    state.level = state.level.with(all.withoutDropped());
  }

  private CommandAnswer calibrate(NextState state, int index, Command.Calibrate given, String who) {
    String id = given.sensor();
    Calibration its = state.level.calibrations().of(index);
    Correction was = its.inForce();
    double readM = state.level.sensors().get(index).transducer().steadiestM();
    Correction shift =
        new Correction(
            was.uncorrectedM(readM),
            given.levelM(),
            was.gain(),
            who,
            state.nowMs,
            state.wallClock.wallMs(state.nowMs));
    CalibrationChecks checks = new CalibrationChecks(settings, state.level, index);
    String impossible = checks.impossibility(shift);
    if (impossible != null) {
      return invalid(impossible);
    }
    String unfit = unfit(state.level, index);
    if (unfit != null) {
      return refused(id, id + " cannot be calibrated now: " + unfit);
    }

    Command.Calibrate.Method method = given.method();
    boolean asked = method == Command.Calibrate.Method.SPAN;
    String unpaired = unpaired(its, shift, asked ? MAX_PAIR_MS : ONE_VISIT_MS);
    if (asked && unpaired != null) {
      return refused(id, "the span of " + id + " cannot be corrected: " + unpaired);
    }
    boolean pairs = unpaired == null && method != Command.Calibrate.Method.SHIFT;
    Correction span = shift.through(was);
    boolean spans =
        asked || (pairs && checks.impossibility(span) == null && checks.doubts(span).isEmpty());
    Correction next = spans ? span : shift;
    impossible = checks.impossibility(next);
    if (impossible != null) {
      return invalid(impossible);
    }
    String doubts = String.join("; ", checks.doubts(next));
    if (!doubts.isEmpty() && !given.confirmed()) {
      return refused(
          id,
          "%s is questioned: %s%s. Measure again, and if it is right, send it again as confirmed (confirm: true)"
              .formatted(show(given.levelM()), doubts, checks.hint(next)));
    }

    String text =
        "%s calibrated at %s: it read %s where the tape read %s; its correction is %s"
                .formatted(
                    id,
                    spans ? "two points, the first at " + show(was.tapeM()) : "one point",
                    show(readM),
                    show(next.tapeM()),
                    inWords(settings, next))
            + (pairs && !spans
                ? "; the span is left as it was, as the last two measurements make an unlikely one"
                : "")
            + (doubts.isEmpty() ? "" : "; confirmed, though " + doubts);
    String other = checks.disagreeing(next.tapeM());
    put(state, index, its.with(next), who + ": " + text);
    return done(id, other == null ? text : text + ". " + other + ": calibrate it too");
  }

  private CommandAnswer revert(
      NextState state, int index, Command.RevertCalibration given, String who) {
    String id = given.sensor();
    Calibration its = state.level.calibrations().of(index);
    if (!its.isCorrected()) {
      return done(id, id + " has no calibration, and reads by the station file");
    }
    Calibration next = given.all() ? its.cleared() : its.undone();
    String text =
        "the calibration of %s (%s) is taken back; %s"
            .formatted(
                id,
                inWords(settings, its.inForce()),
                next.isCorrected()
                    ? "the one before is in force (" + inWords(settings, next.inForce()) + ")"
                    : "it reads by the station file");
    put(state, index, next, who + ": " + text);
    return done(id, text);
  }

  /** Whatever remembers the level moves with it, so that the step is not taken for water. */
  private void put(NextState state, int index, Calibration next, String entry) {
    double fromM = state.level.sampleM();
    state.level = state.level.calibrated(index, next, settings.storage(), state.nowMs);
    double toM = state.level.sampleM();
    if (!Double.isNaN(toM - fromM)) {
      state.discharge = state.discharge.shifted(toM - fromM);
      state.meter =
          state.meter.shifted(
              settings.storage().volumeM3(toM) - settings.storage().volumeM3(fromM));
    }
    state.log.add(next.sensor(), Event.Kind.TEST, entry);
  }

  private static @Nullable String unfit(LevelState level, int index) {
    Sensor sensor = level.sensors().get(index);
    Transducer transducer = sensor.transducer();
    if (!transducer.isLive()) {
      return "it gives no valid signal";
    }
    if (transducer.quality() != Quality.GOOD) {
      return "its signal is beyond its range";
    }
    if (sensor.isFrozen()) {
      return "its reading has stopped moving";
    }
    return level.test() != null && level.level().sensor() == index
        ? "its reading stands still, and is being tested"
        : null;
  }

  /** Why the last measurement and this one give no span; null if they do. */
  private @Nullable String unpaired(Calibration its, Correction now, long withinMs) {
    Correction first = its.inForce();
    if (!its.isCorrected() || now.msSince(first) > withinMs) {
      return "it needs a first measurement within the last " + Durations.show(withinMs);
    }
    return Math.abs(now.tapeM() - first.tapeM()) < MIN_APART_M - 1e-9
        ? "the water must be at least %s from the first measurement, which was at %s"
            .formatted(show(MIN_APART_M), show(first.tapeM()))
        : null;
  }

  private CommandAnswer toSensor(NextState state, String id, IntFunction<CommandAnswer> command) {
    int index = settings.level().sensors().stream().map(SensorSettings::id).toList().indexOf(id);
    if (index < 0) {
      return invalid("there is no transducer \"" + id + "\"");
    }
    if (state.routines.floatTest().isUnderWay()) {
      return refused(id, "a float test is measuring by the level: wait for its end");
    }
    return state.level.simulation().isOn()
        ? refused(id, "the level is simulated: end the simulation first")
        : command.apply(index);
  }

  private static String inWords(StationSettings settings, Correction correction) {
    double byM = correction.tapeM() - correction.rawM();
    String size = settings.units().show(Measure.LEVEL, Math.abs(byM));
    return (byM < 0 ? "-" : "+")
        + size
        + (correction.gain() == 1
            ? ""
            : " at %s, with a span of %s"
                .formatted(
                    settings.units().show(Measure.LEVEL, correction.tapeM()),
                    CalibrationChecks.percent(correction.gain())));
  }

  private String show(double levelM) {
    return settings.units().show(Measure.LEVEL, levelM);
  }
}
