package dev.wetwell.controller.instrument;

import dev.wetwell.controller.signal.Lists;
import dev.wetwell.controller.signal.Scale;
import java.util.List;

/**
 * The corrections of one transducer.
 *
 * @param sensor its id
 * @param setup its wire, signal and range, for which alone the corrections hold
 * @param corrections oldest first. The last is in force, and the others are there to go back to
 */
public record Calibration(String sensor, String setup, List<Correction> corrections) {

  private static final int MAX_KEPT = 10;

  static Calibration none(SensorSettings sensor) {
    Scale scale = sensor.scale();
    String setup =
        "%s; %s; %s to %s is %s to %s um"
            .formatted(
                sensor.wire(),
                sensor.signal().name(),
                Math.round(scale.rawFrom() * 1e3) / 1e3,
                Math.round(scale.rawTo() * 1e3) / 1e3,
                Math.round(scale.from() * 1e6),
                Math.round(scale.to() * 1e6));
    return new Calibration(sensor.id(), setup, List.of());
  }

  public boolean isCorrected() {
    return !corrections.isEmpty();
  }

  public Correction inForce() {
    return isCorrected() ? corrections.get(corrections.size() - 1) : Correction.NONE;
  }

  /** The transducer with the range that it has as corrected. */
  public SensorSettings applied(SensorSettings file) {
    return isCorrected() ? file.with(inForce().corrected(file.scale())) : file;
  }

  public Calibration with(Correction latest) {
    return holding(Lists.withLatest(corrections, latest, MAX_KEPT));
  }

  public Calibration undone() {
    return holding(List.copyOf(corrections.subList(0, Math.max(0, corrections.size() - 1))));
  }

  public Calibration cleared() {
    return holding(List.of());
  }

  Calibration by(String somebody) {
    return holding(corrections.stream().map(each -> each.by(somebody)).toList());
  }

  Calibration holding(List<Correction> others) {
    return new Calibration(sensor, setup, others);
  }
}
