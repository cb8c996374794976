package dev.wetwell.controller.alarm;

import static dev.wetwell.controller.alarm.Priority.CRITICAL;
import static dev.wetwell.controller.alarm.Priority.HIGH;

import dev.wetwell.controller.instrument.FloatSettings;
import dev.wetwell.controller.instrument.LevelSettings;
import dev.wetwell.controller.instrument.SensorSettings;
import dev.wetwell.controller.instrument.Transducer;
import dev.wetwell.controller.level.LevelState;
import dev.wetwell.controller.level.Sensor;
import dev.wetwell.controller.owner.Owner;
import dev.wetwell.controller.signal.Bit;
import dev.wetwell.controller.signal.Input;
import dev.wetwell.controller.signal.Times;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The alarms of the transducers and floats. Most have no on-delay, because the checks behind their
 * conditions have waited already.
 */
final class InstrumentAlarms {
  private static final String READS_HIGH =
      " It stood above the stop level while the pumps ran dry, so it reads high; they stop sooner until a reset.";
  private static final AlarmCondition SUPPLY_LOST = (now, active) -> supplyLost(now.level());

  /** In usual fills of the well. The stop float is dry for only a small part of one. */
  private static final double MAX_FILLS_ALL_DRY = 1;

  private static final double MAX_FILLS = 5;
  private static final long MIN_ALL_DRY_MS = 300_000;
  private static final long MIN_STILL_MS = 1_200_000;

  private final AlarmList alarms;
  private final AlarmDefinitions.Equipment station;
  private final LevelSettings instruments;
  private final DeviceAlarms devices;

  InstrumentAlarms(AlarmList alarms, AlarmDefinitions.Equipment station, DeviceAlarms devices) {
    this.alarms = alarms;
    this.station = station;
    this.devices = devices;
    instruments = station.instruments();
  }

  void declare() {
    if (instruments.supply() != null || !instruments.floats().isEmpty()) {
      alarms
          .add("level_supply", 16, CRITICAL, SUPPLY_LOST)
          .tier(Alarm.Tier.SUPPLY)
          .says(
              "The level instruments have lost their power.", "Check their fuse and power supply.")
          .delayed(0)
          .repeating();
    }
    // A lone transducer's own alarm already says that the level is lost.
    boolean redundant = instruments.sensors().size() > 1 || instruments.floatsCanControl();
    if (redundant) {
      levelLost();
    }
    for (int index = 0; index < instruments.sensors().size(); index++) {
      transducer(index, redundant ? HIGH : CRITICAL);
    }
    if (instruments.sensors().size() > 1) {
      alarms
          .add("sensors_disagree", 18, HIGH, (now, active) -> Bit.of(now.level().disagree().on()))
          .quietDuring(Work.ON_STATION)
          .says(
              "The two level transducers disagree.",
              "The station follows the higher: measure the water, then clean or calibrate the wrong one.")
          .delayed(0);
    }
    floats();
  }

  private void levelLost() {
    Stream<Input> inputs =
        Stream.concat(
            instruments.sensors().stream().map(SensorSettings::input),
            instruments.floats().stream().map(FloatSettings::input));
    List<AlarmList.Declaration> offline = devices.offline(inputs.map(Input::device));
    AlarmCondition lost =
        (now, active) ->
            switch (now.level().level().source()) {
              case SENSOR, FLOATS -> Bit.OFF;
              case HIGH_FLOAT, NONE -> Bit.ON;
            };
    alarms
        .add("level_lost", 17, CRITICAL, lost)
        .tier(Alarm.Tier.STATION)
        .says(
            "No transducer or set of floats gives the level.",
            "The pumps run only by the high float, the learnt inflow or the clock: go to the station.")
        .delayedAs(offline)
        .repeating()
        .causedBy(offline)
        .causedBy(SUPPLY_LOST);
  }

  private void transducer(int index, Priority priority) {
    SensorSettings sensor = instruments.sensors().get(index);
    Owner owner = Owner.Kind.SENSOR.of(sensor.id());
    String name = "Level transducer " + sensor.id();
    // With nothing else to see it, this is the only warning that high water would go unseen.
    Work work =
        priority == CRITICAL && !instruments.hasFloat(FloatSettings.Role.HIGH)
            ? Work.NONE
            : Work.ON_STATION;
    AlarmList.Declaration fault =
        alarms
            .add(owner, "fault", 0, priority, (now, active) -> failed(now, index, false))
            .quietDuring(work)
            .tier(Alarm.Tier.EQUIPMENT)
            .says(
                name + " gives no valid signal.",
                "Check its cable, its barrier and its loop supply.")
            .delayed(0)
            .causedBy(devices.offline(Stream.of(sensor.input().device())))
            .causedBy(SUPPLY_LOST);
    if (priority == CRITICAL) {
      fault.repeating();
    }
    if (sensor.maxRateMps().isPresent()) {
      alarms
          .add(owner, "too_fast", 1, priority, (now, active) -> failed(now, index, true))
          .quietDuring(work)
          .tier(Alarm.Tier.EQUIPMENT)
          .says(
              name + " changes faster than the water can.",
              "Look for a false echo, foam, a swinging probe or a loose wire.")
          .delayed(0);
    }
    AlarmCondition frozen =
        (now, active) ->
            Bit.of(sensor(now, index).isFrozen() || sensor(now, index).emptyWellReading() != null);
    alarms
        .add(owner, "frozen", 2, priority, frozen)
        .quietDuring(work)
        .tier(Alarm.Tier.EQUIPMENT)
        .says(
            name + " has stopped moving.",
            "Measure the water. If the reading is wrong, clean the transducer and its vent; if it is right, see that the pumps move water.")
        .delayed(0)
        .detailed(now -> sensor(now, index).emptyWellReading() == null ? "" : READS_HIGH);
    if (instruments.floats().size() > 1) {
      AlarmCondition low = (now, active) -> Bit.of(sensor(now, index).readsLow().on());
      alarms
          .add(owner, "reads_low", 3, priority, low)
          .quietDuring(work)
          .tier(Alarm.Tier.EQUIPMENT)
          .says(
              name + " reads lower than two floats say the water is, and is set aside.",
              "See that it hangs at its proper depth, and calibrate it.")
          .delayed(0);
    }
  }

  private void floats() {
    List<AlarmList.Declaration> mismatches =
        IntStream.range(0, instruments.sensors().isEmpty() ? 0 : instruments.floats().size())
            .mapToObj(this::mismatch)
            .toList();
    if (instruments.floats().size() > 1) {
      long mismatchMs = mismatches.isEmpty() ? 0 : 2 * instruments.disagreeDelayMs();
      AlarmCondition outOfOrder =
          (now, active) -> Bit.of(now.level().floats().orderFault() != null);
      alarms
          .add("float_order", 19, HIGH, outOfOrder)
          .quietDuring(Work.ON_STATION)
          .says(
              "A float was up while one below it was down.",
              "One of them is stuck or cut off: free and clean the floats.")
          .delayed(station.alarms().onDelayMs() + mismatchMs)
          .causedBy(mismatches);
    }
    if (instruments.sensors().isEmpty() && instruments.frozen().whileIdleMs().isPresent()) {
      alarms
          .add("floats_still", 20, HIGH, (now, active) -> floatsStill(now))
          .quietDuring(Work.ON_STATION)
          .says(
              "No float has moved for longer than usual, though sewage always flows.",
              "They may have lost their power: measure the water, and check their fuse.")
          .delayed(0);
    }
    if (instruments.floatsCanControl()) {
      alarms
          .add("stop_float", 21, HIGH, (now, active) -> Bit.of(now.demand().stopFloatHangs()))
          .quietDuring(Work.ON_STATION)
          .says(
              "A pump-down was ended by the clock, and the stop float has not dropped.",
              "Free the stop float. If it is free, the pump is losing capacity.")
          .delayed(0);
    }
  }

  private AlarmList.Declaration mismatch(int place) {
    String id = instruments.floats().get(place).id();
    AlarmCondition stuck =
        (now, active) -> Bit.of(now.level().floats().floats().get(place).isStuck());
    return alarms
        .add(Owner.Kind.FLOAT.of(id), "mismatch", 0, HIGH, stuck)
        .quietDuring(Work.ON_STATION)
        .says(
            "Float " + id + " and the level transducer contradict each other.",
            "Measure the water. Free and clean the float, or calibrate the transducer; then tip the float or reset.")
        .delayed(0);
  }

  private static Sensor sensor(AlarmInputs now, int index) {
    return now.level().sensors().get(index);
  }

  private static Bit supplyLost(LevelState level) {
    return switch (level.supply()) {
      case LOST -> Bit.ON;
      case UNPROVEN -> Bit.UNKNOWN;
      case GOOD, PROVEN -> level.isRead() ? Bit.OFF : Bit.UNKNOWN;
    };
  }

  /** Whether it has failed by changing too fast, or else in any other way. */
  private Bit failed(AlarmInputs now, int index, boolean tooFast) {
    Transducer transducer = sensor(now, index).transducer();
    if (transducer.signalFault() == Transducer.SignalFault.NONE) {
      return Bit.OFF;
    }
    return transducer.hasFailed(instruments.sensors().get(index), now.image().nowMs())
            && tooFast == (transducer.signalFault() == Transducer.SignalFault.TOO_FAST)
        ? Bit.ON
        : Bit.UNKNOWN;
  }

  private Bit floatsStill(AlarmInputs now) {
    long movedAtMs = now.level().floats().movedAtMs(now.lineup().limits().bootedAtMs());
    long stillMs = now.image().nowMs() - movedAtMs;
    if (stillMs < MIN_ALL_DRY_MS || stillMs >= instruments.frozen().whileIdleMs().orElseThrow()) {
      return Bit.of(stillMs >= instruments.frozen().whileIdleMs().orElseThrow());
    }
    long fillMs = now.level().usualFillMs(instruments, station.storage()).orElse(Times.NEVER);
    if (now.level().floats().count(instruments, Bit.ON) == 0) {
      return Bit.of(stillMs >= MAX_FILLS_ALL_DRY * fillMs);
    }
    // Pumps that only just keep up also hold the floats still.
    return Bit.of(
        stillMs >= Math.max(MIN_STILL_MS, MAX_FILLS * fillMs)
            && now.lineup().count(pump -> pump.motor().isLive()) == 0);
  }
}
