package dev.wetwell.scenarios.trial;

import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.dispatch.DispatchSettings;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.profile.SetpointProfile;
import dev.wetwell.controller.pump.Fault;
import dev.wetwell.controller.pump.FaultMonitor;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.signal.Times;
import dev.wetwell.hydraulics.plant.InjectedFault;
import dev.wetwell.scenarios.trial.RuleViolation.Rule;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The standing rules that protect people and motors, written from the manual and not the logic. */
final class MotorRules {
  private static final Set<Fault> CONTACTS =
      EnumSet.of(Fault.FAULT, Fault.OVERLOAD, Fault.OVER_TEMPERATURE, Fault.SEAL_LEAK);

  private final PlantTruth truth;
  private final Observed seen;
  private final StationSettings station;
  private final boolean[] called;
  private final long[] startedAtMs;
  private final long[] stoppedAtMs;
  private final ElapsedTimer[] unanswered;
  private final ElapsedTimer[] untroubled;
  private final boolean[] everTroubled;
  private final boolean[] wasRunning;
  private final long[] beganAtUpMs;
  private final long[] maybeRanAtUpMs;
  private final boolean[] cutShort;
  private final long[] resumedAtMs;
  private boolean wasDown;
  private long upMs;
  private long lastStartUpMs = Times.LONG_AGO;
  private long bootedAtMs;
  private long lastStartMs = Times.LONG_AGO;
  private long lastPlainStopMs = Times.LONG_AGO;

  MotorRules(PlantTruth truth, Observed seen) {
    this.truth = truth;
    this.seen = seen;
    station = truth.station;
    int pumps = station.pumps().size();
    called = new boolean[pumps];
    everTroubled = new boolean[pumps];
    startedAtMs = LongStream.generate(() -> Times.LONG_AGO).limit(pumps).toArray();
    stoppedAtMs = startedAtMs.clone();
    wasRunning = new boolean[pumps];
    cutShort = new boolean[pumps];
    resumedAtMs = startedAtMs.clone();
    beganAtUpMs = startedAtMs.clone();
    maybeRanAtUpMs = startedAtMs.clone();
    unanswered = ElapsedTimer.many(pumps);
    untroubled = ElapsedTimer.many(pumps);
  }

  /** The controller is not running, so every call has ended until it takes the pump over. */
  void down() {
    wasDown = true;
    bootedAtMs = truth.nowMs();
    lastPlainStopMs = Times.LONG_AGO;
    for (int pump = 0; pump < called.length; pump++) {
      stoppedAtMs[pump] = called[pump] ? truth.nowMs() : stoppedAtMs[pump];
      cutShort[pump] |= called[pump];
      called[pump] = false;
      unanswered[pump].end();
    }
  }

  /** Takes from the water's rules whether an instrument could say that it is high, or too low. */
  void check(long stepMs, boolean maySeemHigh, boolean maySeemCutOff) {
    long nowMs = truth.nowMs();
    upMs += wasDown ? 0 : stepMs;
    wasDown = false;
    for (int pump = 0; pump < called.length; pump++) {
      PumpSettings settings = station.pumps().get(pump);
      boolean calls = seen.isCalled(pump);
      boolean plain = untroubled[pump].outlasts(isUntroubled(pump), nowMs, stepMs);
      // An outage that the controller cannot see looks like a failure to start.
      everTroubled[pump] |=
          truth.isTroubled(InjectedFault.Part.PUMP, pump)
              || (!truth.plant.feedsMotors() && !truth.canSee(station.power().mains()));
      boolean starts =
          calls
              && ((!called[pump] && !truth.isTakenOver(pump, seen))
                  || seen.told(settings.id(), Event.Kind.START));
      if (called[pump] && (!calls || starts)) {
        cutShort[pump] =
            !truth.ranBeforeScan(pump) || truth.maySeemUnfed() || seen.isTestingTheLevel();
        checkStop(
            pump,
            plain
                && !maySeemCutOff
                && !isAccused(pump)
                && settings.valve() == null
                && !truth.maySeemUnfed());
      }
      if (starts) {
        checkStart(pump, maySeemHigh);
      }
      followMotor(pump, starts);
      called[pump] = calls;
      require(
          !calls || !truth.isOff(pump),
          Rule.NO_CALL_WHEN_OFF,
          pump,
          "is called while Off or held out");
      require(
          !calls || !isTripped(pump), Rule.NO_CALL_WHEN_TRIPPED, pump, "is called while tripped");
      boolean silent =
          calls
              && !truth.plant.isRunning(pump)
              && truth.plant.feedsMotors()
              && !truth.plant.isOnBackupFloats()
              && truth.canSee(settings.running())
              && truth.isUp(settings.run().device())
              && trips(pump, Fault.FAIL_TO_START)
              && !isKeptCalled(pump);
      require(
          !unanswered[pump].outlasts(silent, nowMs, settings.feedbackTimeoutMs() + 2 * stepMs),
          Rule.NO_CALL_WHEN_TRIPPED,
          pump,
          "is still called though it does not run");
    }
  }

  /**
   * Whether none of the pump's own timers, nor the station's, can still hold it. These also count
   * runs without a call, and stand still while the controller does.
   */
  boolean isPastItsDelays(int pump, boolean overridingCycle) {
    PumpSettings settings = station.pumps().get(pump);
    return upMs - maybeRanAtUpMs[pump] >= Math.max(1, settings.minRestMs())
        && (overridingCycle || upMs - beganAtUpMs[pump] >= settings.minCycleMs())
        && upMs - lastStartUpMs >= station.dispatch().startStaggerMs()
        && !truth.isWaitingForIo()
        && truth.nowMs() - bootedAtMs >= station.dispatch().powerOnDelayMs();
  }

  /** Unless it is to latch, a pump that does not start may stay called, under its alarm. */
  boolean isKeptCalled(int pump) {
    PumpSettings settings = station.pumps().get(pump);
    return seen.isCalled(pump)
        && !truth.plant.isRunning(pump)
        && settings.guards().stream()
            .anyMatch(guard -> guard.fault() == Fault.FAIL_TO_START && !guard.response().latches())
        && seen.isActive(settings.id() + "_fail_to_start");
  }

  private void followMotor(int pump, boolean starts) {
    boolean running = truth.plant.isRunning(pump);
    boolean unseen = !truth.isUp(station.pumps().get(pump).run().device());
    // One that is found running with no record has its timers counted from then.
    boolean found = seen.told(station.pumps().get(pump).id(), Event.Kind.CONTROLLER);
    beganAtUpMs[pump] =
        starts || found || (running && !wasRunning[pump]) ? upMs : beganAtUpMs[pump];
    maybeRanAtUpMs[pump] =
        running
                || called[pump]
                || unseen
                || seen.isLeftAlone(station.pumps().get(pump).run())
                || (station.pumps().get(pump).valve() != null && truth.plant.opening(pump) > 0)
            ? upMs
            : maybeRanAtUpMs[pump];
    lastStartUpMs = starts || found ? upMs : lastStartUpMs;
    wasRunning[pump] = running;
  }

  /** A pump that nothing has ever befallen is never accused, whatever the storm. */
  void checkNoneCondemned() {
    for (int pump = 0; !seen.events().isEmpty() && pump < called.length; pump++) {
      require(
          everTroubled[pump] || !isAccused(pump),
          Rule.NO_GOOD_PUMP_CONDEMNED,
          pump,
          "is sound, and has a fault alarm");
    }
  }

  boolean isUntroubled(int pump) {
    PumpSettings settings = station.pumps().get(pump);
    return !truth.isTroubled(InjectedFault.Part.PUMP, pump)
        && truth.isLeftAlone(pump)
        && !truth.mayLackPermissive(pump)
        && truth.isUp(settings.run().device());
  }

  /** Whether any of its fault alarms is up. */
  boolean isAccused(int pump) {
    for (int guard = 0; guard < station.pumps().get(pump).guards().size(); guard++) {
      if (seen.isActive(pump, guard)) {
        return true;
      }
    }
    return false;
  }

  private void checkStart(int pump, boolean maySeemHigh) {
    PumpSettings settings = station.pumps().get(pump);
    DispatchSettings limits = station.dispatch();
    long nowMs = truth.nowMs();
    boolean overridden =
        limits.highLevelOverridesCycle()
            && maySeemHigh
            && seen.told(settings.id(), Event.Kind.CYCLE_OVERRIDE);
    boolean resumes =
        cutShort[pump]
            && nowMs - resumedAtMs[pump] >= settings.minCycleMs()
            && seen.told(settings.id(), Event.Kind.CYCLE_OVERRIDE);
    resumedAtMs[pump] = resumes && !overridden ? nowMs : resumedAtMs[pump];
    cutShort[pump] = false;
    require(
        nowMs - stoppedAtMs[pump] >= settings.minRestMs(),
        Rule.REST_TIME,
        pump,
        "starts within its rest time");
    require(
        overridden || resumes || nowMs - startedAtMs[pump] >= settings.minCycleMs(),
        Rule.CYCLE_TIME,
        pump,
        "starts within its cycle time");
    require(
        nowMs - lastStartMs >= limits.startStaggerMs(),
        Rule.START_STAGGER,
        pump,
        "starts within the start stagger");
    require(
        nowMs - bootedAtMs >= limits.powerOnDelayMs(),
        Rule.POWER_ON_DELAY,
        pump,
        "starts within the power-on delay");
    require(
        IntStream.range(0, called.length).filter(seen::isCalled).count()
            <= station.profiles().stream()
                .mapToInt(SetpointProfile::maxRunning)
                .max()
                .orElseThrow(),
        Rule.RUNNING_LIMIT,
        pump,
        "starts though the most that may run are called");
    startedAtMs[pump] = nowMs;
    lastStartMs = nowMs;
  }

  private void checkStop(int pump, boolean plain) {
    long nowMs = truth.nowMs();
    require(
        !plain || nowMs - lastPlainStopMs >= station.dispatch().stopStaggerMs(),
        Rule.STOP_STAGGER,
        pump,
        "stops within the stop stagger");
    lastPlainStopMs = plain ? nowMs : lastPlainStopMs;
    stoppedAtMs[pump] = nowMs;
  }

  /** A fault contact is closed, or the controller itself says that the pump has tripped. */
  private boolean isTripped(int pump) {
    if (!truth.isTroubled(InjectedFault.Part.PUMP, pump) && seen.events().isEmpty()) {
      return false;
    }
    List<FaultMonitor> guards = station.pumps().get(pump).guards();
    for (int index = 0; index < guards.size(); index++) {
      FaultMonitor guard = guards.get(index);
      boolean closed =
          truth.canSee(guard.contact())
              && CONTACTS.contains(guard.fault())
              && truth.has(InjectedFault.Kind.valueOf(guard.fault().name()), pump);
      if (guard.response().trips()
          && guard.fault() != Fault.NO_DISCHARGE
          && (closed || seen.isLockedOut(pump))) {
        return true;
      }
    }
    return false;
  }

  private boolean trips(int pump, Fault fault) {
    return station.pumps().get(pump).guards().stream()
        .anyMatch(guard -> guard.fault() == fault && guard.response().trips());
  }

  private void require(boolean holds, Rule rule, int pump, String what) {
    if (!holds) {
      throw new RuleViolation(rule, station.pumps().get(pump).id() + " " + what);
    }
  }
}
