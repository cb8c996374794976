package dev.wetwell.controller.alarm;

import static dev.wetwell.controller.alarm.Priority.HIGH;
import static dev.wetwell.controller.alarm.Priority.MEDIUM;

import dev.wetwell.controller.owner.Owner;
import dev.wetwell.controller.signal.Bit;
import dev.wetwell.controller.site.Site;
import dev.wetwell.controller.site.SiteInput;
import dev.wetwell.controller.site.SiteSettings;
import java.util.stream.Stream;

/** The alarms of the site's own inputs. */
final class SiteAlarms {
  private static final String ADVICE = "Find the cause, and take care before going in.";

  private SiteAlarms() {}

  static void declare(AlarmList alarms, SiteSettings site, DeviceAlarms devices) {
    for (int place = 0; place < site.inputs().size(); place++) {
      input(alarms, site.inputs().get(place), place, devices);
    }
  }

  private static void input(AlarmList alarms, SiteInput input, int place, DeviceAlarms devices) {
    Owner owner = Owner.Kind.SITE_SIGNAL.of(input.id());
    Work work = input.quietInMaintenance() ? Work.ON_STATION : Work.NONE;
    AlarmCondition high = (now, active) -> beyond(signal(now, place), true);
    AlarmCondition low = (now, active) -> beyond(signal(now, place), false);
    if (input.source() instanceof SiteInput.Contact) {
      if (input.high().isPresent() || input.low().isPresent()) {
        alarms
            .add(owner, "alarm", 0, HIGH, input.high().isPresent() ? high : low)
            .quietDuring(work)
            .says(input.name() + ".", ADVICE);
      }
      return;
    }
    if (input.high().isPresent()) {
      alarms
          .add(owner, "high", 1, HIGH, high)
          .quietDuring(work)
          .says(input.name() + " is high.", ADVICE);
    }
    if (input.low().isPresent()) {
      alarms
          .add(owner, "low", 2, HIGH, low)
          .quietDuring(work)
          .says(input.name() + " is low.", ADVICE);
    }
    if (input.source() instanceof SiteInput.Analog analog) {
      AlarmCondition noSignal = (now, active) -> Bit.of(Double.isNaN(signal(now, place).value()));
      alarms
          .add(owner, "fault", 3, MEDIUM, noSignal)
          .quietDuring(work)
          .says(input.name() + " gives no valid signal.", "Check its transmitter and its cable.")
          .delayed()
          .causedBy(devices.offline(Stream.of(analog.input().device())));
    }
  }

  private static Site.Signal signal(AlarmInputs now, int place) {
    return now.site().signals().get(place);
  }

  private static Bit beyond(Site.Signal signal, boolean high) {
    boolean passed = (high ? signal.high() : signal.low()).on();
    return passed ? Bit.ON : Double.isNaN(signal.value()) ? Bit.UNKNOWN : Bit.OFF;
  }
}
