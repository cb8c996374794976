package dev.wetwell.hmi.mqtt;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import com.google.gson.reflect.TypeToken;
import dev.wetwell.controller.command.CommandResult;
import dev.wetwell.foundation.json.Json;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.hmi.account.Role;
import dev.wetwell.hmi.broker.BrokerLink;
import dev.wetwell.hmi.gate.Caller;
import dev.wetwell.hmi.gate.CommandGate;
import dev.wetwell.hmi.web.route.Refusal;
import dev.wetwell.hmi.web.route.StrictJson;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks a JSON command, and takes a valid one to the gate. The gate audits every refusal. */
final class MqttCommands {
  static final int MAX_BYTES = 8192;
  private static final Duration MAX_VALIDITY = Duration.ofMinutes(15);
  private static final String DEFAULT_USER = "MQTT client";

  private static final TypeToken<Map<String, Object>> ARGUMENTS = new TypeToken<>() {};

  private record Reply(@Nullable String id, boolean done, String text, String outcome) {}

  private final CommandGate gate;
  private final Role role;
  private final String from;
  private final CommandIds ids;

  MqttCommands(CommandGate gate, Role role, String from, CommandIds ids) {
    this.gate = gate;
    this.role = role;
    this.from = from;
    this.ids = ids;
  }

  /** Returns the result to publish. */
  String take(BrokerLink.Message message, Instant now) {
    String id = null;
    String who = DEFAULT_USER;
    CommandResult answer;
    try {
      if (message.payload().length > MAX_BYTES) {
        throw new BadInput("it is longer than " + MAX_BYTES + " bytes");
      }
      JsonObject body = StrictJson.object(message.payload());
      id = text(body, "id");
      who = body.has("by") ? text(body, "by") : DEFAULT_USER;
      if (message.retained()) {
        throw new BadInput(
            "it was retained; clear it from the broker, and send commands unretained");
      }
      Instant expires = expiry(text(body, "expires"), now);
      String command = text(body, "command");
      if (ids.has(id)) {
        throw new BadInput("its id is repeated; each command needs a new one");
      }
      if (!ids.add(id, expires, now)) {
        throw new BadInput(CommandIds.MAX_IDS + " commands have yet to expire; try again later");
      }
      Map<String, Object> arguments = Json.GSON.fromJson(body, ARGUMENTS);
      answer = gate.carryOut(new Caller(who, from, role, false), command, arguments);
    } catch (BadInput | Refusal e) {
      answer = refuse(who, String.valueOf(e.getMessage()));
    }
    return result(id, answer);
  }

  String overrun(long count) {
    return result(
        null, refuse(DEFAULT_USER, count + " came faster than they could be carried out"));
  }

  private CommandResult refuse(String who, String why) {
    return gate.malformed(new Caller(who, from, role), why);
  }

  private static String result(@Nullable String id, CommandResult answer) {
    return Json.text(new Reply(id, answer.carriedOut(), answer.text(), answer.outcome().key()));
  }

  private static String text(JsonObject body, String key) throws BadInput {
    if (body.remove(key) instanceof JsonPrimitive text
        && text.isString()
        && text.getAsString().matches("[^\\p{C}\\p{Zl}\\p{Zp}]{1,100}")) {
      return text.getAsString();
    }
    throw new BadInput("it needs \"" + key + "\" as one line of text, of 1 to 100 characters");
  }

  private static Instant expiry(String text, Instant now) throws BadInput {
    Instant expires;
    try {
      expires = OffsetDateTime.parse(text).toInstant();
    } catch (DateTimeParseException e) {
      throw new BadInput("\"expires\" must be a time with its zone, such as 2026-01-31T08:00:00Z");
    }
    String clock = "; the station's clock says " + Json.time(now);
    if (!expires.isAfter(now)) {
      throw new BadInput("it has expired" + clock);
    }
    if (expires.isAfter(now.plus(MAX_VALIDITY))) {
      throw new BadInput("it expires more than " + MAX_VALIDITY.toMinutes() + " min ahead" + clock);
    }
    return expires;
  }
}
