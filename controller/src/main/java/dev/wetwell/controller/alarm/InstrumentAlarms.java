package dev.wetwell.controller.alarm;

import dev.wetwell.controller.alarm.InstrumentCondition.Kind;
import dev.wetwell.controller.instrument.FloatSettings;
import dev.wetwell.controller.instrument.LevelSettings;
import dev.wetwell.controller.instrument.SensorSettings;
import dev.wetwell.controller.level.StageStorage;
import dev.wetwell.controller.signal.Input;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The alarms of the transducers and floats. */
final class InstrumentAlarms {
  private static final String READS_HIGH =
      " It stood above the stop level while the pumps ran dry, so it reads high; they stop sooner until a reset.";

  private final AlarmSettings settings;
  private final LevelSettings instruments;
  private final StageStorage storage;
  private final DeviceAlarms devices;
  private final List<Alarm> alarms = new ArrayList<>();
  private final Alarm supply;

  InstrumentAlarms(
      AlarmSettings settings,
      LevelSettings instruments,
      StageStorage storage,
      DeviceAlarms devices) {
    this.storage = storage;
    this.settings = settings;
    this.instruments = instruments;
    this.devices = devices;
    supply =
        Alarm.of(
                "level_supply",
                Priority.CRITICAL,
                "The level instruments have lost their power.",
                "Check their fuse and power supply.",
                watching(Kind.SUPPLY))
            .repeating();
    if (instruments.supply() != null || !instruments.floats().isEmpty()) {
      add(supply);
    }
    // A lone transducer's own alarm already says that the level is lost.
    boolean redundant = instruments.sensors().size() > 1 || instruments.floatsCanControl();
    if (redundant) {
      levelLost();
    }
    for (int index = 0; index < instruments.sensors().size(); index++) {
      sensor(index, redundant ? Priority.HIGH : Priority.CRITICAL);
    }
    if (instruments.sensors().size() > 1) {
      add(
          Alarm.of(
              "sensors_disagree",
              Priority.HIGH,
              "The two level transducers disagree.",
              "The station follows the higher: measure the water, then clean or calibrate the wrong one.",
              watching(Kind.DISAGREE)));
    }
    floats();
  }

  List<Alarm> all() {
    return List.copyOf(alarms);
  }

  private void levelLost() {
    Stream<Input> inputs =
        Stream.concat(
            instruments.sensors().stream().map(SensorSettings::input),
            instruments.floats().stream().map(FloatSettings::input));
    List<Alarm> causes = devices.of(inputs.map(Input::device));
    long graceMs = causes.stream().mapToLong(Alarm::onDelayMs).max().orElse(settings.onDelayMs());
    alarms.add(
        Alarm.of(
                "level_lost",
                Priority.CRITICAL,
                "No transducer or set of floats gives the level.",
                "The pumps run only by the high float, the learnt inflow or the clock: go to the station.",
                watching(Kind.LEVEL_LOST))
            .delayed(graceMs, settings.offDelayMs())
            .repeating()
            .causedBy(causes)
            .causedBy(List.of(supply)));
  }

  private void sensor(int index, Priority priority) {
    SensorSettings sensor = instruments.sensors().get(index);
    String name = "Level transducer " + sensor.id();
    add(
        Alarm.of(
                sensor.id() + "_fault",
                priority,
                name + " gives no valid signal.",
                "Check its cable, its barrier and its loop supply.",
                watching(Kind.FAULT, index))
            .repeatingIf(priority == Priority.CRITICAL)
            .causedBy(devices.of(Stream.of(sensor.input().device())))
            .causedBy(List.of(supply)));
    if (sensor.maxRateMps().isPresent()) {
      add(
          Alarm.of(
              sensor.id() + "_too_fast",
              priority,
              name + " changes faster than the water can.",
              "Look for a false echo, foam, a swinging probe or a loose wire.",
              watching(Kind.TOO_FAST, index)));
    }
    add(
        Alarm.of(
                sensor.id() + "_frozen",
                priority,
                name + " has stopped moving.",
                "Measure the water. If the reading is wrong, clean the transducer and its vent; if it is right, see that the pumps move water.",
                watching(Kind.FROZEN, index))
            .detailed(
                alarmInputs ->
                    alarmInputs.level().sensors().get(index).emptyWellReading() == null
                        ? ""
                        : READS_HIGH));
    if (instruments.floats().size() > 1) {
      add(
          Alarm.of(
              sensor.id() + "_reads_low",
              priority,
              name + " reads lower than two floats say the water is, and is set aside.",
              "See that it hangs at its proper depth, and calibrate it.",
              watching(Kind.READS_LOW, index)));
    }
  }

  private void floats() {
    List<Alarm> mismatches = new ArrayList<>();
    for (int place = 0;
        !instruments.sensors().isEmpty() && place < instruments.floats().size();
        place++) {
      String id = instruments.floats().get(place).id();
      mismatches.add(
          Alarm.of(
              id + "_mismatch",
              Priority.HIGH,
              "Float " + id + " and the level transducer contradict each other.",
              "Measure the water. Free and clean the float, or calibrate the transducer; then tip the float or reset.",
              watching(Kind.MISMATCH, place)));
    }
    mismatches.forEach(this::add);
    if (instruments.floats().size() > 1) {
      alarms.add(
          Alarm.of(
                  "float_order",
                  Priority.HIGH,
                  "A float was up while one below it was down.",
                  "One of them is stuck or cut off: free and clean the floats.",
                  watching(Kind.FLOAT_ORDER))
              .delayed(
                  settings.onDelayMs()
                      + (mismatches.isEmpty() ? 0 : 2 * instruments.disagreeDelayMs()),
                  settings.offDelayMs())
              .causedBy(mismatches));
    }
    if (instruments.sensors().isEmpty() && instruments.frozen().whileIdleMs().isPresent()) {
      add(
          Alarm.of(
              "floats_still",
              Priority.HIGH,
              "No float has moved for longer than usual, though sewage always flows.",
              "They may have lost their power: measure the water, and check their fuse.",
              watching(Kind.FLOATS_STILL)));
    }
    if (instruments.floatsCanControl()) {
      add(
          Alarm.of(
              "stop_float",
              Priority.HIGH,
              "A pump-down was ended by the clock, and the stop float has not dropped.",
              "Free the stop float. If it is free, the pump is losing capacity.",
              watching(Kind.STOP_FLOAT)));
    }
  }

  private AlarmCondition watching(Kind kind) {
    return watching(kind, -1);
  }

  private AlarmCondition watching(Kind kind, int place) {
    return new InstrumentCondition(kind, instruments, storage, place);
  }

  /** These conditions have had their own delays already. */
  private void add(Alarm alarm) {
    alarms.add(alarm.delayed(0, settings.offDelayMs()));
  }
}
