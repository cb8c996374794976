package dev.wetwell.engineering.narrative;

import dev.wetwell.controller.calendar.Schedule;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.unit.Durations;
import dev.wetwell.controller.unit.Measure;
import dev.wetwell.controller.unit.UnitSystem;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/** The pieces that the narrative's sentences are made of. */
record Phrases(UnitSystem units) {
  private static final long DAY_MS = 86_400_000;

  String level(double metres) {
    return units.show(Measure.LEVEL, metres);
  }

  String flow(double flowM3s) {
    return number(units.fromSi(Measure.FLOW, flowM3s), 1) + " " + units.symbol(Measure.FLOW);
  }

  static String percent(double fraction) {
    return number(fraction * 100, 1) + " %";
  }

  static String number(double value, int mostDecimals) {
    return BigDecimal.valueOf(value)
        .setScale(mostDecimals, RoundingMode.HALF_UP)
        .stripTrailingZeros()
        .toPlainString();
  }

  static String time(long ms) {
    if (ms > DAY_MS && ms % DAY_MS == 0) {
      return ms / DAY_MS + " days";
    }
    return ms % 1000 == 0 || ms > 10_000 ? Durations.show(ms) : number(ms / 1000.0, 3) + " s";
  }

  static String pumps(int count) {
    return count == 1 ? "1 pump" : count + " pumps";
  }

  /** As "a, b and c". */
  static String list(List<String> items, String conjunction) {
    int last = items.size() - 1;
    return last < 1
        ? String.join("", items)
        : String.join(", ", items.subList(0, last)) + " " + conjunction + " " + items.get(last);
  }

  static String ids(List<PumpSettings> pumps) {
    return list(pumps.stream().map(PumpSettings::id).toList(), "and");
  }

  /**
   * What is said of each pump, once for all of which it is the same. Nothing, where it is empty.
   */
  static List<String> ofEach(List<PumpSettings> pumps, Function<PumpSettings, String> predicate) {
    Map<String, List<PumpSettings>> alike = new LinkedHashMap<>();
    for (PumpSettings pump : pumps) {
      alike.computeIfAbsent(predicate.apply(pump), text -> new ArrayList<>()).add(pump);
    }
    alike.remove("");
    return alike.entrySet().stream()
        .map(
            each ->
                (each.getValue().size() > 1 ? "Each of " : "")
                    + ids(each.getValue())
                    + " "
                    + each.getKey())
        .toList();
  }

  static String at(Schedule schedule) {
    return days(schedule) + " at " + clock(schedule.fromMinute());
  }

  static String during(Schedule schedule) {
    return "%s from %s until %s"
        .formatted(
            days(schedule),
            clock(schedule.fromMinute()),
            clock(schedule.fromMinute() + schedule.minutes()));
  }

  private static String days(Schedule schedule) {
    List<String> names =
        schedule.days().stream()
            .sorted()
            .map(day -> day.getDisplayName(TextStyle.FULL, Locale.ENGLISH))
            .toList();
    return "every " + (names.size() == 7 ? "day" : list(names, "and"));
  }

  private static String clock(int minute) {
    return String.format(Locale.ROOT, "%02d:%02d", minute / 60 % 24, minute % 60);
  }
}
