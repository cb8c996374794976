package dev.wetwell.controller.routine;

import dev.wetwell.controller.demand.Demand;
import dev.wetwell.controller.dispatch.Lineup;
import dev.wetwell.controller.instrument.FloatSettings;
import dev.wetwell.controller.level.Level;
import dev.wetwell.controller.pump.Mode;
import dev.wetwell.controller.pump.Pump;
import dev.wetwell.controller.signal.Times;

/**
 * Runs a pump that has stood idle, so that a dead one is found before the storm.
 *
 * @param pump the one being exercised, or -1
 */
public record Exercise(int pump, long untilMs) {
  static final Exercise IDLE = new Exercise(-1, Times.NEVER);

  /** Room between a start and the floor, so that a run is worth making. */
  private static final double MIN_DEPTH_M = 0.05;

  Exercise next(
      RoutineSettings.ExerciseSettings settings, Routines.Scene scene, boolean otherRoutine) {
    Demand demand = scene.demand();
    double depthM = scene.level().level().elevationM() - settings.floorM();
    boolean dry =
        scene.level().level().source() == Level.Source.FLOATS
            ? !scene.level().floats().anyWet(scene.instruments(), FloatSettings.Role.STOP).isOn()
            : depthM <= 0;
    if (otherRoutine
        || !scene.runsUnasked()
        || demand.pumps() > 0
        || demand.cutOff()
        || !scene.isLevelKnown()
        || !scene.onMains()
        || dry) {
      return IDLE;
    }
    long nowMs = scene.nowMs();
    if (pump < 0) {
      return depthM < MIN_DEPTH_M || scene.lineup().count(each -> each.motor().isLive()) > 0
          ? IDLE
          : due(settings, scene.lineup(), nowMs);
    }
    Pump its = scene.lineup().pump(pump);
    boolean cutShort = untilMs != Times.NEVER && !its.isWorking();
    if (!isFree(its) || nowMs >= untilMs || cutShort) {
      return IDLE;
    }
    // The time counts from when it pumps, so one that does not is left to its protection.
    return untilMs == Times.NEVER && its.isWorking() && its.isPumping()
        ? new Exercise(pump, nowMs + settings.runMs())
        : this;
  }

  private static Exercise due(
      RoutineSettings.ExerciseSettings settings, Lineup lineup, long nowMs) {
    for (int index : lineup.order().pumps()) {
      // A pump that has never run has stood since the station's clock began.
      if (isFree(lineup.pump(index))
          && nowMs - Math.max(0, lineup.pump(index).motor().stoppedAtMs()) >= settings.afterMs()) {
        return new Exercise(index, Times.NEVER);
      }
    }
    return IDLE;
  }

  private static boolean isFree(Pump pump) {
    return pump.isAvailable() && pump.mode() == Mode.AUTO;
  }
}
