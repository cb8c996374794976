package dev.wetwell.hmi.web.records;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.history.DayTotals;
import dev.wetwell.controller.history.History;
import dev.wetwell.controller.point.Snapshot;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.unit.Measure;
import dev.wetwell.foundation.text.BadInput;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Each pump's work over some days, and what it lifts against what it should. */
final class PumpStatistics {
  static final String[] PARAMETERS = {"days", "last"};

  private static final int MAX_DAYS = 366;
  private static final DayTotals.Duty IDLE = new DayTotals.Duty(0, 0, 0);

  private final Snapshot snapshot;
  private final StationSettings station;

  PumpStatistics(Snapshot snapshot) {
    this.snapshot = snapshot;
    station = snapshot.settings();
  }

  JsonObject of(@Nullable History history, QueryParameters asked)
      throws BadInput, History.Unavailable {
    LocalDate today = LocalDate.ofInstant(snapshot.time(), station.zone());
    LocalDate last = asked.day("last").orElse(today);
    LocalDate first = last.minusDays(asked.whole("days", 1, MAX_DAYS).orElse(30) - 1);
    List<DayTotals> days = history == null ? List.of() : history.days(first, last);
    JsonObject answer = new JsonObject();
    answer.addProperty("recorded", history != null);
    answer.addProperty("first", first.toString());
    answer.addProperty("last", last.toString());
    answer.addProperty("today", today.toString());
    answer.addProperty("flow_unit", station.units().symbol(Measure.FLOW));
    answer.addProperty("volume_unit", station.units().symbol(Measure.VOLUME));
    JsonArray pumps = new JsonArray();
    for (int index = 0; index < station.pumps().size(); index++) {
      pumps.add(pump(index, days));
    }
    answer.add("pumps", pumps);
    JsonArray byDay = new JsonArray();
    days.forEach(day -> byDay.add(day(day)));
    answer.add("days", byDay);
    return answer;
  }

  private JsonObject pump(int index, List<DayTotals> days) {
    PumpSettings pump = station.pumps().get(index);
    List<DayTotals.Duty> duties =
        days.stream().map(day -> day.pumps().getOrDefault(pump.id(), IDLE)).toList();
    JsonObject json =
        duty(
            new DayTotals.Duty(
                duties.stream().mapToLong(DayTotals.Duty::starts).sum(),
                duties.stream().mapToLong(DayTotals.Duty::runMs).sum(),
                duties.stream().mapToDouble(DayTotals.Duty::pumpedM3).sum()));
    json.addProperty("id", pump.id());
    json.addProperty("role", JsonNumbers.key(pump.role()));
    json.addProperty("rated_capacity", shown(Measure.FLOW, pump.capacityM3s()));
    json.addProperty(
        "measured_capacity",
        shown(Measure.FLOW, snapshot.state().meter().capacity(index).measuredM3s()));
    return json;
  }

  private JsonObject day(DayTotals day) {
    JsonObject pumps = new JsonObject();
    day.pumps().forEach((id, duty) -> pumps.add(id, duty(duty)));
    JsonObject json = new JsonObject();
    json.addProperty("day", day.day().toString());
    json.addProperty("pumped", shown(Measure.VOLUME, day.pumpedM3()));
    json.addProperty("overflows", day.overflows());
    json.addProperty("overflow_hours", shown(Measure.HOURS, day.overflowMs() / 1000.0));
    json.addProperty("overflow_volume", shown(Measure.VOLUME, day.overflowM3()));
    json.add("pumps", pumps);
    return json;
  }

  private JsonObject duty(DayTotals.Duty duty) {
    JsonObject json = new JsonObject();
    json.addProperty("starts", duty.starts());
    json.addProperty("run_hours", shown(Measure.HOURS, duty.runMs() / 1000.0));
    json.addProperty("pumped", shown(Measure.VOLUME, duty.pumpedM3()));
    return json;
  }

  private @Nullable Double shown(Measure measure, double si) {
    return JsonNumbers.number(station.units().fromSi(measure, si));
  }
}
