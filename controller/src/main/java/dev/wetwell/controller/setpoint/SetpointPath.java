package dev.wetwell.controller.setpoint;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Where a setpoint, or a group of them, stands among the points and in the file. */
record SetpointPath(String id, List<Object> inFile) {
  static SetpointPath of(String id, Object... inFile) {
    return new SetpointPath(id, List.of(inFile));
  }

  SetpointPath within(String more, Object... steps) {
    return new SetpointPath(
        id + more, Stream.concat(inFile.stream(), Arrays.stream(steps)).toList());
  }

  /** One that has the same name in both. */
  SetpointPath key(String key) {
    return within(key, key);
  }
}
