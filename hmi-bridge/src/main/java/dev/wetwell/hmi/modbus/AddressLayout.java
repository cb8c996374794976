package dev.wetwell.hmi.modbus;

import dev.wetwell.controller.owner.Owner;
import dev.wetwell.controller.point.ModbusPlace;
import dev.wetwell.controller.pump.Mode;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Moves a point's declared place to the block of its owner's number. SCADA systems are built on
 * these numbers, so none that is here may change.
 */
final class AddressLayout {
  /** A value's quality is this far above it. */
  static final int QUALITIES = 10_000;

  static final int TEXTS = 20_000;
  static final int NORMAL_PROFILE = 100;
  static final int MAX_STAGES = 16;
  static final Map<Integer, String> MODES = codes(Stream.of(Mode.values()).map(Mode::key).toList());

  /** For each declared register of an alarm, that of {@link AlarmNumbers#FIRST_EXTENDED}. */
  private static final Map<Integer, Integer> EXTENDED = Map.of(6001, 9300, 7101, 9500, 8201, 9700);

  private AddressLayout() {}

  /** Empty for the text of an extended alarm, since the registers end before it. */
  static Optional<ModbusPlace> moved(ModbusPlace place, Owner.Kind kind, int number) {
    if (kind == Owner.Kind.ALARM && number >= AlarmNumbers.FIRST_EXTENDED) {
      int beyond = number - AlarmNumbers.FIRST_EXTENDED;
      OptionalInt bit =
          place.bit().stream()
              .map(first -> 16 * SummaryRegisters.EXTENDED_ALARMS + beyond)
              .findAny();
      return Optional.ofNullable(EXTENDED.get(place.register()))
          .map(first -> new ModbusPlace(first + beyond, 0, bit));
    }
    // A text is followed by its quality. A short one lies in its owner's block.
    int registers = place.register() >= TEXTS ? place.textRegisters() + 1 : blockSize(kind);
    int bits = kind == Owner.Kind.PUMP ? 16 * SummaryRegisters.OF_EACH_PUMP : 1;
    return Optional.of(
        new ModbusPlace(
            place.register() + registers * (number - 1),
            place.textRegisters(),
            place.bit().stream().map(first -> first + bits * (number - 1)).findAny()));
  }

  /** From 1, so that a register that SCADA never filled means nothing. */
  static Map<Integer, String> codes(List<String> states) {
    Map<Integer, String> codes = new TreeMap<>();
    states.forEach(state -> codes.put(codes.size() + 1, state));
    return Collections.unmodifiableMap(codes);
  }

  private static int blockSize(Owner.Kind kind) {
    return switch (kind) {
      case PUMP, PROFILE -> 100;
      case SENSOR -> 10;
      case STAGE, SITE_SIGNAL -> 4;
      case FLOAT, DEVICE -> 2;
      case ALARM -> 1;
      case STATION, WELL, POWER, CONTROL, ALL_ALARMS -> 0;
    };
  }
}
