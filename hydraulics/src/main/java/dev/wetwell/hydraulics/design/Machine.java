package dev.wetwell.hydraulics.design;

import dev.wetwell.controller.pump.PumpSettings;
import java.util.List;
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
    return settings.servesStages();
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

  /** The keys that would say where the bell is, and how wide. */
  List<String> lackingBell() {
    return Stream.concat(
            lacking("bell_diameter", data.bellDiameterM()),
            lacking("bell_elevation", data.bellElevationM()))
        .toList();
  }

  /** To 0.5 %, since one capacity written in two units is rounded in one of them. */
  boolean isSizedLike(Machine other) {
    return Math.abs(settings.capacityM3s() / other.settings.capacityM3s() - 1) < 0.005;
  }
}
