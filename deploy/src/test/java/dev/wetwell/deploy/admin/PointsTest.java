package dev.wetwell.deploy.admin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.wetwell.deploy.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PointsTest {
  @TempDir Path home;

  @Test
  void anUnwiredStationHasEveryProtocolsAddressInEachFormat() {
    String station = Cli.example("hec24.yaml");
    List<String> csv = Cli.run("points", station, "--format", "csv").out().lines().toList();
    assertTrue(
        csv.contains(
            "well/level,number,m,Elevation of the water,,nsu=urn:wetwell;s=well/level,wetwell/hec24/well/level,/api/v1/points,holding_register,500,40501,float32,2,abcd,10500,,"));
    Cli json = Cli.run("points", station, "--json");
    assertEquals(csv.size() - 1, json.json().getAsJsonArray("points").size());
    assertEquals("operator", point(json, "pumps/P2/mode").get("written_by").getAsString());
    assertEquals(
        "1=auto 2=hand 3=off 4=held_out",
        point(json, "pumps/P2/mode").get("modbus_codes").getAsString());
    assertEquals("engineer", point(json, "stages/1/start").get("written_by").getAsString());
    assertEquals(420_001, point(json, "station/name").get("modbus_reference").getAsInt());
    assertTrue(
        Cli.run("points", station)
            .out()
            .lines()
            .anyMatch(line -> line.matches("well/level +number +m +500 +40501 .*")));
    assertEquals(2, Cli.run("points", station, "--csv", "--json").status());
  }

  @Test
  void aNameIsNeverAFormula() throws IOException {
    String csv = Cli.run("points", highwayWith("Petrol vapour", "'=1+2'"), "--csv").out();
    assertTrue(csv.contains(",'=1+2,") && !csv.contains(",=1+2"), csv);
  }

  @Test
  void pumpsThatWouldShareANumberGetNoAddressAndAreToldOf() throws IOException {
    Cli run = Cli.run("points", highwayWith("id: LF ", "id: LF1"), "--json");
    assertEquals(0, run.status());
    assertTrue(
        run.err().contains("P1 and LF1 would share pump number 1")
            && run.err().contains("numbers: {LF1: 5}"),
        run.err());
    assertTrue(point(run, "pumps/P1/mode").get("modbus_address").isJsonNull());
    assertEquals(1104, point(run, "pumps/P2/mode").get("modbus_address").getAsInt());
  }

  private String highwayWith(String old, String instead) throws IOException {
    String text = Files.readString(Path.of(Cli.example("highway.yaml"))).replace(old, instead);
    return Files.writeString(home.resolve("station.yaml"), text).toString();
  }

  private static JsonObject point(Cli run, String id) {
    return run.json().getAsJsonArray("points").asList().stream()
        .map(JsonElement::getAsJsonObject)
        .filter(point -> point.get("id").getAsString().equals(id))
        .findFirst()
        .orElseThrow();
  }
}
