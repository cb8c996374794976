package dev.wetwell.deploy.web;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.controller.setpoint.Setpoint;
import dev.wetwell.controller.setpoint.SetpointTable;
import dev.wetwell.deploy.testing.ServedStationBench;
import dev.wetwell.deploy.testing.WebClient;
import dev.wetwell.hmi.account.Role;
import dev.wetwell.hmi.gate.Action;
import dev.wetwell.hmi.gate.Caller;
import dev.wetwell.hmi.gate.Parameter;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Commands with wrong arguments, over HTTP to a running station, through the gate of every
 * protocol.
 */
class MalformedCommandTest {
  private static final int ROUNDS = 300 * Integer.getInteger("fuzz.times", 1);
  private static final List<String> ODD =
      Stream.of(
              "null|true|[]|{}|[[1]]|{'a':{}}|''|' '|0|-0.0|-1|0.0001|1.5|1e-320|1e18|1e308|1e999",
              "9223372036854775808|'NaN'|'1e999 m'|'0 s'|'1 ms'|'3650 d'|'-100 km'|'1e-999 m'",
              "'off'|'*a'|'[1'|'a: b'|'%s%n'|'\\u0000\\u001b[2J\\n'|'\\ud800'|01|NaN|'|,|}|[",
              "9".repeat(900) + "|'" + "1 ".repeat(100) + "'|'" + "a".repeat(5000) + "'")
          .flatMap(some -> Stream.of(some.split("\\|", -1)))
          .toList();

  private final SplittableRandom random = new SplittableRandom(Long.getLong("fuzz.seed", 1));

  @Test
  void eachIsCarriedOutOrRefusedInWordsAndTheStationGoesOn(@TempDir Path home) throws Exception {
    try (ServedStationBench bench = new ServedStationBench(StationBuilder.duplex(), home);
        WebClient web = new WebClient(bench)) {
      List<String> setpoints =
          SetpointTable.of(bench.served.view().snapshot().settings()).stream()
              .map(Setpoint::id)
              .toList();
      int invalid = 0;
      for (int round = 0; round < ROUNDS; round++) {
        String body = command(setpoints).replace('\'', '"');
        WebClient.Reply reply = web.post(Role.ENGINEER, "/api/v1/commands", body);
        String seen = reply.status() + " " + reply.text() + " for " + body;
        assertTrue(List.of(200, 400, 409).contains(reply.status()), seen);
        String words = reply.json().get(reply.status() == 200 ? "result" : "error").getAsString();
        assertTrue(words.matches("[\\P{Cc}\n]{1,1000}") && !words.contains("Exception"), seen);
        invalid += reply.status() == 400 ? 1 : 0;
      }
      assertTrue(invalid > ROUNDS / 2 && invalid < ROUNDS * 49 / 50, invalid + " invalid");
      bench.served.gate().write(new Caller("e", "a test", Role.ENGINEER), "stages/1/start", "a\nb");
      bench.awaitEvent("to a b");
      web.post(Role.ENGINEER, "/api/v1/commands", "{\"command\":\"hold_out\",\"pump\":\"P1\"}")
          .ok();
      bench.awaitPoint("pumps/P1/mode", "held_out");
    }
  }

  private String command(List<String> setpoints) {
    Action action =
        anyOf(Stream.of(Action.values()).filter(each -> !each.parameters().isEmpty()).toList());
    List<Parameter> parameters = action.parameters();
    Parameter odd = anyOf(parameters);
    List<String> members = new ArrayList<>();
    members.add("'command':" + (random.nextInt(20) == 0 ? anyOf(ODD) : "'" + action.key() + "'"));
    for (Parameter each : parameters) {
      String value =
          each.equals(odd) && !each.name().equals("values") ? anyOf(ODD) : usual(each, setpoints);
      members.add((random.nextInt(20) == 0 ? anyOf(ODD) : "'" + each.name() + "'") + ":" + value);
    }
    return "{" + String.join(",", members) + "}";
  }

  private String usual(Parameter parameter, List<String> setpoints) {
    return switch (parameter.name()) {
      case "pump" -> "'P2'";
      case "mode" -> "'hand'";
      case "alarm" -> "'high_level'";
      case "duration" -> "'10 min'";
      case "out" -> "false";
      case "setpoint" -> "'" + anyOf(setpoints) + "'";
      case "values" -> "{'" + anyOf(setpoints) + "':" + anyOf(ODD) + "}";
      default -> anyOf(ODD);
    };
  }

  private <T> T anyOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
