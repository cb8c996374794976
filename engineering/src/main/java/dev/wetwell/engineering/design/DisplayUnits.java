package dev.wetwell.engineering.design;

import dev.wetwell.controller.unit.Measure;
import dev.wetwell.controller.unit.UnitSystem;

/** Quantities in the station's units. */
public record DisplayUnits(UnitSystem units) {
  public String level(double metres) {
    return units.show(Measure.LEVEL, metres);
  }

  public String flow(double flowM3s) {
    return units.show(Measure.FLOW, flowM3s);
  }

  public String volume(double volumeM3) {
    return units.show(Measure.VOLUME, volumeM3);
  }
}
