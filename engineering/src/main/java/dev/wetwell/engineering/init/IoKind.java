package dev.wetwell.engineering.init;

import dev.wetwell.foundation.text.Words;
import java.util.Arrays;
import java.util.List;

/** The kinds of I/O that a first file can be wired to. */
enum IoKind {
  MODBUS_TCP,
  MODBUS_RTU,
  GPIO;

  static List<String> names() {
    return Arrays.stream(values()).map(IoKind::word).toList();
  }

  String word() {
    return Words.lower(name()).replace('_', '-');
  }
}
