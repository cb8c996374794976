package dev.wetwell.hmi.web.settings;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.wetwell.controller.ActiveSettings;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.point.Snapshot;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.setpoint.Setpoint;
import dev.wetwell.controller.setpoint.SetpointTable;
import dev.wetwell.controller.setpoint.Setpoints;
import dev.wetwell.controller.unit.Measure;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.hmi.rehearsal.UploadedInflow;
import dev.wetwell.hmi.station.ServedStation;
import dev.wetwell.hmi.web.route.Refusal;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;

/** The setpoints as they stand, and what a change would make of them. */
final class SetpointsJson {
  private static final String UNCHANGEABLE =
      "This is a shadow or a rig, whose setpoints change only with its file";

  private final ServedStation station;
  private final List<Setpoint> setpoints;
  private final SettingsFindings findings;

  SetpointsJson(ServedStation station) {
    this.station = station;
    setpoints = SetpointTable.of(station.file().settings());
    findings = new SettingsFindings(station.file());
  }

  /** The same for as long as every setpoint is, and across a restart. */
  static String revision(StationSettings settings) {
    String all =
        SetpointTable.of(settings).stream()
            .map(each -> each.id() + " " + each.formattedIn(settings))
            .collect(Collectors.joining("\n"));
    return UUID.nameUUIDFromBytes(all.getBytes(StandardCharsets.UTF_8)).toString();
  }

  JsonObject json() {
    Snapshot now = station.view().snapshot();
    JsonArray rows = new JsonArray();
    setpoints.forEach(each -> rows.add(row(each, now.activeSettings())));
    JsonObject json = new JsonObject();
    json.addProperty("revision", revision(now.settings()));
    json.addProperty("fixed_because", station.setpoints() == null ? UNCHANGEABLE : null);
    json.addProperty("stored", station.dataDir() != null);
    json.add("setpoints", rows);
    json.addProperty("rules", findings.rules().key());
    json.add("findings", findings.of(now.settings()));
    json.add("rehearsal", choices(now));
    return json;
  }

  /** Values that the station would refuse are answered with their problems. */
  JsonObject preview(Map<String, String> values) throws Refusal {
    StationSettings before = station.view().snapshot().settings();
    Setpoints.Preview preview = tried(values);
    StationSettings after = preview.settings();
    JsonArray problems = new JsonArray();
    JsonArray differences = new JsonArray();
    if (after == null) {
      preview.result().text().lines().forEach(line -> problems.add(problem(line)));
    } else {
      setpoints.stream()
          .filter(each -> !each.formattedIn(before).equals(each.formattedIn(after)))
          .forEach(each -> differences.add(difference(each, before, after, values)));
    }
    JsonObject json = new JsonObject();
    json.addProperty("revision", revision(before));
    json.add("problems", problems);
    JsonArray warnings = new JsonArray();
    preview.warnings().forEach(line -> warnings.add(problem(line)));
    json.add("warnings", warnings);
    json.add("differences", differences);
    json.add("findings", after == null ? new JsonArray() : findings.changes(before, after));
    return json;
  }

  StationSettings with(Map<String, String> values) throws BadInput, Refusal {
    Setpoints.Preview preview = tried(values);
    StationSettings settings = preview.settings();
    if (settings == null) {
      throw new BadInput(preview.result().text());
    }
    return settings;
  }

  /** One at a time, since each reads the station's whole text again. */
  private Setpoints.Preview tried(Map<String, String> values) throws Refusal {
    Setpoints port = station.setpoints();
    if (port == null) {
      throw new Refusal(409, UNCHANGEABLE);
    }
    synchronized (this) {
      return port.preview(values);
    }
  }

  private JsonObject row(Setpoint setpoint, ActiveSettings activeSettings) {
    StationSettings inForce = activeSettings.control().settings();
    ActiveSettings.Changed changed = activeSettings.changed().get(setpoint.id());
    JsonObject json = new JsonObject();
    json.addProperty("id", setpoint.id());
    json.addProperty("description", setpoint.description());
    json.addProperty("unit", inForce.units().symbol(setpoint.measure()));
    json.addProperty("value", setpoint.formattedIn(inForce));
    json.addProperty("file_value", setpoint.formattedIn(station.file().settings()));
    json.addProperty("changed_by", changed == null ? null : changed.who());
    json.addProperty(
        "changed_at",
        changed == null ? null : Instant.ofEpochMilli(changed.atEpochMs()).toString());
    json.addProperty("fixed_because", setpoint.fixedBecause());
    return json;
  }

  private JsonObject problem(String line) {
    String id =
        setpoints.stream()
            .map(Setpoint::id)
            .filter(each -> line.startsWith(each + ": "))
            .findFirst()
            .orElse(null);
    JsonObject json = new JsonObject();
    json.addProperty("setpoint", id);
    json.addProperty("text", id == null ? line : line.substring(id.length() + 2));
    return json;
  }

  private static JsonObject difference(
      Setpoint setpoint, StationSettings before, StationSettings after, Map<String, String> asked) {
    JsonObject json = new JsonObject();
    json.addProperty("setpoint", setpoint.id());
    json.addProperty("from", setpoint.formattedIn(before));
    json.addProperty("to", setpoint.formattedIn(after));
    json.addProperty("follows", !asked.containsKey(setpoint.id()));
    return json;
  }

  /** What a rehearsal can be given at this station. */
  private JsonObject choices(Snapshot now) {
    StationSettings settings = now.settings();
    double allPumpsM3s = settings.pumps().stream().mapToDouble(PumpSettings::capacityM3s).sum();
    double peakM3s = station.file().design().inflow().peakM3s().orElse(allPumpsM3s);
    JsonArray pumps = new JsonArray();
    settings.pumps().forEach(pump -> pumps.add(pump.id()));
    JsonArray profiles = new JsonArray();
    settings.profiles().forEach(profile -> profiles.add(profile.name()));
    JsonObject json = new JsonObject();
    json.addProperty("recorded", station.history() != null);
    json.addProperty("peak", settings.units().show(Measure.FLOW, peakM3s));
    json.addProperty("most_file_bytes", UploadedInflow.MAX_BYTES);
    json.add("pumps", pumps);
    json.add("profiles", profiles);
    json.addProperty("profile", RehearsalRequest.profileInForce(now));
    return json;
  }
}
