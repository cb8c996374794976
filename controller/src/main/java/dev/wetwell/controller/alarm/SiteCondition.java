package dev.wetwell.controller.alarm;

import dev.wetwell.controller.signal.Bit;
import dev.wetwell.controller.signal.Debounce;
import dev.wetwell.controller.site.Site;

/** What an alarm of the site input at this place watches. */
record SiteCondition(Kind kind, int place) implements AlarmCondition {
  enum Kind {
    HIGH,
    LOW,
    NO_SIGNAL
  }

  @Override
  public Bit test(AlarmInputs alarmInputs, boolean active) {
    Site.Signal signal = alarmInputs.site().signals().get(place);
    return switch (kind) {
      case HIGH -> beyond(signal.high(), signal.value());
      case LOW -> beyond(signal.low(), signal.value());
      case NO_SIGNAL -> Bit.of(Double.isNaN(signal.value()));
    };
  }

  private static Bit beyond(Debounce limit, double value) {
    return limit.on() ? Bit.ON : Double.isNaN(value) ? Bit.UNKNOWN : Bit.OFF;
  }
}
