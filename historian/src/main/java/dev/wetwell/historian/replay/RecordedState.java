package dev.wetwell.historian.replay;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.wetwell.controller.Control;
import dev.wetwell.controller.State;
import dev.wetwell.controller.alarm.Alarm;
import dev.wetwell.historian.format.RecordedNames;
import dev.wetwell.historian.incident.IncidentJson;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Fits a state that any release recorded to today's {@link State}. */
final class RecordedState {
  /** One of each record type, for those that the model holds only elsewhere, such as a lockout. */
  private final Map<Type, JsonElement> examples = new HashMap<>();

  private final List<String> recordedAlarms;
  private final List<String> alarms;

  RecordedState(List<String> recordedAlarms, Control control) {
    this.recordedAlarms = recordedAlarms;
    alarms = control.alarms().stream().map(Alarm::id).toList();
  }

  /** The recorded state, with the model's value for each component and alarm that it lacks. */
  State filled(JsonObject recorded, State model) {
    JsonObject modelJson = IncidentJson.GSON.toJsonTree(model).getAsJsonObject();
    JsonObject json = recorded.deepCopy();
    JsonArray states = new JsonArray();
    for (int place = 0; place < alarms.size(); place++) {
      int was = recordedAlarms.indexOf(alarms.get(place));
      states.add(was < 0 ? alarmStates(modelJson).get(place) : alarmStates(json).get(was));
    }
    json.getAsJsonObject("alarms").add("states", states);
    // They go by the places of today's alarms, so the model gives them.
    json.getAsJsonObject("alarms").remove("reminders");
    // The first pass, of the model against itself, only gathers the examples.
    fill(State.class, modelJson, modelJson);
    fill(State.class, json, modelJson);
    return IncidentJson.GSON.fromJson(json, State.class);
  }

  /** The first value in which a replayed state is not the recorded one. */
  Optional<String> difference(JsonObject recorded, State replayed) {
    return difference(
        "state",
        IncidentJson.GSON.toJsonTree(filled(recorded, replayed)),
        IncidentJson.GSON.toJsonTree(replayed));
  }

  private void fill(Type type, JsonElement json, @Nullable JsonElement model) {
    if (json instanceof JsonObject object && type instanceof Class<?> kind && kind.isRecord()) {
      if (model instanceof JsonObject) {
        examples.putIfAbsent(type, model);
      }
      JsonElement like = model instanceof JsonObject ? model : examples.get(type);
      for (RecordComponent component : kind.getRecordComponents()) {
        String name = RecordedNames.of(kind, component.getName());
        JsonElement its = like == null ? null : like.getAsJsonObject().get(name);
        if (object.has(name)) {
          fill(component.getGenericType(), object.get(name), its);
        } else if (its != null) {
          object.add(name, its);
        }
      }
    } else if (json instanceof JsonArray items && type instanceof ParameterizedType list) {
      for (int index = 0; index < items.size(); index++) {
        JsonElement its =
            model instanceof JsonArray models && index < models.size() ? models.get(index) : null;
        fill(list.getActualTypeArguments()[0], items.get(index), its);
      }
    }
  }

  private static Optional<String> difference(
      String path, @Nullable JsonElement live, @Nullable JsonElement now) {
    if (String.valueOf(live).equals(String.valueOf(now))) {
      return Optional.empty();
    }
    Stream<Optional<String>> within;
    if (live instanceof JsonObject one && now instanceof JsonObject other) {
      within =
          one.keySet().stream()
              .map(key -> difference(path + "." + key, one.get(key), other.get(key)));
    } else if (live instanceof JsonArray one
        && now instanceof JsonArray other
        && one.size() == other.size()) {
      within =
          IntStream.range(0, one.size())
              .mapToObj(at -> difference(path + "[" + at + "]", one.get(at), other.get(at)));
    } else {
      return Optional.of(path + " was " + live + ", and is now " + now);
    }
    return within.flatMap(Optional::stream).findFirst();
  }

  private static JsonArray alarmStates(JsonObject state) {
    return state.getAsJsonObject("alarms").getAsJsonArray("states");
  }
}
