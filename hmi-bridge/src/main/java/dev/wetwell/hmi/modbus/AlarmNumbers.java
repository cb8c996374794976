package dev.wetwell.hmi.modbus;

import dev.wetwell.controller.owner.Owner;
import java.util.List;

/** An alarm's number in the map, from its owner's number and its own among that owner's alarms. */
final class AlarmNumbers {
  static final int FIRST_OF_PUMPS = 64;

  /** The numbers from here on were added when the first ones' registers had no room left. */
  static final int FIRST_EXTENDED = 1088;

  /** Each owner of this kind has {@code room} numbers. No range may ever change. */
  private record Range(Owner.Kind kind, int first, int room) {}

  /** A kind that has filled one range goes on in its next. */
  private static final List<Range> RANGES =
      List.of(
          new Range(Owner.Kind.STATION, 0, FIRST_OF_PUMPS),
          new Range(Owner.Kind.PUMP, FIRST_OF_PUMPS, 16),
          new Range(Owner.Kind.SENSOR, 448, 8),
          new Range(Owner.Kind.FLOAT, 576, 2),
          new Range(Owner.Kind.DEVICE, 640, 4),
          new Range(Owner.Kind.SITE_SIGNAL, 800, 4),
          new Range(Owner.Kind.PUMP, FIRST_EXTENDED, 8));

  private AlarmNumbers() {}

  static int of(Owner.Kind kind, int ownerNumber, int alarmNumber) {
    int place = alarmNumber;
    for (Range range : RANGES) {
      if (range.kind() == kind) {
        if (place < range.room()) {
          return range.first() + range.room() * (ownerNumber - 1) + place;
        }
        place -= range.room();
      }
    }
    throw new IllegalArgumentException("no room for alarm " + alarmNumber + " of a " + kind);
  }
}
