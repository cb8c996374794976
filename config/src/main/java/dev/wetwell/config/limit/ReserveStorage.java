package dev.wetwell.config.limit;

import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.unit.Durations;
import dev.wetwell.controller.unit.Measure;
import dev.wetwell.controller.unit.UnitSystem;
import dev.wetwell.hydraulics.storage.Well;
import java.util.DoubleSummaryStatistics;
import java.util.OptionalDouble;

/**
 * The storage between a level and the overflow, and how soon it fills with no pump running.
 *
 * @param from the level in words, as in "the high alarm"
 * @param ordinaryM3s an inflow that the station is certainly built for
 * @param stormM3s the highest inflow that it is likely to be built for
 */
record ReserveStorage(
    String from, double volumeM3, double ordinaryM3s, double stormM3s, UnitSystem units) {

  /** The flows are the smallest main pump's, or the design peak if that is less; and all pumps'. */
  static ReserveStorage above(
      String from, double levelM, StationSettings settings, Well well, OptionalDouble peakM3s) {
    DoubleSummaryStatistics capacities =
        settings.pumps().stream()
            .filter(PumpSettings::servesStages)
            .mapToDouble(PumpSettings::capacityM3s)
            .summaryStatistics();
    double ordinaryM3s = Math.min(capacities.getMin(), peakM3s.orElse(Double.MAX_VALUE));
    return new ReserveStorage(
        from,
        Math.max(0, well.volumeM3(well.overflowM()) - well.volumeM3(levelM)),
        ordinaryM3s,
        Math.max(2 * ordinaryM3s, capacities.getSum()),
        settings.units());
  }

  long ordinaryMs() {
    return fillMs(ordinaryM3s);
  }

  long stormMs() {
    return fillMs(stormM3s);
  }

  String ordinaryWords() {
    return words(ordinaryM3s);
  }

  String stormWords() {
    return words(stormM3s);
  }

  /** In whole seconds, so that the limit in a message is itself accepted. */
  private long fillMs(double flowM3s) {
    return 1000L * (int) (volumeM3 / flowM3s);
  }

  private String words(double flowM3s) {
    return "at %s the well fills from %s to the overflow in %s"
        .formatted(units.show(Measure.FLOW, flowM3s), from, Durations.show(fillMs(flowM3s)));
  }
}
