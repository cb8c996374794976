package dev.wetwell.hmi.modbus;

import dev.wetwell.controller.point.Point;

/** How a value lies in registers. */
public enum RegisterFormat {
  /** One register, 0 or 1. */
  FLAG,
  /** One register, which stands for a text. */
  CODE,
  UINT32,
  FLOAT32,
  /** UTF-8, high byte first, filled with zeros. */
  TEXT;

  static RegisterFormat of(Point point) {
    return switch (point.type()) {
      case BOOLEAN -> FLAG;
      case INTEGER -> UINT32;
      case NUMBER -> FLOAT32;
      case TEXT -> point.states().isEmpty() ? TEXT : CODE;
    };
  }
}
