package dev.wetwell.hmi.acceptance;

import dev.wetwell.config.station.StationSource;
import dev.wetwell.controller.ActiveSettings;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.instrument.Calibration;
import dev.wetwell.controller.instrument.Correction;
import dev.wetwell.controller.instrument.FloatSettings;
import dev.wetwell.controller.point.Snapshot;
import dev.wetwell.controller.pump.Mode;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.setpoint.Setpoint;
import dev.wetwell.controller.setpoint.SetpointTable;
import dev.wetwell.controller.unit.Measure;
import dev.wetwell.controller.unit.UnitSystem;
import dev.wetwell.hmi.acceptance.AcceptanceRecord.Setting;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.TreeMap;

/** What a record says that the station ran with. */
final class TestConditions {
  private TestConditions() {}

  static String sha256(String text) {
    try {
      byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }

  static List<Setting> inForce(Snapshot scan, StationSource source) {
    StationSettings station = scan.settings();
    UnitSystem units = station.units();
    List<Setting> settings = new ArrayList<>();
    for (PumpSettings pump : station.pumps()) {
      String capacity = units.show(Measure.FLOW, pump.capacityM3s());
      settings.add(new Setting("Rated capacity of " + pump.id(), capacity, ""));
      Mode mode = scan.state().lineup().pump(station.pumpIndex(pump.id())).mode();
      settings.add(new Setting("Mode of " + pump.id(), mode.key(), ""));
    }
    for (int place = 0; place < station.level().sensors().size(); place++) {
      Calibration calibration = scan.state().level().calibrations().of(place);
      Correction its = calibration.inForce();
      String name = "Calibration of " + calibration.sensor();
      settings.add(
          calibration.isCorrected()
              ? new Setting(
                  name,
                  units.show(Measure.LEVEL, its.rawM())
                      + " reads "
                      + units.show(Measure.LEVEL, its.tapeM()),
                  "Span " + units.show(Measure.PERCENT, its.gain()) + "; by " + its.who())
              : new Setting(name, "none", ""));
    }
    for (FloatSettings each : station.level().floats()) {
      String level = units.show(Measure.LEVEL, each.atM());
      settings.add(new Setting("Elevation of float " + each.id(), level, ""));
    }
    for (Setpoint setpoint : SetpointTable.of(station)) {
      ActiveSettings.Changed changed = scan.activeSettings().changed().get(setpoint.id());
      String note =
          changed == null
              ? ""
              : "Changed by " + changed.who() + "; the file has " + changed.fileValue();
      String value =
          setpoint.measure() == Measure.LEVEL
              ? units.show(Measure.LEVEL, setpoint.in(station))
              : setpoint.formattedIn(station);
      settings.add(new Setting(setpoint.description(), value, note));
    }
    if (source.safeValues() != null) {
      new TreeMap<>(source.safeValues())
          .forEach(
              (key, value) ->
                  settings.add(new Setting(key, value, "A safe value; the file's was refused")));
    }
    return settings;
  }
}
