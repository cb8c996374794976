package dev.wetwell.hmi.modbus;

/** How a value lies in registers. */
public enum RegisterFormat {
  /** One register, 0 or 1. */
  FLAG,
  /** One register, which stands for a text. */
  CODE,
  UINT32,
  FLOAT32,
  /** UTF-8, high byte first, filled with zeros. */
  TEXT
}
