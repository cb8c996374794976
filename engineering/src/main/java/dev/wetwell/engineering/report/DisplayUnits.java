package dev.wetwell.engineering.report;

import dev.wetwell.controller.unit.Measure;
import dev.wetwell.controller.unit.UnitSystem;

/** Quantities and axes in the station's units. */
record DisplayUnits(UnitSystem units) {
  String level(double metres) {
    return units.show(Measure.LEVEL, metres);
  }

  String flow(double flowM3s) {
    return units.show(Measure.FLOW, flowM3s);
  }

  String volume(double volumeM3) {
    return units.show(Measure.VOLUME, volumeM3);
  }

  Axis axis(String name, Measure measure, double least, double most) {
    String title = name + " (" + units.symbol(measure).replace("3", "³") + ")";
    return Axis.around(title, least, most, 1 / units.fromSi(measure, 1));
  }
}
