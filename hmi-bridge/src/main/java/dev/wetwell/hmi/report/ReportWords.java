package dev.wetwell.hmi.report;

import dev.wetwell.controller.unit.Durations;
import dev.wetwell.controller.unit.Measure;
import dev.wetwell.controller.unit.UnitSystem;
import dev.wetwell.controller.unit.VolumeUnit;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Figures and times as the report writes them. */
record ReportWords(UnitSystem units, ZoneId zone) {
  /** Stands before a figure that may be more than 5 % out. */
  static final String ROUGH = "≈\u00a0";

  static final String NOT_KNOWN = "not known";

  private static final long HOUR_MS = 3_600_000;
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss zzz", Locale.ENGLISH);

  String time(Instant time) {
    return TIME.format(time.atZone(zone));
  }

  /** For a narrow column: the time of day under the date. */
  String stamp(Instant time, boolean uncertain) {
    return time(time).replaceFirst(" ", "\n") + (uncertain ? "\n(clock uncertain)" : "");
  }

  String volumeUnit() {
    return units.symbol(Measure.VOLUME).replace("3", "³");
  }

  String flowUnit() {
    return units.symbol(Measure.FLOW);
  }

  /** Without its unit. */
  String volume(double m3) {
    int decimals = units.volume() == VolumeUnit.CUBIC_FOOT ? 0 : units.volume().decimals();
    return number(units.fromSi(Measure.VOLUME, m3), decimals);
  }

  String volumeWithUnit(double m3) {
    return volume(m3) + " " + volumeUnit();
  }

  /** Of a flow in the station's unit, as its trend gives it. */
  String flow(double shown) {
    return number(shown, units.isSi() ? 1 : 0);
  }

  static String hours(long ms) {
    return number((double) ms / HOUR_MS, 2);
  }

  static String count(long count) {
    return number((double) count, 0);
  }

  /** As in "1 start" or "1,200 starts". */
  static String counted(long count, String thing) {
    return count(count) + " " + thing + (count == 1 ? "" : "s");
  }

  static String length(long ms) {
    if (ms >= 48 * HOUR_MS) {
      long hours = Math.round((double) ms / HOUR_MS);
      return count(hours / 24) + " d" + (hours % 24 == 0 ? "" : " " + hours % 24 + " h");
    }
    long stepMs = ms < HOUR_MS ? 1000 : 60_000;
    return ms < 500 ? "under 1 s" : Durations.show(Math.round((double) ms / stepMs) * stepMs);
  }

  /** Something is never rounded to nothing. */
  private static String number(double value, int decimals) {
    double least = Math.pow(10, -decimals);
    boolean tiny = value > 0 && value < least / 2;
    return (tiny ? "<\u00a0" : "")
        + String.format(Locale.ROOT, "%,." + decimals + "f", tiny ? least : value);
  }
}
