package dev.wetwell.config;

import dev.wetwell.config.yaml.Section;
import dev.wetwell.config.yaml.Value;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.hydraulics.design.DesignData;
import java.util.List;

/** Reads {@code design}, and each pump's own design data. */
final class DesignReader {
  static final List<String> PUMP_KEYS = List.of();

  private DesignReader() {}

  static DesignData read(
      Value design, List<Section> pumpKeys, List<PumpSettings> pumps, WellReader well) {
    return new DesignData();
  }
}
