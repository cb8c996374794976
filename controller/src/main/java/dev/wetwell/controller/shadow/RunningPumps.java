package dev.wetwell.controller.shadow;

import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.signal.Bit;
import dev.wetwell.controller.signal.InputImage;
import dev.wetwell.controller.signal.OutputImage;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The pumps that each controller runs at one moment, by id. */
record RunningPumps(List<String> wetwell, List<String> old) {

  /** How the two sets compare. */
  enum Kind {
    SAME("the same pumps"),
    OTHER("a different pump, but the same number"),
    MORE("more pumps"),
    FEWER("fewer pumps");

    final String words;

    Kind(String words) {
      this.words = words;
    }
  }

  /** Empty while any of these pumps cannot be read. */
  static Optional<RunningPumps> of(List<PumpSettings> pumps, OutputImage calls, InputImage real) {
    if (pumps.isEmpty()
        || pumps.stream().anyMatch(pump -> OldController.runs(pump, real) == Bit.UNKNOWN)) {
      return Optional.empty();
    }
    return Optional.of(
        new RunningPumps(
            ids(pumps, pump -> calls.isOn(pump.run())),
            ids(pumps, pump -> OldController.runs(pump, real).isOn())));
  }

  Kind kind() {
    if (wetwell.size() == old.size()) {
      return wetwell.equals(old) ? Kind.SAME : Kind.OTHER;
    }
    return wetwell.size() > old.size() ? Kind.MORE : Kind.FEWER;
  }

  boolean differOn(String pumpId) {
    return wetwell.contains(pumpId) != old.contains(pumpId);
  }

  String words() {
    return "Wetwell would run " + listed(wetwell) + " and the old controller runs " + listed(old);
  }

  private static List<String> ids(List<PumpSettings> pumps, Predicate<PumpSettings> runs) {
    return pumps.stream().filter(runs).map(PumpSettings::id).toList();
  }

  private static String listed(List<String> ids) {
    return ids.isEmpty() ? "no pump" : String.join(" + ", ids);
  }
}
