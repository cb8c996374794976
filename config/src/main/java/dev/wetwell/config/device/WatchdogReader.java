package dev.wetwell.config.device;

import dev.wetwell.config.wiring.ModbusDevice.Table;
import dev.wetwell.config.wiring.ModbusDevice.Word;
import dev.wetwell.config.wiring.Watchdog;
import dev.wetwell.config.yaml.Keys;
import dev.wetwell.config.yaml.Kind;
import dev.wetwell.config.yaml.Section;
import dev.wetwell.config.yaml.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a Modbus device's {@code watchdog}. */
final class WatchdogReader {
  private static final Keys TIMER =
      ModbusWords.ADDRESS.key("unit", Kind.PERIOD, "The time that one count stands for");
  private static final Keys EXPIRED =
      ModbusWords.ADDRESS.key("is", ModbusWords.HELD, "What it reads once the time has run out");

  static final Keys KEYS =
      new Keys()
          .key("time", new Kind.Time("1 s", "10 min"), "3 s", "The silence that trips it")
          .key("timer", TIMER, "The address to which the time is written")
          .key("arm", ModbusWords.WRITES, "Writes that start it")
          .key("feed", ModbusWords.WRITES, "Writes that go with the outputs")
          .key("expired", EXPIRED, "An address that shows whether it has tripped")
          .key("recover", ModbusWords.WRITES, "Writes that clear a trip")
          .key("locks_with_exception", Kind.whole(1, 8), "How a tripped module refuses requests");

  private WatchdogReader() {}

  static @Nullable Watchdog read(Value value) {
    if (!value.isGiven() || value.is("off", "false", "no")) {
      return null;
    }
    Section keys = value.section();
    Value timer = keys.get("timer");
    Value expired = keys.get("expired");
    long timeMs = timeMs(keys.get("time"), timer.isGiven());
    Watchdog watchdog =
        new Watchdog(
            timeMs,
            timer.isGiven() ? timer(timer, keys.get("time"), timeMs) : null,
            ModbusWords.writes(keys.get("arm")),
            ModbusWords.writes(keys.get("feed")),
            expired.isGiven()
                ? ModbusWords.word(expired, "is", List.of(Table.values())).orElse(null)
                : null,
            ModbusWords.writes(keys.get("recover")),
            keys.get("locks_with_exception").integerOr(0));
    if (watchdog.locksWith() != 0 && !keys.get("recover").isGiven()) {
      keys.get("recover").refuse("the writes that unlock the module");
    }
    return watchdog;
  }

  private static long timeMs(Value time, boolean isWritten) {
    if (!isWritten && !time.isGiven()) {
      time.refuse("the time that is set on the module, or a timer to write it to");
    }
    return time.durationMs();
  }

  private static @Nullable Word timer(Value timer, Value time, long timeMs) {
    Section keys = timer.section();
    Value unit = keys.get("unit");
    if (!unit.isGiven()) {
      unit.refuse("the time that one count stands for, such as 100 ms");
    }
    long unitMs = unit.durationMsOr(timeMs);
    if (timeMs % unitMs != 0 || timeMs / unitMs > ModbusWords.LARGEST) {
      time.refuse("a whole number of the timer's " + unit.shown() + ", and at most 65535 of them");
    }
    return ModbusWords.place(timer, keys, List.of(Table.HOLDING_REGISTER))
        .map(place -> new Word(place.table(), place.address(), (int) (timeMs / unitMs)))
        .orElse(null);
  }
}
