package dev.wetwell.hmi.web.settings;

import com.google.gson.JsonObject;
import dev.wetwell.config.inflow.InflowFile;
import dev.wetwell.config.inflow.time.DateOrder;
import dev.wetwell.config.quantity.Quantity;
import dev.wetwell.config.text.BadInput;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.history.History;
import dev.wetwell.controller.point.Snapshot;
import dev.wetwell.controller.profile.SetpointProfile;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.hmi.rehearsal.RecordedInflow;
import dev.wetwell.hmi.rehearsal.Rehearsal;
import dev.wetwell.hmi.rehearsal.SentFile;
import dev.wetwell.hmi.rehearsal.Water;
import dev.wetwell.hmi.station.ServedStation;
import dev.wetwell.hmi.web.route.Refusal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads what an engineer wants rehearsed. */
final class RehearsalRequest {
  private static final String SOURCE = "source";
  private static final String LENGTH = "length";

  private RehearsalRequest() {}

  static Rehearsal read(JsonObject json, ServedStation station, Sheet sheet)
      throws BadInput, Refusal {
    Fields body = Fields.of(json, "values", "inflow", "pump_out", "profile");
    Snapshot now = station.view().snapshot();
    StationSettings inForce = now.settings();
    List<String> pumps = inForce.pumps().stream().map(PumpSettings::id).toList();
    List<String> profiles = inForce.profiles().stream().map(SetpointProfile::name).toList();
    return new Rehearsal(
        station.file(),
        inForce,
        sheet.with(body.values()),
        source(body.object("inflow"), station, now.time()),
        body.has("pump_out") ? body.oneOf("pump_out", pumps) : null,
        body.has("profile") ? body.oneOf("profile", profiles) : profileInForce(now));
  }

  static String profileInForce(Snapshot now) {
    return now.settings().profiles().get(now.state().profile().active()).name();
  }

  private static Water.Source source(JsonObject json, ServedStation station, Instant now)
      throws BadInput, Refusal {
    List<String> sources = List.of("recorded", "wettest_day", "storm", "file");
    switch (Fields.withAnyKeys(json).oneOf(SOURCE, sources)) {
      case "recorded" -> {
        Duration length = length(Fields.of(json, SOURCE, LENGTH));
        RecordedInflow record = record(station);
        return () -> record.latest(length, now);
      }
      case "wettest_day" -> {
        Fields.of(json, SOURCE);
        RecordedInflow record = record(station);
        return () -> record.wettestDay(now);
      }
      case "storm" -> {
        Fields storm = Fields.of(json, SOURCE, "peak", LENGTH);
        double peakM3s = storm.quantity("peak", Quantity.FLOW);
        if (peakM3s == 0) {
          throw storm.wrong("peak", "a flow above zero");
        }
        long lengthMs = length(storm).toMillis();
        return () -> Water.simpleStorm(peakM3s, lengthMs);
      }
      default -> {
        return file(json);
      }
    }
  }

  private static RecordedInflow record(ServedStation station) throws Refusal {
    History history = station.history();
    if (history == null) {
      throw new Refusal(409, "The station runs without --data-dir, so it has recorded no inflow");
    }
    return new RecordedInflow(history, station.file().settings().units());
  }

  private static Duration length(Fields inflow) throws BadInput {
    double seconds = inflow.quantity(LENGTH, Quantity.DURATION);
    if (seconds < Water.SHORTEST.toSeconds() || seconds > Water.LONGEST.toSeconds()) {
      throw inflow.wrong(
          LENGTH,
          "from " + Water.SHORTEST.toMinutes() + " min to " + Water.LONGEST.toDays() + " d");
    }
    return Duration.ofMillis(Math.round(seconds * 1000));
  }

  private static SentFile file(JsonObject json) throws BadInput {
    Fields file =
        Fields.of(
            json,
            SOURCE,
            "name",
            "base64",
            "flow_unit",
            "column",
            "time_unit",
            "date_order",
            "time_zone");
    return new SentFile(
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

  private static byte[] content(Fields file) throws BadInput {
    try {
      return Base64.getDecoder().decode(file.text("base64", 2 * SentFile.MOST_BYTES));
    } catch (IllegalArgumentException e) {
      throw file.wrong("base64", "the file's bytes in Base64");
    }
  }

  private static @Nullable DateOrder dateOrder(Fields file) throws BadInput {
    return file.has("date_order")
        ? DateOrder.valueOf(
            file.oneOf("date_order", List.of("dmy", "mdy", "ymd")).toUpperCase(Locale.ROOT))
        : null;
  }

  private static @Nullable ZoneId zone(Fields file) throws BadInput {
    try {
      return file.has("time_zone") ? ZoneId.of(file.text("time_zone")) : null;
    } catch (DateTimeException e) {
      throw file.wrong("time_zone", "a zone such as America/Detroit or UTC");
    }
  }
}
