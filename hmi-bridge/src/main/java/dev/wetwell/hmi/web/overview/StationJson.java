package dev.wetwell.hmi.web.overview;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.instrument.FloatSettings;
import dev.wetwell.controller.point.Point;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.site.SiteOutput;
import dev.wetwell.controller.unit.Measure;
import dev.wetwell.controller.unit.UnitSystem;
import dev.wetwell.hmi.station.ServedStation;
import dev.wetwell.hydraulics.storage.Well;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** The station's equipment. Nothing in it changes while the controller runs. */
final class StationJson {
  private StationJson() {}

  static JsonObject of(ServedStation served, boolean isDemo) {
    StationSettings settings = served.file().settings();
    UnitSystem units = settings.units();
    JsonObject json = new JsonObject();
    json.addProperty("id", settings.id());
    json.addProperty("name", settings.name());
    json.addProperty("units", key(units));
    json.addProperty("time_zone", settings.zone().getId());
    json.addProperty("level_unit", units.symbol(Measure.LEVEL));
    json.addProperty("flow_unit", units.symbol(Measure.FLOW));
    json.addProperty("takes_commands", served.setpoints() != null);
    json.addProperty("demo", isDemo);
    json.add("well", well(served.file().well(), units));
    json.addProperty("stages", settings.demand().stages().size());
    json.add("pumps", array(settings.pumps(), pump -> pump(pump, units)));
    json.add("sensors", array(settings.level().sensors(), each -> new JsonPrimitive(each.id())));
    json.add("floats", array(settings.level().floats(), each -> floatSwitch(each, units)));
    json.add("profiles", array(settings.profiles(), each -> new JsonPrimitive(each.name())));
    List<Point> site =
        served.view().points().stream().filter(point -> point.id().startsWith("site/")).toList();
    json.add("site", array(site, point -> signal(point, settings)));
    json.add("limits", limits(settings));
    return json;
  }

  private static JsonObject well(Well well, UnitSystem units) {
    JsonObject json = new JsonObject();
    json.addProperty("bottom", shown(units, Measure.LEVEL, well.bottomM()));
    json.addProperty("design_high_water", shown(units, Measure.LEVEL, well.designHighWaterM()));
    json.addProperty("overflow", shown(units, Measure.LEVEL, well.overflowM()));
    return json;
  }

  private static JsonObject pump(PumpSettings pump, UnitSystem units) {
    JsonObject json = new JsonObject();
    json.addProperty("id", pump.id());
    json.addProperty("role", key(pump.role()));
    json.addProperty("capacity", shown(units, Measure.FLOW, pump.capacityM3s()));
    return json;
  }

  private static JsonObject floatSwitch(FloatSettings its, UnitSystem units) {
    JsonObject json = new JsonObject();
    json.addProperty("id", its.id());
    json.addProperty("role", key(its.role()));
    json.addProperty("at", shown(units, Measure.LEVEL, its.atM()));
    return json;
  }

  /** An output has no name but its id. */
  private static JsonObject signal(Point point, StationSettings settings) {
    JsonObject json = new JsonObject();
    json.addProperty("point", point.id());
    json.addProperty(
        "name",
        settings.site().outputs().stream()
            .map(SiteOutput::id)
            .filter(id -> point.id().equals("site/" + id + "/on"))
            .findFirst()
            .orElse(point.description()));
    return json;
  }

  private static JsonObject limits(StationSettings settings) {
    JsonObject json = new JsonObject();
    json.addProperty("hand_s", settings.dispatch().handLimitMs() / 1000.0);
    json.addProperty("hold_out_s", settings.dispatch().holdOutLimitMs() / 1000.0);
    json.addProperty("shelve_s", settings.alarms().shelveLimitMs() / 1000.0);
    json.addProperty("pump_down_s", settings.routines().pumpDown().limitMs() / 1000.0);
    return json;
  }

  /** Rounded, so that 7 ft does not come back from SI as 6.999999999999999. */
  private static double shown(UnitSystem units, Measure measure, double si) {
    return Math.round(units.fromSi(measure, si) * 1e6) / 1e6;
  }

  static String key(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }

  private static <T> JsonArray array(List<T> items, Function<T, JsonElement> form) {
    JsonArray array = new JsonArray();
    items.stream().map(form).forEach(array::add);
    return array;
  }
}
