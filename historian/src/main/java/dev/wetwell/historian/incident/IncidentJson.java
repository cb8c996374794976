package dev.wetwell.historian.incident;

import com.google.gson.Gson;
import com.google.gson.JsonDeserializationContext;
import com.google.gson.JsonDeserializer;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonSerializationContext;
import com.google.gson.JsonSerializer;
import dev.wetwell.controller.command.Command;
import dev.wetwell.foundation.file.RecordJson;
import dev.wetwell.historian.format.RecordedNames;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.OptionalLong;

/** {@link RecordJson} with commands, and with nulls written, so that absent can mean "newer". */
public final class IncidentJson {
  public static final Gson GSON =
      RecordJson.GSON
          .newBuilder()
          .serializeNulls()
          .setFieldNamingStrategy(
              field -> RecordedNames.of(field.getDeclaringClass(), field.getName()))
          .registerTypeAdapter(Command.class, new Commands())
          .registerTypeAdapter(OptionalLong.class, new OptionalLongs())
          .create();

  private IncidentJson() {}

  /** As {@code {"SetMode": {...}}}. The sealed interface is the only list of them. */
  private static final class Commands
      implements JsonSerializer<Command>, JsonDeserializer<Command> {
    @Override
    public JsonElement serialize(Command command, Type type, JsonSerializationContext context) {
      JsonObject json = new JsonObject();
      json.add(command.getClass().getSimpleName(), context.serialize(command));
      return json;
    }

    @Override
    public Command deserialize(JsonElement json, Type type, JsonDeserializationContext context) {
      for (Class<?> kind : Command.class.getPermittedSubclasses()) {
        JsonElement its = json.getAsJsonObject().get(kind.getSimpleName());
        if (its != null) {
          return context.deserialize(its, kind);
        }
      }
      throw new JsonParseException("there is no command " + json.getAsJsonObject().keySet());
    }
  }

  /** As a list of one or none. */
  private static final class OptionalLongs
      implements JsonSerializer<OptionalLong>, JsonDeserializer<OptionalLong> {
    @Override
    public JsonElement serialize(OptionalLong value, Type type, JsonSerializationContext context) {
      return context.serialize(value.stream().toArray());
    }

    @Override
    public OptionalLong deserialize(
        JsonElement json, Type type, JsonDeserializationContext context) {
      return Arrays.stream(context.<long[]>deserialize(json, long[].class)).findFirst();
    }
  }
}
