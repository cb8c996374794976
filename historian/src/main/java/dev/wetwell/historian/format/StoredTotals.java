package dev.wetwell.historian.format;

import dev.wetwell.controller.meter.Capacity;
import dev.wetwell.controller.meter.Meter;
import dev.wetwell.controller.meter.PumpedVolume;
import dev.wetwell.controller.meter.Spill;
import java.util.List;
import java.util.Map;

/** The measured capacities, the volume pumped and the overflows. */
record StoredTotals(Map<String, Measured> capacities, Volume pumped, Spills spill) {
  static StoredTotals of(Meter.Totals totals) {
    return new StoredTotals(
        StoredMaps.each(totals.capacities(), Measured::of),
        Volume.of(totals.pumped()),
        Spills.of(totals.spill()));
  }

  Meter.Totals restored() {
    return new Meter.Totals(
        StoredMaps.each(capacities, Measured::restored), pumped.restored(), spill.restored());
  }

  record Measured(List<Double> samplesM3s, double measuredM3s) {
    static Measured of(Capacity capacity) {
      return new Measured(capacity.samplesM3s(), capacity.measuredM3s());
    }

    Capacity restored() {
      return new Capacity(samplesM3s, measuredM3s);
    }
  }

  record Volume(double totalM3, long day, double atMidnightM3, double yesterdayM3) {
    static Volume of(PumpedVolume volume) {
      return new Volume(
          volume.totalM3(), volume.day(), volume.atMidnightM3(), volume.yesterdayM3());
    }

    PumpedVolume restored() {
      return new PumpedVolume(totalM3, day, atMidnightM3, yesterdayM3);
    }
  }

  record Spills(boolean on, double inflowM3s, long count, long totalMs, double totalM3) {
    static Spills of(Spill spill) {
      return new Spills(
          spill.on(), spill.inflowM3s(), spill.count(), spill.totalMs(), spill.totalM3());
    }

    Spill restored() {
      return new Spill(on, inflowM3s, count, totalMs, totalM3);
    }
  }
}
