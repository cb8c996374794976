package dev.wetwell.controller.setpoint;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Where a setpoint, or a group of them, stands among the points and in the file. */
record Place(String id, List<Object> inFile) {
  static Place of(String id, Object... inFile) {
    return new Place(id, List.of(inFile));
  }

  Place within(String more, Object... steps) {
    return new Place(id + more, Stream.concat(inFile.stream(), Arrays.stream(steps)).toList());
  }

  /** One that has the same name in both. */
  Place key(String key) {
    return within(key, key);
  }
}
