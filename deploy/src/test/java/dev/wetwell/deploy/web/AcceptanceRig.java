package dev.wetwell.deploy.web;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.wetwell.config.StationFile;
import dev.wetwell.config.station.Station;
import dev.wetwell.config.station.StationSource;
import dev.wetwell.controller.Control;
import dev.wetwell.controller.Retained;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.command.CommandRequest;
import dev.wetwell.controller.command.CommandResult;
import dev.wetwell.controller.command.CommandResult.Outcome;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.event.Note;
import dev.wetwell.controller.scan.FieldExchange;
import dev.wetwell.controller.scan.Operations;
import dev.wetwell.controller.scan.ScanLoop;
import dev.wetwell.controller.scan.StationClock;
import dev.wetwell.controller.scan.SystemFaults;
import dev.wetwell.controller.setpoint.Setpoints;
import dev.wetwell.controller.signal.Reading;
import dev.wetwell.deploy.testing.ServedStationBench;
import dev.wetwell.deploy.testing.WebClient;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.hmi.acceptance.Acceptance;
import dev.wetwell.hmi.account.Role;
import dev.wetwell.hmi.gate.Caller;
import dev.wetwell.hmi.station.ServedStation;
import dev.wetwell.hydraulics.plant.InjectedFault;
import dev.wetwell.hydraulics.plant.Plant;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A station on the simulated plant and a virtual clock, with its acceptance test and its page. */
final class AcceptanceRig implements AutoCloseable {
  static final String API = "/api/v1/acceptance";
  private static final long SCAN_MS = 250;

  final Path dataDir;
  final Plant plant;
  final ServedStation served;
  final WebClient web;
  final StationSettings settings;
  private final FieldExchange field;
  private final ScanLoop loop;
  private final Acceptance acceptance;

  /** By the plant's age in seconds. */
  volatile DoubleUnaryOperator inflowM3s = seconds -> 0.010;

  AcceptanceRig(String text, Path home) throws BadInput, IOException {
    dataDir = ServedStationBench.withAccounts(home.resolve("data"));
    Station station = StationFile.parse("station.yaml", text);
    settings = station.settings();
    plant =
        new Plant(
            settings, station.well(), station.pipework(), settings.demand().lowestStopM() + 0.2);
    field = new FieldExchange(settings.inputSlots());
    StationClock clock =
        new StationClock() {
          @Override
          public long nowMs() {
            return plant.ageMs();
          }

          @Override
          public Instant wallTime() {
            return Instant.now();
          }
        };
    loop = new ScanLoop(new Control(settings), Retained.NOTHING, field, clock);
    loop.note(new Note("station", Event.Kind.CONTROLLER, "started", null));
    ServedStation bare =
        ServedStation.of(station, loop, loop, new Scanned(), null, dataDir, new SystemFaults());
    acceptance =
        Acceptance.start(
            bare, new StationSource("station.yaml", text, Map.of()), "wetwell 9", dataDir);
    loop.follow(acceptance::follow);
    served = bare.withFolderRoutes(acceptance.routes());
    web = new WebClient(served, true, List.of());
    // It answers once it has read the data folder.
    ServedStationBench.soon().until(() -> web.get(Role.VIEWER, API).status() == 200);
    run(1);
  }

  synchronized void run(double seconds) {
    for (long ms = 0; ms < seconds * 1000; ms += SCAN_MS) {
      plant.advance(SCAN_MS, inflowM3s.applyAsDouble(plant.ageMs() / 1000.0) * SCAN_MS / 1000);
      Map<Integer, Reading> readings = new HashMap<>();
      plant.readings(plant.ageMs()).forEach(reading -> readings.put(readings.size(), reading));
      field.report(readings);
      loop.scan();
      plant.drive(loop.snapshot().state().outputs());
    }
  }

  void runUntil(BooleanSupplier condition) {
    for (int second = 0; !condition.getAsBoolean(); second++) {
      assertTrue(second < 7200, "it did not happen in two hours");
      run(1);
    }
  }

  /** From now, for this long. */
  synchronized void inject(InjectedFault.Kind kind, int subject, double size, long seconds) {
    plant.plan(
        new InjectedFault(kind, subject, size, plant.ageMs(), plant.ageMs() + seconds * 1000));
  }

  void command(String name, Map<String, ?> arguments) {
    CommandResult result =
        served.gate().carryOut(new Caller("engineer", "a test", Role.ENGINEER), name, arguments);
    assertTrue(result.carriedOut(), result.text());
  }

  WebClient.Reply post(String path, String json) {
    return web.post(Role.OPERATOR, API + path, json.replace('\'', '"'));
  }

  /** On a step of the newest test. The rest is more keys, each after a comma. */
  WebClient.Reply act(String step, String action, String rest) {
    int test = tests().get(0).get("number").getAsInt();
    return post(
        "/step",
        "{'test': %d, 'step': '%s', 'action': '%s'%s}".formatted(test, step, action, rest));
  }

  List<JsonObject> tests() {
    return objects(web.get(Role.VIEWER, API).ok(), "tests");
  }

  List<JsonObject> steps() {
    return objects(web.get(Role.VIEWER, API).ok(), "steps");
  }

  JsonObject step(String id) {
    return steps().stream()
        .filter(step -> step.get("id").getAsString().equals(id))
        .findFirst()
        .orElseThrow();
  }

  String status(String step) {
    return step(step).get("status").getAsString();
  }

  List<String> ticked(String step) {
    return objects(step(step), "checks").stream()
        .filter(check -> !check.get("tick").isJsonNull())
        .map(check -> check.get("id").getAsString())
        .toList();
  }

  String record(int test) {
    WebClient.Reply reply = web.get(Role.VIEWER, API + "/record?test=" + test);
    assertEquals(200, reply.status(), reply.text());
    return reply.text();
  }

  static List<JsonObject> objects(JsonObject json, String key) {
    return json.getAsJsonArray(key).asList().stream().map(JsonElement::getAsJsonObject).toList();
  }

  @Override
  public void close() {
    web.close();
    acceptance.close();
  }

  /** Each command brings a scan of its own. No setpoint can be changed. */
  private final class Scanned implements Operations, Setpoints {
    private final CommandResult fixed = new CommandResult(Outcome.REFUSED, "they are fixed here");

    @Override
    public CommandResult carryOut(CommandRequest request) {
      Future<CommandResult> answer = loop.submit(request);
      run(SCAN_MS / 1000.0);
      return assertDoesNotThrow(() -> answer.get());
    }

    @Override
    public Setpoints setpoints() {
      return this;
    }

    @Override
    public CommandResult change(
        String who, String from, Map<String, String> values, Map<String, String> seen) {
      return fixed;
    }

    @Override
    public CommandResult revert(String who, String from, @Nullable String id) {
      return fixed;
    }

    @Override
    public Preview preview(Map<String, String> values) {
      return new Preview(fixed, null, List.of());
    }
  }
}
