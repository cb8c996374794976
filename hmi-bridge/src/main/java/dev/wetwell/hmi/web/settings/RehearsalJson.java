package dev.wetwell.hmi.web.settings;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.wetwell.config.station.Station;
import dev.wetwell.controller.unit.Measure;
import dev.wetwell.controller.unit.UnitSystem;
import dev.wetwell.hmi.rehearsal.Rehearsal;
import dev.wetwell.hmi.rehearsal.RehearsalInflow;
import dev.wetwell.hmi.rehearsal.RehearsalRun;
import dev.wetwell.hydraulics.routing.RoutingResult;
import dev.wetwell.hydraulics.routing.RoutingTrace;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A rehearsal's progress and result, in the station's units. */
record RehearsalJson(Station file) {
  private static final int DECIMALS = 4;

  JsonObject of(RehearsalRun.Status status) {
    Rehearsal.Result result = status.result();
    JsonObject json = new JsonObject();
    json.addProperty("state", status.isRunning() ? "running" : result == null ? "failed" : "done");
    json.addProperty("progress", status.share());
    json.addProperty("reason", status.failure());
    json.add("result", result == null ? null : result(result));
    return json;
  }

  private JsonObject result(Rehearsal.Result result) {
    RehearsalInflow water = result.water();
    Instant began = water.began();
    List<RoutingTrace.Slice> slices = result.inForce().slices();
    JsonArray notes = new JsonArray();
    result.notes().forEach(notes::add);
    JsonObject json = new JsonObject();
    json.addProperty("name", water.name());
    json.addProperty("began", began == null ? null : began.toString());
    json.addProperty("duration_s", water.flow().durationMs() / 1000.0);
    json.addProperty("step_s", result.stepMs() / 1000.0);
    json.add("notes", notes);
    json.add("units", units());
    json.addProperty("peak_inflow", shown(Measure.FLOW, water.flow().peakM3s()));
    json.addProperty("inflow_volume", shown(Measure.VOLUME, result.inForce().routed().inflowM3()));
    json.addProperty("design_high_water", shown(Measure.LEVEL, file.well().designHighWaterM()));
    json.addProperty("overflow", shown(Measure.LEVEL, file.well().overflowM()));
    json.add("until_s", each(slices, slice -> slice.span().untilMs() / 1000.0));
    json.add("inflow", each(slices, slice -> inflow(slice, water)));
    json.add("in_force", side(result.inForce()));
    json.add("proposed", side(result.proposed()));
    return json;
  }

  private JsonObject units() {
    UnitSystem units = file.settings().units();
    JsonObject json = new JsonObject();
    json.addProperty("level", units.symbol(Measure.LEVEL));
    json.addProperty("flow", units.symbol(Measure.FLOW));
    json.addProperty("volume", units.symbol(Measure.VOLUME));
    return json;
  }

  /** What was never recorded is not drawn as if it had been. */
  private @Nullable Number inflow(RoutingTrace.Slice slice, RehearsalInflow water) {
    long middleMs = slice.span().fromMs() + slice.span().lengthMs() / 2;
    return water.gaps().stream().anyMatch(gap -> gap.holds(middleMs))
        ? null
        : shown(Measure.FLOW, slice.inflowM3s().most());
  }

  private JsonObject side(Rehearsal.Side side) {
    RoutingResult routed = side.routed();
    JsonArray pumps = new JsonArray();
    routed.pumps().forEach(duty -> pumps.add(duty(duty)));
    JsonObject json = new JsonObject();
    json.addProperty("starts", routed.pumps().stream().mapToLong(RoutingResult.Duty::starts).sum());
    json.addProperty("peak_level", shown(Measure.LEVEL, routed.peakLevelM()));
    json.addProperty("passed_high_water", routed.passedHighWater(file.well()));
    json.addProperty("spill", shown(Measure.VOLUME, routed.overflowM3()));
    json.add("pumps", pumps);
    json.add("lowest", each(side.slices(), slice -> shown(Measure.LEVEL, slice.levelM().least())));
    json.add("highest", each(side.slices(), slice -> shown(Measure.LEVEL, slice.levelM().most())));
    return json;
  }

  private static JsonObject duty(RoutingResult.Duty duty) {
    JsonObject json = new JsonObject();
    json.addProperty("id", duty.id());
    json.addProperty("starts", duty.starts());
    json.addProperty("run_time_s", duty.runMs() / 1000.0);
    json.addProperty(
        "shortest_cycle_s",
        duty.shortestCycleMs().isPresent() ? duty.shortestCycleMs().getAsLong() / 1000.0 : null);
    return json;
  }

  private static JsonArray each(
      List<RoutingTrace.Slice> slices, Function<RoutingTrace.Slice, @Nullable Number> reader) {
    JsonArray json = new JsonArray();
    slices.forEach(slice -> json.add(reader.apply(slice)));
    return json;
  }

  private double shown(Measure measure, double si) {
    return BigDecimal.valueOf(file.settings().units().fromSi(measure, si))
        .setScale(DECIMALS, RoundingMode.HALF_EVEN)
        .doubleValue();
  }
}
