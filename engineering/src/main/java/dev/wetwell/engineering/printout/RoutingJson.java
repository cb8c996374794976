package dev.wetwell.engineering.printout;

import com.google.gson.stream.JsonWriter;
import dev.wetwell.controller.event.Event;
import dev.wetwell.hydraulics.routing.RoutingResult;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;

/** A routed storm as JSON, in SI. */
public final class RoutingJson {
  private RoutingJson() {}

  public static void write(RoutingResult routed, PrintWriter out) throws IOException {
    JsonWriter json = new JsonWriter(out);
    json.setIndent("  ");
    json.beginObject();
    json.name("peak_level_m").value(rounded(routed.peakLevelM()));
    json.name("peak_storage_m3").value(rounded(routed.peakStorageM3()));
    json.name("peak_at_s").value(seconds(routed.peakAtMs()));
    json.name("inflow_m3").value(rounded(routed.inflowM3()));
    json.name("pumped_m3").value(rounded(routed.pumpedM3()));
    json.name("overflow_m3").value(rounded(routed.overflowM3()));
    json.name("stored_m3").value(rounded(routed.storedM3()));
    json.name("dry_run_s").value(seconds(routed.dryRunMs()));
    json.name("duration_s").value(seconds(routed.durationMs()));
    json.name("pumps").beginArray();
    for (RoutingResult.Duty pump : routed.pumps()) {
      json.beginObject().name("id").value(pump.id()).name("starts").value(pump.starts());
      json.name("run_time_s").value(seconds(pump.runMs())).name("shortest_cycle_s");
      if (pump.shortestCycleMs().isPresent()) {
        json.value(seconds(pump.shortestCycleMs().getAsLong()));
      } else {
        json.nullValue();
      }
      json.endObject();
    }
    json.endArray().name("events").beginArray();
    for (Event event : routed.events()) {
      json.beginObject()
          .name("at_s")
          .value(seconds(event.atMs()))
          .name("subject")
          .value(event.subject());
      json.name("event").value(event.kind().key()).name("text").value(event.text()).endObject();
    }
    json.endArray().endObject().flush();
    out.println();
  }

  static double rounded(double value) {
    return Math.rint(value * 1e6) / 1e6 + 0.0;
  }

  static Number seconds(long ms) {
    return ms % 1000 == 0
        ? BigDecimal.valueOf(ms / 1000)
        : BigDecimal.valueOf(ms, 3).stripTrailingZeros();
  }
}
