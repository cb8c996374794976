package dev.wetwell.office;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.wetwell.hmi.web.route.Refusal;
import dev.wetwell.office.fleet.Payload;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class RemoteCommandsTest {
  private final RemoteCommands orders = new RemoteCommands(this::answerAsStationA, Duration.ZERO);

  @Test
  void theOperatorGetsTheAnswerOfTheStationThatWasAsked() throws Exception {
    assertEquals("by night-shift", orders.acknowledge("a", "high_level", "night-shift", ""));
    assertEquals(409, status("a", "unknown"));
    assertEquals(504, status("a", "unanswered"));
    assertEquals(504, status("b", "high_level"));
  }

  private int status(String station, String alarm) {
    return assertThrows(Refusal.class, () -> orders.acknowledge(station, alarm, "operator", ""))
        .status();
  }

  private void answerAsStationA(String topic, String payload) throws IOException {
    JsonObject json = JsonParser.parseString(payload).getAsJsonObject();
    json.addProperty("done", json.get("alarm").getAsString().equals("high_level"));
    if (json.get("alarm").getAsString().equals("unanswered")) {
      json.addProperty("outcome", "unknown");
    }
    json.addProperty("text", "by " + json.get("by").getAsString());
    try {
      orders.hear(
          "wetwell/a/commands/result",
          Payload.of(json.toString().getBytes(StandardCharsets.UTF_8)));
    } catch (Payload.Malformed e) {
      throw new IOException(e);
    }
  }
}
