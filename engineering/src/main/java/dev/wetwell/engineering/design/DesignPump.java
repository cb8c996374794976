package dev.wetwell.engineering.design;

import dev.wetwell.config.design.PumpData;
import dev.wetwell.controller.pump.PumpSettings;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * One pump, with all that the rules know of it.
 *
 * @param flowM3s the most that it delivers: with a curve, alone and from design high water
 */
public record DesignPump(int index, PumpSettings settings, PumpData data, double flowM3s) {
  public String id() {
    return settings.id();
  }

  public String subject() {
    return "pump " + id();
  }

  boolean isMain() {
    return settings.servesStages();
  }

  public boolean is(PumpSettings.Role role) {
    return settings.role() == role;
  }

  /** Where one of its keys stands in the station file. */
  public String key(String name) {
    return "pumps[" + id() + "]." + name;
  }

  /** Its key of this name, if the file gives it no value. */
  public Stream<String> lacking(String name, OptionalDouble value) {
    return value.isPresent() ? Stream.empty() : Stream.of(key(name));
  }

  /** The keys that would say where the bell is, and how wide. */
  public List<String> lackingBell() {
    return Stream.concat(
            lacking("bell_diameter", data.bellDiameterM()),
            lacking("bell_elevation", data.bellElevationM()))
        .toList();
  }

  /** To 0.5 %, since one capacity written in two units is rounded in one of them. */
  boolean isSizedLike(DesignPump other) {
    return Math.abs(settings.capacityM3s() / other.settings.capacityM3s() - 1) < 0.005;
  }
}
