package dev.wetwell.controller.demand;

import java.util.List;

/**
 * A duty (lead, lag, standby), not a pump.
 *
 * @param standby whether it should never be needed, so that its coming on is an alarm
 */
public record Stage(double startM, double stopM, boolean standby) {
  public static double lowestStopM(List<Stage> stages) {
    double lowest = Double.POSITIVE_INFINITY;
    for (Stage stage : stages) {
      lowest = Math.min(lowest, stage.stopM());
    }
    return lowest;
  }

  /** One bit for each stage that is on with the water at this level, from those that were. */
  public static int onAt(List<Stage> stages, int wereOn, double levelM) {
    int on = wereOn;
    for (int index = 0; index < stages.size(); index++) {
      if (levelM >= stages.get(index).startM()) {
        on |= 1 << index;
      } else if (levelM <= stages.get(index).stopM()) {
        on &= ~(1 << index);
      }
    }
    return on;
  }

  /** Whether one of the stages that are on, by their bits, is a standby. */
  public static boolean anyStandby(List<Stage> stages, int on) {
    for (int stage = 0; stage < stages.size(); stage++) {
      if (stages.get(stage).standby() && (on & 1 << stage) != 0) {
        return true;
      }
    }
    return false;
  }
}
