package dev.wetwell.controller;

import dev.wetwell.controller.discharge.DischargeMonitor;
import dev.wetwell.controller.dispatch.Lineup;
import dev.wetwell.controller.level.LevelRules;
import dev.wetwell.controller.level.PumpOutflow;
import dev.wetwell.controller.meter.Meter;
import dev.wetwell.controller.pump.Motor;
import dev.wetwell.controller.pump.Pump;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.signal.Bit;
import dev.wetwell.controller.signal.InputImage;
import dev.wetwell.controller.signal.Times;
import dev.wetwell.controller.site.Site;
import dev.wetwell.controller.site.SiteInput;
import dev.wetwell.controller.speed.SpeedSettings;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The first part of a step: qualifies the raw inputs. It starts and stops nothing. */
final class InputQualifier {
  private final StationSettings settings;
  private final LevelRules levelRules;
  private final @Nullable SpeedSettings speed;

  /** By site input: the reason given by a pump that lacks it as a permissive. */
  private final List<String> permissives;

  InputQualifier(StationSettings settings, LevelRules levelRules) {
    this.settings = settings;
    this.levelRules = levelRules;
    speed = settings.speed();
    permissives = settings.site().inputs().stream().map(this::asPermissive).toList();
  }

  void qualify(NextState state, ScanInputs inputs) {
    InputImage image = state.image;
    state.wallClock =
        state.wallClock.next(settings.zone(), inputs.wallMs(), state.nowMs, state.log);
    state.ioWait = state.ioWait.next(settings.devices(), image);
    CalibrationCommands.logDropped(settings, state);
    state.level = levelRules.next(state.level, image, pumping(state, inputs.obeyed()), state.log);
    state.panel =
        state.panel.next(
            settings.panel(),
            image,
            !state.level.isLost(state.demand.highFloatHangs()) && reachesAPump(image));
    state.site =
        state.site.next(
            settings.site(), image, state.level.level().elevationM(), state.isWaitingForIo());
    Lineup unobserved = state.lineup;
    observePumps(state);
    judgeByLevel(state, inputs.obeyed());
    DowntimeRules.apply(settings, state, unobserved, inputs.wallMs());
  }

  private PumpOutflow pumping(NextState state, boolean obeyed) {
    int pumps = 0;
    int serving = 0;
    boolean known = obeyed && !state.isWaitingForIo();
    long ranAtMs = obeyed ? Times.LONG_AGO : state.nowMs;
    for (int index = 0; index < settings.pumps().size(); index++) {
      Pump pump = state.lineup.pump(index);
      Motor motor = pump.motor();
      pumps += obeyed && pump.isPumping() ? 1 : 0;
      serving += Lineup.isServing(pump) ? 1 : 0;
      known &= motor.running() != Bit.UNKNOWN || !motor.called();
      ranAtMs = Math.max(ranAtMs, motor.running().isOff() ? motor.stoppedAtMs() : state.nowMs);
    }
    return new PumpOutflow(
        pumps,
        serving,
        state.meter.outflowM3s(),
        known,
        isRegulated(state.lineup),
        ranAtMs,
        state.isWaitingForIo() ? 0 : state.elapsedMs);
  }

  private boolean reachesAPump(InputImage image) {
    for (int index = 0; index < settings.pumps().size(); index++) {
      PumpSettings pump = settings.pumps().get(index);
      if (pump.servesStages() && image.isUp(pump.run().device())) {
        return true;
      }
    }
    return false;
  }

  /** The level shows what the pumps lift only while this controller runs them. */
  private void judgeByLevel(NextState state, boolean obeyed) {
    List<Pump> pumps = state.lineup.pumps();
    state.discharge =
        state.discharge.next(
            new DischargeMonitor.Scene(
                settings.pumps(),
                pumps,
                settings.storage(),
                obeyed && !state.meter.spill().on() ? state.level.level().trustedM() : Double.NaN,
                state.meter.nominalOutflowM3s(settings.pumps()),
                state.nowMs));
    Meter.Scene scene =
        new Meter.Scene(
            settings.pumps(),
            pumps,
            state.image,
            settings.storage(),
            obeyed ? state.level.sampleM() : Double.NaN,
            state.level.level().elevationM(),
            state.wallClock.day());
    state.meter = state.meter.next(settings.meter(), scene, state.elapsedMs, state.nowMs);
  }

  /** A drive at either end of its range is not regulating the level. */
  private boolean isRegulated(Lineup lineup) {
    return speed != null
        && lineup.count(
                pump -> pump.isPumping() && pump.speed() > speed.minimum() && pump.speed() < 1)
            > 0;
  }

  private void observePumps(NextState state) {
    for (int index = 0; index < settings.pumps().size(); index++) {
      PumpSettings pump = settings.pumps().get(index);
      Pump.Surroundings around =
          new Pump.Surroundings(
              state.discharge.of(index),
              state.power.isLive() || !pump.isElectric(),
              state.panel.handedOver(),
              state.demand.high(),
              state.lineup.maintenance() != null,
              missing(pump, state.site));
      state.lineup =
          state.lineup.with(
              index, state.lineup.pump(index).observe(pump, state.image, around, state.log));
    }
  }

  private @Nullable String missing(PumpSettings pump, Site site) {
    for (int index = 0; index < pump.permissives().size(); index++) {
      int input = pump.permissives().get(index);
      if (site.signals().get(input).isInAlarm()) {
        return permissives.get(input);
      }
    }
    return null;
  }

  private String asPermissive(SiteInput input) {
    String notes =
        Stream.of(input.alarmId(true), input.alarmId(false))
            .distinct()
            .map(settings.alarms()::note)
            .filter(note -> !note.isEmpty())
            .map(note -> ". " + note)
            .collect(Collectors.joining());
    return input.id()
        + (input.name().equals(input.id()) ? "" : " (" + input.name() + ")")
        + " until that is back to normal"
        + notes;
  }
}
