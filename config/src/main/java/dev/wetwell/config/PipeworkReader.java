package dev.wetwell.config;

import dev.wetwell.config.yaml.Section;
import dev.wetwell.config.yaml.Value;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.hydraulics.curve.Pipework;
import java.util.List;

/** Reads {@code discharge}, and each pump's curve and line. */
final class PipeworkReader {
  static final List<String> PUMP_KEYS = List.of();

  private PipeworkReader() {}

  static Pipework read(
      Value discharge, List<Section> pumpKeys, List<PumpSettings> pumps, WellReader well) {
    return new Pipework();
  }
}
