package dev.wetwell.hmi.mqtt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonParser;
import dev.wetwell.controller.event.Note;
import dev.wetwell.hmi.Damage;
import dev.wetwell.hmi.PointBench;
import dev.wetwell.hmi.account.Role;
import dev.wetwell.hmi.broker.BrokerLink;
import dev.wetwell.hmi.gate.CommandGate;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The gate here is a shadow's, so its refusal shows that a message was read as a command. */
class MalformedJsonTest {
  private static final String READ = "takes no command";

  private final List<Note> journal = new ArrayList<>();
  private final CommandGate gate = new CommandGate(new PointBench("lift"), null, journal::add);

  @Test
  void everyMessageIsAnsweredAndJournalledOnce() {
    Damage damage = new Damage();
    byte[] sound = command("[1.5e3,{\"a\":null},true,\"\\u00e9\"]");
    int read = 0;
    for (int round = 0; round < Damage.ROUNDS; round++) {
      String answer = answer(damage.to(sound));
      assertTrue(answer.matches("\\P{Cc}{10,300}") && !answer.contains("Exception"), answer);
      read += answer.contains(READ) ? 1 : 0;
    }
    assertTrue(read > Damage.ROUNDS / 100 && read < Damage.ROUNDS / 2, read + " read");
  }

  @Test
  void aMessageAtALimitIsReadAndOnePastItIsRefused() {
    int room = 8192 - command("1").length;
    edge("1" + " ".repeat(room), "1" + " ".repeat(room + 1), "longer than 8192 bytes");
    edge("[".repeat(7) + "]".repeat(7), "[".repeat(8) + "]".repeat(8), "more than 8 deep");
    edge("[" + "1,".repeat(1993) + "1]", "[" + "1,".repeat(1994) + "1]", "more than 2000 values");
  }

  private void edge(String at, String past, String words) {
    assertTrue(answer(command(at)).contains(READ), words);
    assertTrue(answer(command(past)).contains(words), words);
  }

  private static byte[] command(String value) {
    return """
        {"id":"a81f","expires":"2026-01-31T08:01:00Z","by":"night","command":"reset","pump":%s}
        """
        .formatted(value)
        .getBytes(StandardCharsets.UTF_8);
  }

  private String answer(byte[] payload) {
    journal.clear();
    String result =
        new MqttCommands(gate, Role.OPERATOR, "a broker", new CommandIds(null))
            .take(new BrokerLink.Message("commands", payload, false), PointBench.TIME);
    assertEquals(1, journal.size(), result);
    return JsonParser.parseString(result).getAsJsonObject().get("text").getAsString();
  }
}
