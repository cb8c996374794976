package dev.wetwell.hmi.web;

import dev.wetwell.controller.pump.Mode;
import dev.wetwell.foundation.json.Json;
import dev.wetwell.hmi.gate.Action;
import dev.wetwell.hmi.gate.Parameter;
import dev.wetwell.hmi.web.route.Route;
import io.javalin.http.HandlerType;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** Serves openapi.yaml, whose last schema it completes with a form for each {@link Action}. */
final class OpenApiRoute {
  private OpenApiRoute() {}

  static Route of() throws IOException {
    StringBuilder yaml = new StringBuilder();
    try (InputStream in = OpenApiRoute.class.getResourceAsStream("openapi.yaml")) {
      yaml.append(new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8));
    }
    Stream.of(Action.values()).forEach(action -> yaml.append(form(action).indent(8)));
    byte[] content = yaml.toString().getBytes(StandardCharsets.UTF_8);
    return Route.open(
        HandlerType.GET,
        "/api/v1/openapi.yaml",
        ctx -> ctx.contentType("application/yaml").result(content));
  }

  private static String form(Action action) {
    StringJoiner required = new StringJoiner(", ").add("command");
    StringJoiner properties =
        new StringJoiner("\n    ").add("command: {const: " + action.key() + "}");
    for (Parameter each : action.parameters()) {
      properties.add(
          "%s: {%s, description: %s}"
              .formatted(each.name(), type(each), Json.text(each.description())));
      if (!each.optional()) {
        required.add(each.name());
      }
    }
    return "- description: %s\n  required: [%s]\n  properties:\n    %s"
        .formatted(
            Json.text(action.description() + ". Needs an " + action.role().key()),
            required,
            properties);
  }

  private static String type(Parameter parameter) {
    String quantity = "$ref: '#/components/schemas/Quantity'";
    return switch (parameter.kind()) {
      case PUMP, ALARM, PROFILE, SETPOINT -> "type: string, minLength: 1";
      case MODE -> "enum: " + Json.text(Stream.of(Mode.values()).map(Mode::key).toList());
      case TEXT -> "type: string, maxLength: " + Parameter.MAX_TEXT_LENGTH;
      case LONG_TEXT -> "type: string, maxLength: " + Parameter.MAX_LONG_TEXT_LENGTH;
      case COUNT -> "type: integer, minimum: 1, maximum: " + Parameter.MAX_COUNT;
      case FLAG -> "type: boolean";
      case DURATION -> "$ref: '#/components/schemas/Duration'";
      case QUANTITY -> quantity;
      case QUANTITIES ->
          "type: object, maxProperties: %s, additionalProperties: {%s}"
              .formatted(Parameter.MAX_SETPOINTS, quantity);
    };
  }
}
