package dev.wetwell.engineering.outcome;

import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.dispatch.DispatchSettings;
import dev.wetwell.controller.instrument.FloatSettings;
import dev.wetwell.controller.instrument.LevelSettings;
import dev.wetwell.controller.instrument.SensorSettings;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.signal.Device;
import dev.wetwell.controller.site.SiteInput;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;

/**
 * How long the station file's own delays can make the controller take, from the water or a fault
 * calling for it to the act.
 *
 * @param startMs to start one more pump
 * @param stopMs to stop every pump at the cut-off
 */
record ResponseTimes(long startMs, long stopMs) {
  /** A filtered reading has settled after this many time constants. */
  private static final int FILTER_SETTLES = 3;

  /** One scan to read, one to confirm, and one for each of the stagger and the feedback to end. */
  private static final int SCANS = 4;

  static ResponseTimes of(StationSettings station, long stepMs) {
    LevelSettings level = station.level();
    long readMs =
        SCANS * stepMs
            + FILTER_SETTLES * level.filterMs()
            + longest(level.floats(), FloatSettings::debounceMs);
    long confirmMs =
        LongStream.of(
                longest(level.sensors(), SensorSettings::faultDelayMs)
                    + longest(station.devices(), Device::staleAfterMs),
                level.sensors().size() > 1 ? level.disagreeDelayMs() : 0,
                longest(station.site().inputs(), SiteInput::delayMs),
                longest(station.pumps(), PumpSettings::feedbackTimeoutMs))
            .max()
            .orElseThrow();
    long valveMs =
        longest(
            station.pumps(),
            pump ->
                pump.valve() == null ? 0 : pump.valve().openAfterMs() + pump.valve().closingMs());
    DispatchSettings dispatch = station.dispatch();
    return new ResponseTimes(
        readMs + confirmMs + valveMs + dispatch.startStaggerMs() + dispatch.stopStaggerMs(),
        station.demand().lowCutoffM().isPresent() || level.hasFloat(FloatSettings.Role.LOW)
            ? readMs
            : readMs + valveMs + station.pumps().size() * dispatch.stopStaggerMs());
  }

  private static <T> long longest(List<T> parts, ToLongFunction<T> delayMs) {
    return parts.stream().mapToLong(delayMs).max().orElse(0);
  }
}
