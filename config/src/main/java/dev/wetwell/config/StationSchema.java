package dev.wetwell.config;

import dev.wetwell.config.yaml.Keys;
import dev.wetwell.config.yaml.Kind;
import dev.wetwell.foundation.json.Json;
import dev.wetwell.foundation.quantity.Quantity;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The station file's JSON Schema, written from the declarations that the readers read through. */
public final class StationSchema {
  private final Map<String, Object> definitions = new TreeMap<>();

  private StationSchema() {}

  public static String text() {
    StationSchema schema = new StationSchema();
    Map<String, Object> root =
        object("$schema", "http://json-schema.org/draft-07/schema#", "title", "Wetwell station");
    root.putAll(schema.of(StationReader.KEYS));
    root.put("definitions", schema.definitions);
    return Json.GSON.newBuilder().setPrettyPrinting().create().toJson(root) + "\n";
  }

  private Map<String, Object> of(Kind kind) {
    if (kind instanceof Keys keys) {
      return section(keys);
    } else if (kind instanceof Kind.Choice choice) {
      return object("enum", literals(choice.words()));
    } else if (kind instanceof Kind.Whole whole) {
      return object("type", "integer", "minimum", whole.least(), "maximum", whole.most());
    } else if (kind instanceof Kind.Text text) {
      return object("type", List.of("string", "number", "null"), "maxLength", text.longest());
    } else if (kind instanceof Kind.Time) {
      return object("type", "string", "examples", List.of(Quantity.DURATION.example()));
    } else if (kind instanceof Kind.Numeric numeric) {
      Object example = literal(numeric.example());
      Object type = example instanceof String ? "string" : List.of("string", "number");
      return object("type", type, "examples", List.of(example));
    } else if (kind instanceof Kind.Parsed parsed) {
      return object("type", List.of("string", "number"), "examples", literals(parsed.examples()));
    } else if (kind instanceof Kind.Items list) {
      Map<String, Object> schema = object("type", list.least() > 0 ? "array" : orEmpty("array"));
      schema.putAll(object("minItems", list.least(), "maxItems", list.most()));
      schema.put("items", of(list.item()));
      return schema;
    } else if (kind instanceof Kind.Named named) {
      Map<String, Object> schema = object("type", orEmpty("object"), "maxProperties", named.most());
      schema.put("additionalProperties", of(named.item()));
      return schema;
    } else if (kind instanceof Kind.Shared shared) {
      definitions.put(shared.name(), of(shared.kind()));
      // Draft 7 ignores a description that stands beside a reference.
      return object("allOf", List.of(object("$ref", "#/definitions/" + shared.name())));
    }
    return object("anyOf", ((Kind.AnyOf) kind).kinds().stream().map(this::of).distinct().toList());
  }

  private Map<String, Object> section(Keys keys) {
    Map<String, Object> properties = object();
    for (Keys.Key key : keys.all()) {
      Map<String, Object> property = object("description", key.description());
      property.putAll(of(key.kind()));
      if (key.byDefault() != null) {
        property.put("default", literal(key.byDefault()));
      }
      properties.put(key.name(), property);
    }
    Map<String, Object> schema = object("type", orEmpty("object"), "properties", properties);
    schema.put("patternProperties", object("^(x-|<<$)", true));
    schema.put("additionalProperties", false);
    return schema;
  }

  private static List<String> orEmpty(String type) {
    return List.of(type, "null");
  }

  private static List<Object> literals(List<String> texts) {
    return texts.stream().map(StationSchema::literal).toList();
  }

  /** What YAML makes of this text when it has no quotes. */
  private static Object literal(String text) {
    if (text.matches("true|false")) {
      return Boolean.valueOf(text);
    }
    return text.matches("\\d+(\\.\\d+)?") ? new BigDecimal(text) : text;
  }

  private static Map<String, Object> object(Object... keysAndValues) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int at = 0; at < keysAndValues.length; at += 2) {
      object.put((String) keysAndValues[at], keysAndValues[at + 1]);
    }
    return object;
  }
}
