package dev.wetwell.hmi.notify;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.wetwell.controller.alarm.Priority;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Set;

/** The stored form of an {@link Escalation}. It holds no address and no secret. */
final class EscalationFile {
  static final String NAME = "notifications.json";
  private static final int VERSION = 1;
  private static final int MAX_BYTES = 16 << 20;

  private EscalationFile() {}

  static byte[] write(Escalation escalation, long nowMs) {
    JsonObject json = new JsonObject();
    json.addProperty("version", VERSION);
    json.addProperty("clock_ms", nowMs);
    json.addProperty("tested_day", escalation.testedDay);
    JsonObject recipients = new JsonObject();
    escalation.turns.forEach(
        (name, turn) -> {
          JsonObject its = new JsonObject();
          its.addProperty("failures", turn.failures);
          its.addProperty("cause", turn.cause);
          its.addProperty("test_owed", turn.testOwed);
          recipients.add(name, its);
        });
    json.add("recipients", recipients);
    JsonArray alarms = new JsonArray();
    escalation.callouts.values().forEach(callout -> alarms.add(json(callout)));
    json.add("alarms", alarms);
    return (json + "\n").getBytes(StandardCharsets.UTF_8);
  }

  /** Fills a new escalation, for these recipients only. Returns where its clock resumes. */
  static long read(Path file, Escalation into, Set<String> names) throws IOException {
    if (Files.size(file) > MAX_BYTES) {
      throw new IOException("it is larger than 16 MiB");
    }
    try {
      JsonObject json = JsonParser.parseString(Files.readString(file)).getAsJsonObject();
      if (json.get("version").getAsInt() != VERSION) {
        throw new IOException("it is in format " + json.get("version") + ", not " + VERSION);
      }
      into.testedDay = json.get("tested_day").getAsLong();
      for (String name : names) {
        JsonObject its = json.getAsJsonObject("recipients").getAsJsonObject(name);
        if (its != null) {
          RecipientSchedule turn = into.turn(name);
          turn.failures = Math.max(0, its.get("failures").getAsInt());
          turn.cause = its.get("cause").getAsString();
          turn.testOwed = its.get("test_owed").getAsBoolean();
        }
      }
      for (JsonElement each : json.getAsJsonArray("alarms")) {
        Callout callout = callout(each.getAsJsonObject());
        callout.owed.retainAll(names);
        callout.toldAtMs.keySet().retainAll(names);
        into.callouts.put(callout.notice.key(), callout);
      }
      return json.get("clock_ms").getAsLong();
    } catch (RuntimeException e) {
      throw new IOException("it is damaged", e);
    }
  }

  static JsonArray array(Collection<String> texts) {
    JsonArray array = new JsonArray();
    texts.forEach(array::add);
    return array;
  }

  private static JsonObject json(Callout callout) {
    JsonObject json = new JsonObject();
    json.addProperty("key", callout.notice.key());
    json.addProperty("station", callout.notice.station());
    json.addProperty("priority", callout.notice.priority().name());
    json.addProperty("problem", callout.notice.problem());
    json.addProperty("advice", callout.notice.advice());
    json.add("lines", array(callout.notice.lines()));
    json.addProperty("time", callout.notice.time().toString());
    json.addProperty("active", callout.active);
    json.addProperty("acknowledged", callout.acknowledged);
    json.addProperty("times", callout.times);
    json.addProperty("raised_ms", callout.raisedAtMs);
    json.addProperty("cleared_ms", callout.clearedAtMs);
    json.addProperty("repeated_ms", callout.repeatedAtMs);
    json.add("owed", array(callout.owed));
    JsonObject told = new JsonObject();
    callout.toldAtMs.forEach(told::addProperty);
    json.add("told_ms", told);
    return json;
  }

  private static Callout callout(JsonObject json) {
    Callout callout =
        new Callout(
            new AlarmNotice(
                json.get("key").getAsString(),
                json.get("station").getAsString(),
                Priority.valueOf(json.get("priority").getAsString()),
                json.get("problem").getAsString(),
                json.get("advice").getAsString(),
                texts(json.getAsJsonArray("lines")),
                Instant.parse(json.get("time").getAsString())),
            json.get("raised_ms").getAsLong());
    callout.active = json.get("active").getAsBoolean();
    callout.acknowledged = json.get("acknowledged").getAsBoolean();
    callout.times = Math.max(1, json.get("times").getAsInt());
    callout.clearedAtMs = json.get("cleared_ms").getAsLong();
    callout.repeatedAtMs = json.get("repeated_ms").getAsLong();
    callout.owed.addAll(texts(json.getAsJsonArray("owed")));
    json.getAsJsonObject("told_ms")
        .asMap()
        .forEach((name, atMs) -> callout.toldAtMs.put(name, atMs.getAsLong()));
    return callout;
  }

  private static List<String> texts(JsonArray array) {
    return array.asList().stream().map(JsonElement::getAsString).toList();
  }
}
