package dev.wetwell.hydraulics.proof;

import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.level.FloatSettings;
import dev.wetwell.controller.level.LevelSettings;
import dev.wetwell.controller.profile.SetpointProfile;
import dev.wetwell.controller.signal.Times;
import dev.wetwell.hydraulics.plant.Mishap;
import dev.wetwell.hydraulics.plant.Mishap.Kind;
import dev.wetwell.hydraulics.plant.Plant;

/** What the instruments truly show of the water, and so what any controller could know of it. */
final class LevelEvidence {
  /** The time allowed to learn a steady inflow, and to find that a reading no longer follows it. */
  static final long DIAGNOSIS_MS = 300_000;

  /** An inflow is steady while it stays within this share of what it was. */
  private static final double STEADY_SHARE = 0.05;

  private final StationSettings station;
  private final LevelSettings level;

  /** The highest reading of a transducer that follows the water, but no higher than the water. */
  private double shownM;

  private int liveSensors;
  private int soundSensors;
  private int wetStartFloats;
  private boolean floatsControl;
  private boolean highFloatWet;
  private boolean lowFloatWorks;
  private boolean floatHangs;
  private boolean sensorFault;
  private boolean floatFault;
  private long soundSinceMs = Times.NEVER;
  private long learntFromMs = Times.NEVER;
  private long steadySinceMs;
  private double steadyM3s = Double.NaN;
  private long highSinceMs = Times.NEVER;
  private long trulyHighSinceMs = Times.NEVER;
  private int stagesShown;
  private long nowMs;

  LevelEvidence(StationSettings station) {
    this.station = station;
    level = station.level();
  }

  void follow(Plant plant, double inflowM3s) {
    nowMs = plant.ageMs();
    boolean powered =
        !plant.has(Kind.SUPPLY_LOST, 0)
            && (level.supply() == null || plant.answers(level.supply().device()));
    readSensors(plant, powered);
    readFloats(plant, powered);
    followReckoning(plant, inflowM3s);
    boolean high = plant.levelM() >= station.alarms().highLevelM();
    trulyHighSinceMs = high ? Math.min(trulyHighSinceMs, nowMs) : Times.NEVER;
    if (isBlind() && canReckon() && nowMs - trulyHighSinceMs >= DIAGNOSIS_MS) {
      shownM = plant.levelM();
    }
    stagesShown = countStages();
    boolean allStagesAtHighWater =
        highFloatWet || (showsHighWater() && stagesShown >= station.demand().stages().size());
    highSinceMs = allStagesAtHighWater ? Math.min(highSinceMs, nowMs) : Times.NEVER;
  }

  boolean showsHighWater() {
    return highFloatWet || shownM >= station.alarms().highLevelM();
  }

  /** How many pumps the water is known to call for. */
  int pumpsDue() {
    if (nowMs - highSinceMs >= station.demand().spareDelayMs()) {
      return station.pumps().size();
    }
    return Math.max(stagesShown, highFloatWet ? station.demand().backup().pumps() : 0);
  }

  /** True while neither a transducer nor start and stop floats follow the water. */
  boolean isBlind() {
    return liveSensors == 0 && !floatsControl;
  }

  /** True while the inflow and the pumps are as they were when a sound transducer last saw them. */
  boolean canReckon() {
    return steadySinceMs <= learntFromMs && learntFromMs != Times.NEVER;
  }

  boolean hasLiveSensor() {
    return liveSensors > 0;
  }

  int soundSensors() {
    return soundSensors;
  }

  boolean lowFloatWorks() {
    return lowFloatWorks;
  }

  boolean floatHangs() {
    return floatHangs;
  }

  boolean hasSensorFault() {
    return sensorFault;
  }

  boolean hasFloatFault() {
    return floatFault;
  }

  long steadySinceMs() {
    return steadySinceMs;
  }

  private void readSensors(Plant plant, boolean powered) {
    shownM = Double.NEGATIVE_INFINITY;
    liveSensors = 0;
    soundSensors = 0;
    for (int index = 0; index < level.sensors().size(); index++) {
      if (powered
          && plant.answers(level.sensors().get(index).input().device())
          && !plant.has(Kind.OPEN_CIRCUIT, index)
          && !plant.has(Kind.SHORT_CIRCUIT, index)
          && !plant.has(Kind.FROZEN, index)) {
        double offsetM = plant.sizeOf(Kind.OFFSET, index);
        liveSensors++;
        soundSensors += offsetM == 0 ? 1 : 0;
        shownM = Math.max(shownM, plant.levelM() + Math.min(0, offsetM));
      }
    }
    sensorFault = soundSensors < level.sensors().size();
  }

  private void readFloats(Plant plant, boolean powered) {
    wetStartFloats = 0;
    floatsControl = level.floatsCanControl();
    highFloatWet = false;
    lowFloatWorks = false;
    floatHangs = false;
    floatFault = false;
    for (int index = 0; index < level.floats().size(); index++) {
      FloatSettings each = level.floats().get(index);
      boolean read = powered && plant.answers(each.input().device());
      boolean up = plant.has(Kind.STUCK_UP, index);
      boolean works = read && !up && !plant.has(Kind.STUCK_DOWN, index);
      boolean wet = (works || (read && up)) && plant.levelM() >= each.atM();
      floatHangs |= read && up;
      floatFault |= !works;
      switch (each.role()) {
        case LOW -> lowFloatWorks |= works;
        case STOP -> floatsControl &= read;
        case START -> {
          floatsControl &= read;
          wetStartFloats += wet ? 1 : 0;
        }
        case HIGH -> highFloatWet |= wet;
      }
    }
  }

  private void followReckoning(Plant plant, double inflowM3s) {
    if (!(Math.abs(inflowM3s - steadyM3s) <= STEADY_SHARE * steadyM3s + 1e-9)
        || hasUnknownOutflow(plant)) {
      steadyM3s = inflowM3s;
      steadySinceMs = nowMs;
    }
    soundSinceMs = soundSensors > 0 ? Math.min(soundSinceMs, nowMs) : Times.NEVER;
    if (liveSensors > 0) {
      learntFromMs = nowMs - soundSinceMs >= DIAGNOSIS_MS ? nowMs - DIAGNOSIS_MS : Times.NEVER;
    }
  }

  /** True while the pumps lift something other than their wiring says. */
  private boolean hasUnknownOutflow(Plant plant) {
    for (int index = 0; index < plant.mishaps().size(); index++) {
      Mishap each = plant.mishaps().get(index);
      boolean unknown =
          switch (each.kind()) {
            case NO_DISCHARGE, WORN, CHECK_VALVE, SPEED_STUCK, VALVE_STUCK, POWER_CUT -> true;
            case OFFLINE, RESET ->
                station.pumps().stream().anyMatch(pump -> !plant.answers(pump.run().device()));
            case FAIL_TO_START, FAIL_TO_STOP, FAULT, OVERLOAD, HAND, OFF ->
                station.pumps().get(each.subject()).running() == null;
            case MAINS_FAILURE, PHASE_FAILURE ->
                station.pumps().stream().anyMatch(pump -> pump.running() == null);
            default -> false;
          };
      if (unknown) {
        return true;
      }
    }
    return false;
  }

  /** Any profile may be in force, so this is the least that any of them calls for. */
  private int countStages() {
    int least = Integer.MAX_VALUE;
    for (int index = 0; index < station.profiles().size(); index++) {
      SetpointProfile profile = station.profiles().get(index);
      int on = 0;
      for (int stage = 0; stage < profile.stages().size(); stage++) {
        on += shownM >= profile.stages().get(stage).startM() ? 1 : 0;
      }
      on =
          soundSensors == 0 && floatsControl
              ? Math.max(on, Math.min(wetStartFloats, profile.stages().size()))
              : on;
      boolean saves = profile.schedule() != null && !showsHighWater();
      least = Math.min(least, saves ? Math.min(on, profile.maxRunning()) : on);
    }
    return least;
  }
}
