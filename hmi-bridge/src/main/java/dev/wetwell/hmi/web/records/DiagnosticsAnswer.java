package dev.wetwell.hmi.web.records;

import com.google.gson.JsonArray;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import dev.wetwell.config.wiring.DeviceWiring;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.alarm.SystemFault;
import dev.wetwell.controller.point.Snapshot;
import dev.wetwell.controller.scan.DeviceStatistics;
import dev.wetwell.controller.scan.Diagnostics;
import dev.wetwell.controller.scan.StatusLine;
import dev.wetwell.controller.scan.Stopwatch;
import dev.wetwell.controller.signal.Device;
import dev.wetwell.controller.signal.Input;
import dev.wetwell.controller.signal.InputImage;
import dev.wetwell.controller.signal.Output;
import dev.wetwell.hmi.station.ServedStation;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** How the program, its devices and their wires are doing. It asks nothing of the disk or a bus. */
final class DiagnosticsAnswer {
  private final ServedStation served;
  private final Diagnostics diagnostics;
  private final Snapshot snapshot;
  private final InputImage image;

  DiagnosticsAnswer(ServedStation served) {
    this.served = served;
    diagnostics = served.diagnostics();
    snapshot = served.view().snapshot();
    image = diagnostics.inputs();
  }

  JsonObject json() {
    StationSettings station = snapshot.settings();
    JsonObject answer = new JsonObject();
    answer.addProperty("time", JsonNumbers.time(diagnostics.time()));
    answer.addProperty("uptime_s", diagnostics.uptimeMs() / 1000);
    answer.addProperty("recorded", served.history() != null);
    answer.add("scan", scan());
    answer.add(
        "troubles",
        array(
            new TreeMap<>(served.systemFaults().present()).entrySet(), DiagnosticsAnswer::trouble));
    answer.add("parts", array(diagnostics.lines(), DiagnosticsAnswer::part));
    answer.add("devices", array(station.devices(), this::device));
    answer.add("inputs", array(station.inputs(), this::input));
    answer.add("outputs", array(station.outputs(), this::output));
    return answer;
  }

  private JsonObject scan() {
    JsonObject json = new JsonObject();
    json.addProperty("period_ms", snapshot.settings().scanMs());
    json.addProperty("age_ms", Math.max(0, image.nowMs() - snapshot.state().nowMs()));
    json.addProperty("overruns", snapshot.overruns());
    json.add("duration", times(diagnostics.scans()));
    json.add("lateness", times(diagnostics.lateness()));
    return json;
  }

  private static JsonObject trouble(Map.Entry<SystemFault, String> trouble) {
    JsonObject json = new JsonObject();
    json.addProperty("alarm", JsonNumbers.key(trouble.getKey()));
    json.addProperty("cause", trouble.getValue());
    return json;
  }

  private static JsonObject part(StatusLine line) {
    StatusLine.Status status = line.status();
    JsonObject json = new JsonObject();
    json.addProperty("name", line.part());
    json.addProperty("condition", JsonNumbers.key(status.condition()));
    json.addProperty("text", status.text());
    json.addProperty("since", JsonNumbers.time(status.since()));
    json.addProperty("failures", status.failures());
    return json;
  }

  private JsonObject device(Device device) {
    DeviceStatistics tally = diagnostics.tally(device);
    JsonObject failures = new JsonObject();
    for (DeviceStatistics.Failure kind : DeviceStatistics.Failure.values()) {
      failures.addProperty(JsonNumbers.key(kind), tally.count(kind));
    }
    JsonObject json = new JsonObject();
    json.addProperty("id", device.id());
    json.addProperty("address", wiring(device).map(DeviceWiring::address).orElse(null));
    json.addProperty("online", image.isUp(device));
    json.add("polls", times(tally.polls()));
    json.add("failures", failures);
    DeviceStatistics.LastFailure last = tally.lastFailure();
    json.add("last_failure", last == null ? JsonNull.INSTANCE : failure(last));
    return json;
  }

  private static JsonObject failure(DeviceStatistics.LastFailure last) {
    JsonObject json = new JsonObject();
    json.addProperty("kind", JsonNumbers.key(last.kind()));
    json.addProperty("cause", last.cause());
    json.addProperty("time", JsonNumbers.time(last.time()));
    return json;
  }

  private JsonObject input(Input input) {
    return wire(
        input.name(), input.device(), wiring -> wiring.place(input), image.reading(input).value());
  }

  private JsonObject output(Output output) {
    boolean isSpeed =
        snapshot.settings().pumps().stream()
            .anyMatch(pump -> pump.drive() != null && pump.drive().reference().equals(output));
    JsonObject json =
        wire(
            output.name(),
            output.device(),
            wiring -> wiring.place(output),
            snapshot.state().outputs().value(output) * (isSpeed ? 100 : 1));
    json.addProperty("unit", isSpeed ? "%" : "");
    return json;
  }

  private JsonObject wire(
      String name, @Nullable Device device, Function<DeviceWiring, String> place, double value) {
    JsonObject json = new JsonObject();
    json.addProperty("name", name);
    json.addProperty("device", device == null ? null : device.id());
    json.addProperty("place", wiring(device).map(place).orElse(null));
    json.addProperty("value", JsonNumbers.number(value));
    return json;
  }

  private Optional<DeviceWiring> wiring(@Nullable Device device) {
    return served.file().wiring().devices().stream()
        .filter(each -> each.device().equals(device))
        .findFirst();
  }

  private static JsonObject times(Stopwatch.Times times) {
    double nanosPerMs = times.count() == 0 ? Double.NaN : 1e6;
    JsonObject json = new JsonObject();
    json.addProperty("count", times.count());
    json.addProperty("last_ms", JsonNumbers.number(times.lastNanos() / nanosPerMs));
    json.addProperty(
        "mean_ms", JsonNumbers.number(times.totalNanos() / nanosPerMs / times.count()));
    json.addProperty(
        "longest_lately_ms", JsonNumbers.number(times.longestLatelyNanos() / nanosPerMs));
    json.addProperty("longest_ms", JsonNumbers.number(times.longestNanos() / nanosPerMs));
    return json;
  }

  private static <T> JsonArray array(Collection<T> items, Function<T, JsonObject> json) {
    JsonArray array = new JsonArray();
    items.forEach(item -> array.add(json.apply(item)));
    return array;
  }
}
