package dev.wetwell.hydraulics.plant;

import dev.wetwell.controller.signal.Device;
import dev.wetwell.controller.signal.Input;
import dev.wetwell.controller.signal.Reading;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The readings of one instant, as they are gathered. A contact that nothing sets is open. */
final class FieldReadings {
  private final Reading[] slots;
  private final Reading closed;
  private final long nowMs;

  FieldReadings(int count, long nowMs) {
    this.nowMs = nowMs;
    slots = new Reading[count];
    closed = Reading.of(true, nowMs);
    Arrays.fill(slots, Reading.of(false, nowMs));
  }

  void close(@Nullable Input input, boolean on) {
    if (input != null && on) {
      slots[input.slot()] = closed;
    }
  }

  void set(Input input, double raw) {
    slots[input.slot()] = Reading.of(raw, nowMs);
  }

  void link(Device device, boolean up, List<Input> inputs) {
    slots[device.slot()] = up ? closed : Reading.UNKNOWN;
    if (!up) {
      inputs.stream()
          .filter(input -> input.device() != null && input.device().slot() == device.slot())
          .forEach(input -> slots[input.slot()] = Reading.UNKNOWN);
    }
  }

  List<Reading> readings() {
    return Arrays.asList(slots);
  }
}
