package dev.wetwell.hmi.acceptance;

import dev.wetwell.controller.State;
import dev.wetwell.controller.instrument.Correction;
import dev.wetwell.controller.point.Snapshot;
import dev.wetwell.controller.signal.Bit;
import dev.wetwell.controller.signal.Device;
import dev.wetwell.controller.signal.DeviceStatus;
import dev.wetwell.controller.signal.Input;
import dev.wetwell.controller.signal.Output;
import dev.wetwell.controller.unit.Measure;
import dev.wetwell.controller.unit.UnitSystem;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * What one scan changed, which is all that can tick a check.
 *
 * @param restarted whether this is the first that is seen of a new start of the controller
 * @param delivered the recipients whose server has taken a message since the scan before
 */
record Sighting(State before, Snapshot scan, boolean restarted, Set<String> delivered) {
  State now() {
    return scan.state();
  }

  boolean began(Predicate<State> condition) {
    return condition.test(now()) && !condition.test(before);
  }

  /** A contact that could not be read a scan ago has not been seen to move. */
  boolean moved(Input contact, Bit to) {
    return now().image().bit(contact) == to && before.image().bit(contact) == to.not();
  }

  /** Whether the output was told to change, on a device that takes its writes. */
  boolean switched(Output output, boolean on) {
    Device device = output.device();
    boolean taken =
        device == null
            || (now().image().isUp(device)
                && !DeviceStatus.refusesSomeWrites(now().image().status(device)));
    return taken
        && !before.outputs().isLeftAlone(output)
        && !now().outputs().isLeftAlone(output)
        && began(state -> state.outputs().isOn(output) == on);
  }

  /** For the evidence of a tick; empty where there is no level. */
  String atLevel() {
    UnitSystem units = scan.settings().units();
    if (isSimulated(now())) {
      return "under a simulated level of "
          + units.show(Measure.LEVEL, now().level().simulation().levelM());
    }
    double levelM = now().level().level().elevationM();
    return Double.isNaN(levelM) ? "" : "at level " + units.show(Measure.LEVEL, levelM);
  }

  /** Whether this part of a transducer's correction has just changed. */
  boolean recalibrated(int sensor, Function<Correction, Object> part) {
    Correction was = before.level().calibrations().of(sensor).inForce();
    return !part.apply(was).equals(part.apply(now().level().calibrations().of(sensor).inForce()));
  }

  static boolean isSimulated(State state) {
    return state.level().simulation().isOn();
  }
}
