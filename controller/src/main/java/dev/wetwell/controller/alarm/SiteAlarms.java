package dev.wetwell.controller.alarm;

import dev.wetwell.controller.alarm.SiteCondition.Kind;
import dev.wetwell.controller.site.SiteInput;
import dev.wetwell.controller.site.SiteSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The alarms of the site's own inputs. */
final class SiteAlarms {
  private static final String ADVICE = "Find the cause, and take care before going in.";

  private SiteAlarms() {}

  static List<Alarm> of(AlarmSettings settings, SiteSettings site, DeviceAlarms devices) {
    List<Alarm> alarms = new ArrayList<>();
    for (int index = 0; index < site.inputs().size(); index++) {
      SiteInput input = site.inputs().get(index);
      if (input.high().isPresent()) {
        alarms.add(limit(input, true, index));
      }
      if (input.low().isPresent()) {
        alarms.add(limit(input, false, index));
      }
      if (input.source() instanceof SiteInput.Analog analog) {
        List<Alarm> causes = devices.of(Stream.of(analog.input().device()));
        alarms.add(
            Alarm.of(
                    input.id() + "_fault",
                    Priority.MEDIUM,
                    input.name() + " gives no valid signal.",
                    "Check its transmitter and its cable.",
                    new SiteCondition(Kind.NO_SIGNAL, index))
                .delayed(settings.onDelayMs(), settings.offDelayMs())
                .causedBy(causes));
      }
    }
    return alarms;
  }

  private static Alarm limit(SiteInput input, boolean high, int place) {
    String message =
        input.name()
            + (input.source() instanceof SiteInput.Contact ? "." : high ? " is high." : " is low.");
    return Alarm.of(
        input.alarmId(high),
        Priority.HIGH,
        message,
        ADVICE,
        new SiteCondition(high ? Kind.HIGH : Kind.LOW, place));
  }
}
