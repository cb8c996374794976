package dev.wetwell.hmi.modbus;

import dev.wetwell.config.telemetry.ModbusNumbering;
import dev.wetwell.controller.alarm.AlarmState;
import dev.wetwell.controller.point.PointIds;
import dev.wetwell.controller.point.Snapshot;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.controller.unit.Measure;
import dev.wetwell.controller.unit.UnitSystem;
import dev.wetwell.hmi.sample.Sample;
import dev.wetwell.hydraulics.storage.Well;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What a radio needs most, as 16-bit integers and packed bits in the first registers. */
final class SummaryRegisters {
  static final int REGISTERS = 250;
  static final int EXTENDED_ALARMS = 220;
  static final int OF_EACH_PUMP = 4;

  private static final int MAP_VERSION = 1;
  private static final int STATUS = 1;
  private static final int STATION_ALARMS = 12;
  private static final int WORD_ORDER_TEST = 16;
  private static final float TEST_NUMBER = 1234.5f;
  private static final int ELEVATION = 18;
  private static final int PUMPS = 20;
  private static final int ALARMS = 120;
  private static final int FLAGS = 190;
  private static final int KNOWN = 210;
  private static final int BAD_INT16 = 0x8000;

  private final ModbusMap map;
  private final RegisterCoding coding;
  private final Snapshot snapshot;

  /** For a well of which no elevation fits a register, the short level counts from its floor. */
  private final boolean isFromFloor;

  private final double floor;

  SummaryRegisters(ModbusMap map, RegisterCoding coding, Well well, Snapshot snapshot) {
    this.map = map;
    this.coding = coding;
    this.snapshot = snapshot;
    UnitSystem units = snapshot.settings().units();
    floor = units.fromSi(Measure.LEVEL, well.bottomM());
    isFromFloor =
        100 * floor > Short.MAX_VALUE
            || 100 * units.fromSi(Measure.LEVEL, well.overflowM()) < -Short.MAX_VALUE;
  }

  private static int ofPump(int number) {
    return PUMPS + OF_EACH_PUMP * (number - 1);
  }

  int register(int address) {
    if (address >= KNOWN && address < EXTENDED_ALARMS) {
      return flags(address - KNOWN + FLAGS, Objects::nonNull);
    }
    if (address >= ofPump(ModbusNumbering.PUMP.last() + 1)) {
      return flags(address);
    }
    if (address >= PUMPS) {
      return pump((address - PUMPS) / OF_EACH_PUMP + 1, (address - PUMPS) % OF_EACH_PUMP);
    }
    UnitSystem units = snapshot.settings().units();
    double flowScale = units.isSi() ? 10 : 1;
    return switch (address) {
      case 0 -> Math.floorMod(snapshot.state().nowMs() / 100, 0x10000);
      case STATUS -> status();
      case 2 -> int16(100 * (number(PointIds.LEVEL) - (isFromFloor ? floor : 0)));
      case 3 ->
          int16(
              100
                  * (units.fromSi(Measure.LEVEL, snapshot.settings().meter().overflowM())
                      - number(PointIds.LEVEL)));
      case 4 -> int16(flowScale * number(PointIds.INFLOW));
      case 5 -> int16(flowScale * number(PointIds.OUTFLOW));
      case 6 -> int16(Math.floor(number(PointIds.TIME_TO_OVERFLOW) / 60));
      case 7 -> int16(number(PointIds.PUMPS_CALLED));
      case 8 -> int16(number(PointIds.PUMPS_AVAILABLE));
      case 9 -> code(PointIds.LEAD);
      case 10 -> code(PointIds.PROFILE);
      case 11 -> MAP_VERSION;
      case STATION_ALARMS, STATION_ALARMS + 1, STATION_ALARMS + 2, STATION_ALARMS + 3 ->
          flags(ALARMS + address - STATION_ALARMS);
      case WORD_ORDER_TEST, WORD_ORDER_TEST + 1 ->
          coding.pair(Float.floatToIntBits(TEST_NUMBER))[address - WORD_ORDER_TEST];
      case ELEVATION, ELEVATION + 1 -> word(PointIds.LEVEL, address - ELEVATION);
      default -> BAD_INT16;
    };
  }

  private int status() {
    Quality level = sample(PointIds.LEVEL).map(Sample::quality).orElse(Quality.BAD);
    return on(0, level == Quality.GOOD)
        | on(1, level == Quality.UNCERTAIN)
        | flags(STATUS)
        | on(4, snapshot.state().alarms().states().stream().anyMatch(AlarmState::isActive))
        | on(5, isFromFloor);
  }

  private int pump(int number, int word) {
    String id = map.things(ModbusNumbering.PUMP).get(number);
    if (id == null) {
      return word < 2 ? 0 : BAD_INT16;
    }
    return switch (word) {
      case 0 -> {
        int mode = code(PointIds.pumpMode(id));
        yield flags(ofPump(number))
            | on(3 + mode, mode != RegisterCoding.BAD)
            | on(8, sample(PointIds.pumpRunning(id)).map(Sample::value).isPresent())
            | on(15, true);
      }
      case 1 -> flags(ALARMS + AlarmNumbers.FIRST_OF_PUMPS / 16 + number - 1);
      case 2 -> int16(10 * number(PointIds.pumpSpeed(id)));
      default -> int16(10 * number(PointIds.pumpCurrent(id)));
    };
  }

  private int flags(int register) {
    return flags(register, Boolean.TRUE::equals);
  }

  private int flags(int register, Predicate<@Nullable Object> shows) {
    int word = 0;
    for (int bit = 0; bit < 16; bit++) {
      Optional<RegisterAddress> flag = map.flagAt(16 * register + bit);
      word |=
          on(bit, flag.isPresent() && shows.test(Sample.of(flag.get().point(), snapshot).value()));
    }
    return word;
  }

  private int code(String id) {
    return word(id, 0);
  }

  private int word(String id, int word) {
    return map.place(id)
        .map(place -> coding.encode(place, Sample.of(place.point(), snapshot)).words()[word])
        .orElse(RegisterCoding.BAD);
  }

  private double number(String id) {
    return sample(id).map(Sample::value).orElse(null) instanceof Number number
        ? number.doubleValue()
        : Double.NaN;
  }

  private Optional<Sample> sample(String id) {
    return map.place(id).map(place -> Sample.of(place.point(), snapshot));
  }

  private static int on(int bit, boolean set) {
    return set ? 1 << bit : 0;
  }

  /** What does not fit is bad: clipped or wrapped, it would be believed. */
  private static int int16(double scaled) {
    return Math.abs(scaled) <= Short.MAX_VALUE ? (int) Math.round(scaled) & 0xFFFF : BAD_INT16;
  }
}
