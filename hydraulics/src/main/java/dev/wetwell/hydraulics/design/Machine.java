package dev.wetwell.hydraulics.design;

import dev.wetwell.controller.pump.PumpSettings;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * One pump, with all that the rules know of it.
 *
 * @param flowM3s the most that it delivers: with a curve, alone and from design high water
 */
record Machine(int index, PumpSettings settings, PumpData data, double flowM3s) {
  String id() {
    return settings.id();
  }

  String subject() {
    return "pump " + id();
  }

  boolean isMain() {
    return settings.ownLevels() == null;
  }

  boolean is(PumpSettings.Role role) {
    return settings.role() == role;
  }

  /** Where one of its keys stands in the station file. */
  String key(String name) {
    return "pumps[" + id() + "]." + name;
  }

  /** Its key of this name, if the file gives it no value. */
  Stream<String> lacking(String name, OptionalDouble value) {
    return value.isPresent() ? Stream.empty() : Stream.of(key(name));
  }
}
