package dev.wetwell.controller.alarm;

import static dev.wetwell.controller.alarm.Priority.CRITICAL;
import static dev.wetwell.controller.alarm.Priority.HIGH;
import static dev.wetwell.controller.alarm.Priority.MEDIUM;

import dev.wetwell.controller.demand.Stage;
import dev.wetwell.controller.instrument.FloatSettings;
import dev.wetwell.controller.instrument.LevelSettings;
import dev.wetwell.controller.level.Level;
import dev.wetwell.controller.owner.Owner;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.signal.Bit;
import java.util.stream.IntStream;

/**
 * The alarms of the water, and of pumps that cannot hold it. Only a float test suppresses high
 * water.
 */
final class WaterAlarms {
  /** A capacity must come this far back over its limit to clear the alarm. */
  private static final double CAPACITY_DEADBAND = 0.05;

  private static final AlarmCondition RAISED_BY_TEST =
      (now, active) -> Bit.of(now.floatTest().explainsHighWater());

  private final AlarmList alarms;
  private final AlarmDefinitions.Equipment station;
  private final AlarmSettings settings;
  private final LevelSettings instruments;

  WaterAlarms(AlarmList alarms, AlarmDefinitions.Equipment station) {
    this.alarms = alarms;
    this.station = station;
    settings = station.alarms();
    instruments = station.instruments();
  }

  void declare() {
    alarms
        .add("high_level", 1, CRITICAL, this::high)
        .tier(Alarm.Tier.WATER)
        .causedBy(RAISED_BY_TEST)
        .says(
            "The water is high.",
            "Read each pump's reason and get every pump running that can; prepare for an overflow.")
        .delayed()
        .repeating();
    if (instruments.hasFloat(FloatSettings.Role.HIGH)) {
      alarms
          .add("high_float", 2, CRITICAL, (now, active) -> now.level().highFloat(instruments))
          .tier(Alarm.Tier.WATER)
          .causedBy(RAISED_BY_TEST)
          .says(
              "The high float is up.",
              "Go to the station. If the water is not high, free the float; if it is, find why the pumps did not hold it.")
          .delayed(0)
          .detailed(now -> anyPumpIsLive(now) ? "" : " No pump is running.");
    }
    if (settings.lowLevelM().isPresent() || instruments.hasFloat(FloatSettings.Role.LOW)) {
      alarms
          .add("low_level", 3, MEDIUM, this::low)
          .quietDuring(Work.ON_STATION)
          .causedBy((now, active) -> Bit.of(now.floatTest().explainsLowWater()))
          .says(
              "The water is low.",
              "A pump may run dry: look for one left in Hand, a welded contactor or a siphon.")
          .delayed();
    }
    if (station.stages().stream().anyMatch(Stage::standby)) {
      alarms
          .add("standby_called", 5, HIGH, (now, active) -> standbyCalled(now))
          .tier(Alarm.Tier.WATER)
          .causedBy(RAISED_BY_TEST)
          .says(
              "The water has reached the standby stage.",
              "The duty pumps are not holding it: see that each moves water.");
    }
    if (instruments.sensors().isEmpty()) {
      return;
    }
    alarms
        .add("overflow", 4, CRITICAL, (now, active) -> Bit.of(now.meter().spill().on()))
        .tier(Alarm.Tier.OVERFLOW)
        .says(
            "The well is overflowing.",
            "Protect people and traffic, get every pump running, and report the spill.")
        .delayed();
    if (station.meter().capacityLoss().isPresent()) {
      IntStream.range(0, station.pumps().size()).forEach(this::lowCapacity);
    }
  }

  private void lowCapacity(int index) {
    PumpSettings pump = station.pumps().get(index);
    double least = 1 - station.meter().capacityLoss().orElseThrow();
    AlarmCondition low =
        (now, active) ->
            Bit.of(
                now.meter().capacity(index).measuredM3s() / pump.capacityM3s()
                    < least + (active ? CAPACITY_DEADBAND : 0));
    alarms
        .add(Owner.pump(pump.id()), "low_capacity", 13, MEDIUM, low)
        .quietDuring(Work.onPump(index))
        .saysOf(
            pump,
            " lifts much less than its capacity.",
            "Look for a worn or ragged impeller, a holed riser, or water running back through another pump's check valve; then reset.");
  }

  private static boolean anyPumpIsLive(AlarmInputs now) {
    return now.lineup().count(pump -> pump.motor().called() || !pump.motor().running().isOff()) > 0;
  }

  private static Bit standbyCalled(AlarmInputs now) {
    return Bit.of(
        now.demand().callsStandby()
            || Stage.anyStandby(now.demand().stages(), now.level().simulation().stagesOn()));
  }

  private Bit high(AlarmInputs now, boolean active) {
    double highM = settings.highLevelM() - (active ? settings.deadbandM() : 0);
    // The pumps may drop the float again before the alarm's delay is over.
    long lateMs = now.image().nowMs() - settings.onDelayMs();
    if (now.level().highFloat(instruments).isOn()
        || now.level().simulation().levelM() >= highM
        || (!active && now.demand().highFloatAtMs() >= lateMs)) {
      return Bit.ON;
    }
    return now.level().reaches(instruments, highM);
  }

  private Bit low(AlarmInputs now, boolean active) {
    Bit byFloat = now.level().belowLowFloat(instruments);
    if (byFloat.isOn() || settings.lowLevelM().isEmpty() || instruments.sensors().isEmpty()) {
      return byFloat;
    }
    double lowM = settings.lowLevelM().getAsDouble() + (active ? settings.deadbandM() : 0);
    Level level = now.level().level();
    return level.trusted()
        ? Bit.of(level.elevationM() <= lowM || now.level().simulation().levelM() <= lowM)
        : Bit.UNKNOWN;
  }
}
