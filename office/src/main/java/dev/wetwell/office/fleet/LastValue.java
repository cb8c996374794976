package dev.wetwell.office.fleet;

import dev.wetwell.office.fleet.Payload.Malformed;
import org.jspecify.annotations.Nullable;

/** A numeric point as its station last gave it. A bad one has no value. */
record LastValue(@Nullable Double value, String unit, String quality, String time) {

  static LastValue of(Payload point) throws Malformed {
    return new LastValue(
        point.isBad() ? null : point.number("value"),
        point.text("unit", 8),
        point.quality(),
        point.time("time").toString());
  }
}
