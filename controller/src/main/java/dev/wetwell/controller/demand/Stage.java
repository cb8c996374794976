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
}
