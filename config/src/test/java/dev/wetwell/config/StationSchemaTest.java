package dev.wetwell.config;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.harrel.jsonschema.Validator;
import dev.harrel.jsonschema.ValidatorFactory;
import dev.harrel.jsonschema.providers.GsonNode;
import dev.wetwell.foundation.json.Json;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.schema.CoreSchema;

class StationSchemaTest {
  private static final Path PUBLISHED = Path.of("../docs/station.schema.json");
  private static final Validator VALIDATOR =
      new ValidatorFactory().withJsonNodeFactory(new GsonNode.Factory()).createValidator();

  /** Registering also checks the schema against draft 7. */
  private static final URI SCHEMA = VALIDATOR.registerSchema(StationSchema.text());

  @Test
  void thePublishedCopyIsCurrent() throws IOException {
    assertEquals(
        StationSchema.text(),
        Files.readString(PUBLISHED),
        "write it again: ./wetwell schema > docs/station.schema.json");
  }

  static List<Path> stationFiles() throws IOException {
    List<Path> all = new ArrayList<>();
    for (String folder :
        List.of(
            "examples",
            "src/test/resources",
            "../bench/pi-emulated",
            "../deploy/src/main/resources/dev/wetwell/deploy/demo",
            "../scenarios/src/test/resources/outcomes")) {
      try (Stream<Path> files = Files.list(Path.of(folder))) {
        files.filter(file -> file.toString().endsWith(".yaml")).sorted().forEach(all::add);
      }
    }
    return all;
  }

  @ParameterizedTest
  @MethodSource("stationFiles")
  void everyStationFileValidates(Path file) throws IOException {
    // Within brackets YAML splits 1,200 at its comma, which the loader mends and a schema cannot.
    String text = Files.readString(file).replaceAll("(?<=\\d),(?=\\d{3})", "");
    assertEquals(List.of(), errors(text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          wet_well:            | wetwell:
          capacity:            | capacty:
          device: rio, coil: 0 | device: rio, coyl: 0
          host:                | hostname:
          wastewater           | sewage
          capacity: 30 L/s     | capacity: 30
          """)
  void aMistakeDoesNotValidate(String from, String to) {
    assertFalse(errors(Texts.changed(Texts.DUPLEX, from, to)).isEmpty());
  }

  @Test
  void aKeyHasItsDescriptionDefaultAndExample() {
    JsonObject key = JsonParser.parseString(StationSchema.text()).getAsJsonObject();
    for (String step : List.of("properties", "control", "properties", "stop_stagger")) {
      key = key.getAsJsonObject(step);
    }
    assertTrue(key.get("description").getAsString().startsWith("Least time between two stops"));
    assertEquals("5 s", key.get("default").getAsString());
    assertEquals("10 s", key.get("examples").getAsString());
  }

  private static List<String> errors(String yaml) {
    Object tree =
        new Load(LoadSettings.builder().setSchema(new CoreSchema()).build()).loadFromString(yaml);
    return VALIDATOR.validate(SCHEMA, Json.text(tree)).getErrors().stream()
        .map(error -> error.getInstanceLocation() + ": " + error.getError())
        .toList();
  }
}
