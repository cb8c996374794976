package dev.wetwell.office.fleet;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import dev.wetwell.config.StationFile;
import dev.wetwell.foundation.file.DurableFile;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.TextFile;
import dev.wetwell.office.fleet.Payload.Malformed;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The data folder's list of the stations that the office has known. */
public final class KnownStationsFile {
  private static final int VERSION = 1;
  private static final int LIMIT_MIB = 4;

  private final Path file;

  public KnownStationsFile(Path dataDir) {
    file = dataDir.resolve("office-stations.json");
  }

  public List<KnownStation> read() throws BadInput {
    if (!Files.exists(file)) {
      return List.of();
    }
    try {
      if (!(JsonParser.parseString(TextFile.read(file, LIMIT_MIB)) instanceof JsonObject root)) {
        throw new Malformed("it is not a JSON object");
      }
      if (new Payload(root).number("version") > VERSION) {
        throw new BadInput(file + ": a newer Wetwell wrote this; upgrade, or move the file away");
      }
      if (!(root.get("stations") instanceof JsonArray stations)) {
        throw new Malformed("stations is not a list");
      }
      List<KnownStation> all = new ArrayList<>();
      for (JsonElement station : stations) {
        all.add(known(station));
      }
      return all;
    } catch (JsonParseException e) {
      throw damaged("it is not JSON");
    } catch (Malformed e) {
      throw damaged(String.valueOf(e.getMessage()));
    }
  }

  public void write(List<KnownStation> all) throws IOException {
    JsonArray stations = new JsonArray();
    for (KnownStation known : all) {
      JsonObject json = new JsonObject();
      json.addProperty("id", known.id());
      json.addProperty("name", known.name());
      json.addProperty("heartbeat", Objects.toString(known.heartbeat(), null));
      json.addProperty("silent_since", Objects.toString(known.silentSince(), null));
      json.addProperty("acknowledged", known.acknowledged());
      json.addProperty("forgotten", known.forgotten());
      stations.add(json);
    }
    JsonObject root = new JsonObject();
    root.addProperty("version", VERSION);
    root.add("stations", stations);
    DurableFile.replace(file, (root + "\n").getBytes(StandardCharsets.UTF_8));
  }

  private static KnownStation known(JsonElement element) throws Malformed {
    if (!(element instanceof JsonObject object)) {
      throw new Malformed("a station is not a JSON object");
    }
    Payload station = new Payload(object);
    String id = station.text("id", FleetStation.LONGEST_NAME);
    if (!StationFile.isId(id)) {
      throw new Malformed("a station's id is no id");
    }
    return new KnownStation(
        id,
        station.text("name", FleetStation.LONGEST_NAME),
        station.has("heartbeat") ? station.time("heartbeat") : null,
        station.has("silent_since") ? station.time("silent_since") : null,
        station.flag("acknowledged"),
        station.flag("forgotten"));
  }

  private BadInput damaged(String reason) {
    return new BadInput(
        "%s: %s; restore the file, or move it away and the office learns its stations anew"
            .formatted(file, reason));
  }
}
