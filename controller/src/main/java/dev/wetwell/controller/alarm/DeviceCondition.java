package dev.wetwell.controller.alarm;

import dev.wetwell.controller.signal.Bit;
import dev.wetwell.controller.signal.Device;
import dev.wetwell.controller.signal.Input;
import dev.wetwell.controller.signal.InputImage;
import dev.wetwell.controller.signal.Quality;
import java.util.List;

/** What an alarm of an I/O device, which has these inputs, watches. */
record DeviceCondition(Kind kind, Device device, List<Input> inputs) implements AlarmCondition {
  enum Kind {
    OFFLINE,
    BAD_ADDRESS
  }

  @Override
  public Bit test(AlarmInputs alarmInputs, boolean active) {
    InputImage image = alarmInputs.image();
    return Bit.of(
        switch (kind) {
          case OFFLINE -> !image.isUp(device);
          case BAD_ADDRESS -> image.refusesSomeWrites(device) || hasBadInput(image);
        });
  }

  private boolean hasBadInput(InputImage image) {
    for (int index = 0; index < inputs.size(); index++) {
      if (image.reading(inputs.get(index)).quality() == Quality.BAD) {
        return true;
      }
    }
    return false;
  }
}
