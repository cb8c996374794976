package dev.wetwell.hmi.gate;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An action with its arguments by name, as a client sent them. The gate checks them. */
public record ActionCall(Action action, Map<String, ?> arguments) {
  /** The points whose write stands for this call, each with the value written. */
  public Map<String, @Nullable Object> pointValues() {
    Map<String, @Nullable Object> values = new HashMap<>();
    for (Parameter parameter : action.parameters()) {
      if (parameter.point() != null) {
        String subject = String.valueOf(arguments.get(action.parameters().get(0).name()));
        values.put(parameter.point().apply(subject), arguments.get(parameter.name()));
      }
    }
    return values;
  }
}
