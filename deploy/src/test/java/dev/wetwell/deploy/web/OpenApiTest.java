package dev.wetwell.deploy.web;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.wetwell.deploy.demo.DemoPanel;
import dev.wetwell.deploy.testing.OpenApi;
import dev.wetwell.deploy.testing.OpenApi.Operation;
import dev.wetwell.deploy.testing.RecordedFlood;
import dev.wetwell.deploy.testing.ServedStationBench;
import dev.wetwell.deploy.testing.WebClient;
import dev.wetwell.deploy.testing.WebClient.Reply;
import dev.wetwell.hmi.account.Role;
import dev.wetwell.hmi.gate.Action;
import dev.wetwell.hmi.gate.Parameter;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OpenApiTest {
  private static final String STREAM = "/api/v1/stream";

  private static ServedStationBench bench;
  private static WebClient web;
  private static OpenApi api;

  /** An example's "as last given" stands for the value that an earlier answer had for that key. */
  private final Map<String, JsonElement> lastGiven = new HashMap<>();

  @BeforeAll
  static void start(@TempDir Path home) throws Exception {
    bench = new ServedStationBench(StationBuilder.duplex(), home);
    RecordedFlood.record(bench.dataDir, "operator", text -> text);
    web = new WebClient(bench.served, false, new DemoPanel().routes());
    api = new OpenApi(web.get(null, "/api/v1/openapi.yaml").text());
  }

  @AfterAll
  static void stop() throws IOException {
    web.close();
    bench.close();
  }

  @Test
  void itListsEveryRouteAndNoOther() {
    assertEquals(
        web.service.routes().stream()
            .map(
                route ->
                    route.method().name() + " " + route.path().replace('<', '{').replace('>', '}'))
            .sorted()
            .toList(),
        api.operations().stream().map(Operation::toString).sorted().toList());
  }

  @Test
  void itListsEveryCommandWithItsArguments() {
    List<JsonElement> forms =
        api.at("#/components/schemas/Command").getAsJsonArray("oneOf").asList();
    assertEquals(Action.values().length, forms.size());
    Iterator<JsonElement> inOrder = forms.iterator();
    for (Action action : Action.values()) {
      JsonObject form = inOrder.next().getAsJsonObject();
      JsonObject properties = form.getAsJsonObject("properties");
      assertEquals(action.key(), properties.getAsJsonObject("command").get("const").getAsString());
      assertEquals(
          action.parameters().stream().map(Parameter::name).toList(),
          properties.keySet().stream().skip(1).toList());
      assertEquals(
          action.parameters().stream()
              .filter(each -> !each.optional())
              .map(Parameter::name)
              .toList(),
          form.getAsJsonArray("required").asList().stream()
              .skip(1)
              .map(JsonElement::getAsString)
              .toList());
    }
  }

  @Test
  void everyExampleWorksAndEveryAnswerIsAsDescribed() {
    for (Operation operation : api.operations()) {
      if (!operation.json().has("security")) {
        Reply refused = call(null, operation);
        assertEquals(401, refused.status(), operation.toString());
        api.check(operation, refused);
      }
      // It never ends, and has tests of its own.
      if (operation.path().equals(STREAM)) {
        continue;
      }
      Role as = operation.json().has("security") ? null : Role.ENGINEER;
      // A rehearsal is asked after until it has its result.
      Reply reply =
          ServedStationBench.soon()
              .until(
                  () -> call(as, operation),
                  each -> !each.text().startsWith("{\"state\":\"running\""));
      assertEquals(200, reply.status(), operation + ": " + reply.text());
      api.check(operation, reply);
      if (reply.header("Content-Type").startsWith("application/json")) {
        lastGiven.putAll(reply.json().asMap());
      }
    }
  }

  @Test
  void aKeyThatIsMissingMistypedOrNotDescribedIsFound() {
    JsonObject schema = api.at("#/components/schemas/Point");
    String right = "{value: 1, unit: m, quality: good, time: '2026-01-31T08:00:00.000Z'}";
    assertEquals(List.of(), api.faults(schema, JsonParser.parseString(right)));
    for (String wrong : List.of("", "unit: 7,", "unit: m, more: 1,")) {
      assertFalse(
          api.faults(schema, JsonParser.parseString(right.replace("unit: m,", wrong))).isEmpty(),
          wrong);
    }
  }

  private Reply call(Role as, Operation operation) {
    if (operation.method().equals("GET")) {
      return web.get(as, address(operation));
    }
    if (!operation.json().has("requestBody")) {
      return web.post(as, address(operation), "");
    }
    JsonObject content =
        api.followed(operation.json().get("requestBody"))
            .getAsJsonObject("content")
            .getAsJsonObject("application/json");
    JsonObject body = content.getAsJsonObject("example").deepCopy();
    body.asMap()
        .replaceAll(
            (key, value) ->
                value.toString().equals("\"as last given\"") ? lastGiven.get(key) : value);
    assertEquals(List.of(), api.faults(content.get("schema"), body), operation.toString());
    return web.post(as, address(operation), body.toString());
  }

  private static String address(Operation operation) {
    String path = operation.path();
    StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
    if (operation.json().has("parameters")) {
      for (JsonElement each : operation.json().getAsJsonArray("parameters")) {
        JsonObject parameter = api.followed(each);
        JsonElement example =
            parameter.has("example")
                ? parameter.get("example")
                : parameter.getAsJsonObject("schema").get("default");
        if (example != null) {
          String name = parameter.get("name").getAsString();
          String value = URLEncoder.encode(example.getAsString(), StandardCharsets.UTF_8);
          if (parameter.get("in").getAsString().equals("path")) {
            path = path.replace("{" + name + "}", value);
          } else {
            query.add(name + "=" + value);
          }
        }
      }
    }
    return path + query;
  }
}
