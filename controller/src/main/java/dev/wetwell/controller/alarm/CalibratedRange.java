package dev.wetwell.controller.alarm;

import dev.wetwell.controller.demand.Stage;
import dev.wetwell.controller.profile.SetpointProfile;
import dev.wetwell.controller.signal.Scale;
import java.util.List;

/**
 * The levels that a transducer has to reach. The station file is held to them as it is read, but a
 * calibration moves the range, and a setpoint may be changed after it.
 */
public record CalibratedRange(double lowestStopM, double highestStartM, double highM) {

  private static final double ROUNDING_M = 1e-6;

  public static CalibratedRange of(List<SetpointProfile> profiles, double highM) {
    List<Stage> stages = profiles.stream().flatMap(each -> each.stages().stream()).toList();
    return new CalibratedRange(
        Stage.lowestStopM(stages),
        stages.stream().mapToDouble(Stage::startM).max().orElse(highM),
        highM);
  }

  public boolean missesAStop(Scale scale) {
    return scale.lowest() > lowestStopM + ROUNDING_M;
  }

  public boolean missesAStart(Scale scale) {
    return scale.highest() < highestStartM - ROUNDING_M;
  }

  public boolean missesTheHighAlarm(Scale scale) {
    return scale.highest() < highM - ROUNDING_M;
  }

  boolean missesAny(Scale scale) {
    return missesAStop(scale) || missesAStart(scale) || missesTheHighAlarm(scale);
  }
}
