package dev.wetwell.controller.instrument;

import dev.wetwell.controller.signal.Lists;
import dev.wetwell.controller.signal.Times;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The calibration of every transducer.
 *
 * @param sensors in the order of the station file
 * @param dropped those that an edit of the file has voided, until the journal has been told
 * @param allowanceM how much more than their tolerance the instruments may differ, up to {@code
 *     allowedUntilMs}, so that there is time to calibrate the next
 */
public record Calibrations(
    List<Calibration> sensors, List<Calibration> dropped, double allowanceM, long allowedUntilMs) {

  public static final Calibrations NONE = new Calibrations(List.of(), List.of(), 0, Times.LONG_AGO);

  public static final long ALLOWANCE_MS = 900_000;

  private static final double MAX_ALLOWANCE_M = 0.5;

  public Calibration of(int sensor) {
    return sensors.get(sensor);
  }

  /** For a station file that may have been edited. A transducer may have been renamed. */
  public Calibrations fitted(List<SensorSettings> file) {
    List<Calibration> left = new ArrayList<>(sensors);
    List<Calibration> fitted = new ArrayList<>();
    for (SensorSettings sensor : file) {
      Calibration none = Calibration.none(sensor);
      Optional<Calibration> kept =
          left.stream()
              .filter(each -> each.setup().equals(none.setup()))
              .min(Comparator.comparing(each -> !each.sensor().equals(sensor.id())));
      kept.ifPresent(left::remove);
      fitted.add(kept.map(each -> none.holding(each.corrections())).orElse(none));
    }
    left.removeIf(each -> !each.isCorrected());
    left.addAll(dropped);
    return new Calibrations(List.copyOf(fitted), List.copyOf(left), allowanceM, allowedUntilMs);
  }

  /** The instruments may differ by this step more, for a time. */
  public Calibrations with(int sensor, Calibration next, double stepM, long nowMs) {
    return new Calibrations(
        Lists.with(sensors, sensor, next),
        dropped,
        Math.min(MAX_ALLOWANCE_M, allowanceM(nowMs) + Math.abs(stepM)),
        nowMs + ALLOWANCE_MS);
  }

  public double allowanceM(long nowMs) {
    return nowMs < allowedUntilMs ? allowanceM : 0;
  }

  public Calibrations withoutDropped() {
    return new Calibrations(sensors, List.of(), allowanceM, allowedUntilMs);
  }

  /** With one stand-in for every name. */
  public Calibrations by(String somebody) {
    return new Calibrations(
        sensors.stream().map(each -> each.by(somebody)).toList(),
        List.of(),
        allowanceM,
        allowedUntilMs);
  }
}
