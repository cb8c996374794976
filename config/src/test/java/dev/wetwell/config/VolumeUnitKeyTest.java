package dev.wetwell.config;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.controller.unit.Measure;
import dev.wetwell.controller.unit.UnitSystem;
import dev.wetwell.foundation.text.BadInput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VolumeUnitKeyTest {
  @ParameterizedTest
  @CsvSource({
    "si, , 100.0 m3, 1.00 m",
    "us, , 3531.5 ft3, 3.28 ft",
    "us, gal, 26417 gal, 3.28 ft",
    "us, US gallons, 26417 gal, 3.28 ft",
    "us, kgal, 26.42 kgal, 3.28 ft",
    "us, MG, 0.02642 Mgal, 3.28 ft",
    "us, acre-ft, 0.0811 acre-ft, 3.28 ft",
    "us, m³, 100.0 m3, 3.28 ft",
    "si, L, 100000 L, 1.00 m",
    "si, ML, 0.1000 ML, 1.00 m",
    "si, ft3, 3531.5 ft3, 1.00 m"
  })
  void itChangesVolumesAlone(String base, String unit, String volume, String level)
      throws BadInput {
    String text = file(base + (unit == null ? "" : "~  volume_unit: " + unit));
    UnitSystem units = StationFile.parse("s.yaml", text).settings().units();
    assertEquals(volume, units.show(Measure.VOLUME, 100));
    assertEquals(level, units.show(Measure.LEVEL, 1));
  }

  @Test
  void aUnitOfAnythingElseIsRefused() {
    String problem = Texts.problems(file("us~  volume_unit: gpm")).get(0);
    assertTrue(problem.contains("station.volume_unit") && problem.contains("kgal"), problem);
  }

  private static String file(String units) {
    return Texts.changed(Texts.DUPLEX, "units: si", "units: " + units);
  }
}
