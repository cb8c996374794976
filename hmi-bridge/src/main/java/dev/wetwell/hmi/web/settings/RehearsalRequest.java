package dev.wetwell.hmi.web.settings;

import com.google.gson.JsonObject;
import dev.wetwell.config.station.Station;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.history.History;
import dev.wetwell.controller.point.Snapshot;
import dev.wetwell.controller.profile.SetpointProfile;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.unit.Measure;
import dev.wetwell.controller.unit.UnitSystem;
import dev.wetwell.engineering.inflow.InflowFile;
import dev.wetwell.foundation.quantity.Quantity;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.time.DateOrder;
import dev.wetwell.hmi.rehearsal.RecordedInflow;
import dev.wetwell.hmi.rehearsal.Rehearsal;
import dev.wetwell.hmi.rehearsal.RehearsalInflow;
import dev.wetwell.hmi.rehearsal.UploadedInflow;
import dev.wetwell.hmi.station.ServedStation;
import dev.wetwell.hmi.web.route.JsonFields;
import dev.wetwell.hmi.web.route.Refusal;
import dev.wetwell.hydraulics.storage.Well;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Reads what an engineer wants rehearsed. */
final class RehearsalRequest {
  private static final String SOURCE = "source";
  private static final String LENGTH = "length";
  private static final String START_LEVEL = "start_level";

  private RehearsalRequest() {}

  static Rehearsal read(JsonObject json, ServedStation station, SetpointsJson setpoints)
      throws BadInput, Refusal {
    JsonFields body = JsonFields.of(json, "values", "inflow", "pump_out", "profile", START_LEVEL);
    Snapshot now = station.view().snapshot();
    StationSettings inForce = now.settings();
    List<String> pumps = inForce.pumps().stream().map(PumpSettings::id).toList();
    List<String> profiles = inForce.profiles().stream().map(SetpointProfile::name).toList();
    StationSettings proposed = setpoints.with(body.values());
    return new Rehearsal(
        station.file(),
        inForce,
        proposed,
        source(body.object("inflow"), station, now.time()),
        body.has("pump_out") ? body.oneOf("pump_out", pumps) : null,
        body.has("profile")
            ? List.of(body.oneOf("profile", profiles))
            : Rehearsal.profilesFor(inForce, proposed, profileInForce(now)),
        startLevelM(body, station.file()));
  }

  private static OptionalDouble startLevelM(JsonFields body, Station file) throws BadInput {
    if (!body.has(START_LEVEL)) {
      return OptionalDouble.empty();
    }
    double levelM = body.quantity(START_LEVEL, Quantity.LENGTH);
    Well well = file.well();
    if (levelM < well.bottomM() || levelM > well.overflowM()) {
      UnitSystem units = file.settings().units();
      throw body.wrong(
          START_LEVEL,
          "a level from the floor (%s) to the overflow (%s)"
              .formatted(
                  units.show(Measure.LEVEL, well.bottomM()),
                  units.show(Measure.LEVEL, well.overflowM())));
    }
    return OptionalDouble.of(levelM);
  }

  static String profileInForce(Snapshot now) {
    return now.settings().profiles().get(now.state().profile().active()).name();
  }

  private static RehearsalInflow.Source source(JsonObject json, ServedStation station, Instant now)
      throws BadInput, Refusal {
    List<String> sources = List.of("recorded", "wettest_day", "storm", "file");
    switch (JsonFields.withAnyKeys(json).oneOf(SOURCE, sources)) {
      case "recorded" -> {
        Duration length = length(JsonFields.of(json, SOURCE, LENGTH));
        RecordedInflow record = record(station);
        return () -> record.latest(length, now);
      }
      case "wettest_day" -> {
        JsonFields.of(json, SOURCE);
        RecordedInflow record = record(station);
        return () -> record.wettestDay(now);
      }
      case "storm" -> {
        JsonFields storm = JsonFields.of(json, SOURCE, "peak", LENGTH);
        double peakM3s = storm.quantity("peak", Quantity.FLOW);
        if (peakM3s == 0) {
          throw storm.wrong("peak", "a flow above zero");
        }
        long lengthMs = length(storm).toMillis();
        return () -> RehearsalInflow.simpleStorm(peakM3s, lengthMs);
      }
      default -> {
        return file(json);
      }
    }
  }

  private static RecordedInflow record(ServedStation station) throws Refusal {
    History history = station.history();
    if (history == null) {
      throw new Refusal(
          409, "The station runs without a data folder, so it has recorded no inflow");
    }
    return new RecordedInflow(history, station.file().settings().units());
  }

  private static Duration length(JsonFields inflow) throws BadInput {
    double seconds = inflow.quantity(LENGTH, Quantity.DURATION);
    if (seconds < RehearsalInflow.SHORTEST.toSeconds()
        || seconds > RehearsalInflow.LONGEST.toSeconds()) {
      throw inflow.wrong(
          LENGTH,
          "from "
              + RehearsalInflow.SHORTEST.toMinutes()
              + " min to "
              + RehearsalInflow.LONGEST.toDays()
              + " d");
    }
    return Duration.ofMillis(Math.round(seconds * 1000));
  }

  private static UploadedInflow file(JsonObject json) throws BadInput {
    JsonFields file =
        JsonFields.of(
            json,
            SOURCE,
            "name",
            "base64",
            "flow_unit",
            "column",
            "time_unit",
            "date_order",
            "time_zone");
    return new UploadedInflow(
        file.text("name", 255),
        content(file),
        new InflowFile.Options(
            file.textIfGiven("flow_unit"),
            file.textIfGiven("column"),
            file.textIfGiven("time_unit"),
            dateOrder(file),
            zone(file),
            null));
  }

  private static byte[] content(JsonFields file) throws BadInput {
    try {
      return Base64.getDecoder().decode(file.text("base64", 2 * UploadedInflow.MAX_BYTES));
    } catch (IllegalArgumentException e) {
      throw file.wrong("base64", "the file's bytes in Base64");
    }
  }

  private static @Nullable DateOrder dateOrder(JsonFields file) throws BadInput {
    return file.has("date_order")
        ? DateOrder.valueOf(
            file.oneOf("date_order", List.of("dmy", "mdy", "ymd")).toUpperCase(Locale.ROOT))
        : null;
  }

  private static @Nullable ZoneId zone(JsonFields file) throws BadInput {
    try {
      return file.has("time_zone") ? ZoneId.of(file.text("time_zone")) : null;
    } catch (DateTimeException e) {
      throw file.wrong("time_zone", "a zone such as America/Detroit or UTC");
    }
  }
}
