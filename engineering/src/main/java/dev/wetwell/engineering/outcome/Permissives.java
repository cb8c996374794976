package dev.wetwell.engineering.outcome;

import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.instrument.SensorSettings;
import dev.wetwell.controller.instrument.SignalType;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.controller.signal.Reading;
import dev.wetwell.controller.signal.Scale;
import dev.wetwell.controller.site.SiteInput;
import dev.wetwell.controller.site.SiteSettings;
import java.util.List;

/** Which site inputs are beyond a limit. One that cannot be read keeps its last verdict. */
final class Permissives {
  private final StationSettings station;
  private final double[] values;
  private boolean[] beyond;
  private final boolean used;

  Permissives(StationSettings station) {
    this.station = station;
    values = new double[station.site().inputs().size()];
    beyond = new boolean[values.length];
    used = station.pumps().stream().anyMatch(pump -> !pump.permissives().isEmpty());
  }

  Permissives copy() {
    Permissives copy = new Permissives(station);
    copy.beyond = beyond.clone();
    return copy;
  }

  boolean areUsed() {
    return used;
  }

  void read(List<Reading> readings) {
    for (int place = 0; place < values.length; place++) {
      SiteInput input = station.site().inputs().get(place);
      double value = value(input.source(), readings);
      values[place] = value;
      if (!Double.isNaN(value)) {
        double bandValue = beyond[place] ? input.deadband() : 0;
        beyond[place] =
            value >= input.high().orElse(Double.NaN) - bandValue
                || value <= input.low().orElse(Double.NaN) + bandValue;
      }
    }
  }

  boolean forbid(PumpSettings pump) {
    for (int index = 0; index < pump.permissives().size(); index++) {
      if (beyond[pump.permissives().get(index)]) {
        return true;
      }
    }
    return false;
  }

  private double value(SiteInput.Source source, List<Reading> readings) {
    if (source instanceof SiteInput.Contact contact) {
      return readings.get(contact.input().slot()).value();
    }
    if (source instanceof SiteInput.Analog analog) {
      double raw = readings.get(analog.input().slot()).value();
      return analog.scale().fraction(raw) > 1
          ? analog.scale().to()
          : measured(analog.signal(), analog.scale(), raw);
    }
    SiteInput.Difference difference = (SiteInput.Difference) source;
    return earlier(difference.of(), readings) - earlier(difference.minus(), readings);
  }

  private double earlier(int place, List<Reading> readings) {
    if (place != SiteSettings.WELL) {
      return values[place];
    }
    if (station.level().sensors().isEmpty()) {
      return Double.NaN;
    }
    SensorSettings sensor = station.level().sensors().get(0);
    return measured(sensor.signal(), sensor.scale(), readings.get(sensor.input().slot()).value());
  }

  private static double measured(SignalType signal, Scale scale, double raw) {
    return signal.quality(scale.fraction(raw)) == Quality.BAD ? Double.NaN : scale.value(raw);
  }
}
