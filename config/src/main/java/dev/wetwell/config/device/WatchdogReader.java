package dev.wetwell.config.device;

import dev.wetwell.config.wiring.ModbusDevice.Table;
import dev.wetwell.config.wiring.ModbusDevice.Word;
import dev.wetwell.config.wiring.Watchdog;
import dev.wetwell.config.yaml.Section;
import dev.wetwell.config.yaml.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a Modbus device's {@code watchdog}. */
final class WatchdogReader {
  private static final long USUAL_MS = 3_000;
  private static final long SHORTEST_MS = 1_000;
  private static final long LONGEST_MS = 600_000;

  private WatchdogReader() {}

  static @Nullable Watchdog read(Value value) {
    if (!value.isGiven() || value.is("off", "false", "no")) {
      return null;
    }
    Section keys =
        value.section("time", "timer", "arm", "feed", "expired", "recover", "locks_with_exception");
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
            keys.get("locks_with_exception").wholeOr(1, 8, 0));
    if (watchdog.locksWith() != 0 && !keys.get("recover").isGiven()) {
      keys.get("recover").refuse("the writes that unlock the module");
    }
    return watchdog;
  }

  private static long timeMs(Value time, boolean isWritten) {
    if (!isWritten && !time.isGiven()) {
      time.refuse("the time that is set on the module, or a timer to write it to");
    }
    long timeMs = time.durationMsOr(USUAL_MS);
    if (timeMs < SHORTEST_MS || timeMs > LONGEST_MS) {
      time.refuse("a time from 1 s to 10 min");
      return USUAL_MS;
    }
    return timeMs;
  }

  private static @Nullable Word timer(Value timer, Value time, long timeMs) {
    Section keys = ModbusWords.section(timer, "unit");
    Value unit = keys.get("unit");
    if (!unit.isGiven()) {
      unit.refuse("the time that one count stands for, such as 100 ms");
    }
    long unitMs = DevicesReader.periodMs(unit, timeMs);
    if (timeMs % unitMs != 0 || timeMs / unitMs > ModbusWords.LARGEST) {
      time.refuse("a whole number of the timer's " + unit.shown() + ", and at most 65535 of them");
    }
    return ModbusWords.place(timer, keys, List.of(Table.HOLDING_REGISTER))
        .map(place -> new Word(place.table(), place.address(), (int) (timeMs / unitMs)))
        .orElse(null);
  }
}
