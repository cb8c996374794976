package dev.wetwell.controller;

import dev.wetwell.controller.alarm.Alarm;
import dev.wetwell.controller.alarm.AlarmState;
import dev.wetwell.controller.alarm.Annunciator;
import dev.wetwell.controller.alarm.UnconfirmedModes;
import dev.wetwell.controller.alternation.LeadOrder;
import dev.wetwell.controller.calendar.WallClock;
import dev.wetwell.controller.demand.Demand;
import dev.wetwell.controller.discharge.DischargeMonitor;
import dev.wetwell.controller.dispatch.DispatchSettings;
import dev.wetwell.controller.dispatch.Lineup;
import dev.wetwell.controller.dispatch.RunLimits;
import dev.wetwell.controller.level.RetainedSensorFaults;
import dev.wetwell.controller.maintenance.Maintenance;
import dev.wetwell.controller.meter.Meter;
import dev.wetwell.controller.power.Outage;
import dev.wetwell.controller.power.Power;
import dev.wetwell.controller.power.PowerAtBoot;
import dev.wetwell.controller.profile.ProfileChoice;
import dev.wetwell.controller.pump.Holds;
import dev.wetwell.controller.pump.RetainedPump;
import dev.wetwell.controller.routine.Routines;
import dev.wetwell.controller.service.Servicing;
import dev.wetwell.controller.service.TaskStatus;
import dev.wetwell.controller.signal.InputImage;
import dev.wetwell.controller.signal.OutputImage;
import dev.wetwell.controller.signal.Reading;
import dev.wetwell.controller.signal.Times;
import dev.wetwell.controller.site.RetainedSite;
import dev.wetwell.controller.speed.LevelLoop;
import java.time.LocalDate;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The part of the state that outlives a restart: a tree of plain values, which is stored as it
 * stands. Equipment and alarms are kept by id, so it fits an edited station file.
 *
 * @param clockMs where the monotonic clock resumes. An outage thus counts for nothing, and no
 *     lockout ends early, whatever the wall clock did
 * @param levelLoop the integral of the constant-level loop
 * @param profile the one commanded, if any
 * @param profileBy who commanded it
 * @param power null where nothing is known of it
 * @param alarms all but those that are plainly normal
 * @param maintenance of the station as a whole
 */
public record Retained(
    long clockMs,
    Demand.Memory demand,
    double levelLoop,
    Sequence sequence,
    @Nullable String profile,
    @Nullable String profileBy,
    @Nullable String activeProfile,
    Routines routines,
    @Nullable Power power,
    RetainedSensorFaults sensorFaults,
    RetainedSite site,
    Meter.Totals totals,
    Servicing servicing,
    Map<String, RetainedPump> pumps,
    @Nullable Maintenance maintenance,
    Map<String, AlarmState> alarms,
    UnconfirmedModes unconfirmedModes) {

  /**
   * The lead order, and the staggers.
   *
   * @param underWay whether the lead is to change when the pumps have stopped
   */
  public record Sequence(List<String> order, boolean underWay, long lastStartMs, long lastStopMs) {}

  /** A station that has never run. */
  public static final Retained NOTHING =
      new Retained(
          0,
          Demand.Memory.NONE,
          0,
          new Sequence(List.of(), false, Times.LONG_AGO, Times.LONG_AGO),
          null,
          null,
          null,
          Routines.NONE,
          null,
          RetainedSensorFaults.NONE,
          RetainedSite.NONE,
          Meter.Totals.NONE,
          Servicing.NONE,
          Map.of(),
          null,
          Map.of(),
          UnconfirmedModes.NONE);

  /** With the modes' alarm due anew, even if it stood here and was acknowledged or quietened. */
  public Retained unconfirmed(UnconfirmedModes why) {
    Map<String, AlarmState> others = new HashMap<>(alarms);
    others.remove(UnconfirmedModes.ALARM);
    return new Retained(
        clockMs,
        demand,
        levelLoop,
        sequence,
        profile,
        profileBy,
        activeProfile,
        routines,
        power,
        sensorFaults,
        site,
        totals,
        servicing,
        pumps,
        maintenance,
        Map.copyOf(others),
        why);
  }

  /** The tasks as they stood when this was taken, on this date of the station's. */
  public List<TaskStatus> tasks(LocalDate today) {
    return servicing.statuses(
        id -> {
          RetainedPump pump = pumps.get(id);
          return pump == null ? null : new TaskStatus.Usage(pump.runMs(), pump.starts());
        },
        today.toEpochDay(),
        clockMs);
  }

  /** By pump id, of those that have any. */
  public Map<String, Holds> holds() {
    Map<String, Holds> holds = new TreeMap<>();
    pumps.forEach((id, pump) -> holds.put(id, Holds.of(pump, clockMs)));
    holds.values().removeIf(Holds::isEmpty);
    return holds;
  }

  /**
   * The same, where the controller before has only just ended and left its outputs as they were.
   */
  public Retained handedOver() {
    Map<String, RetainedPump> left = new HashMap<>(pumps);
    left.replaceAll((id, pump) -> pump.handedOver());
    return withPumps(left);
  }

  public Retained withPumps(Map<String, RetainedPump> byId) {
    return new Retained(
        clockMs,
        demand,
        levelLoop,
        sequence,
        profile,
        profileBy,
        activeProfile,
        routines,
        power,
        sensorFaults,
        site,
        totals,
        servicing,
        Map.copyOf(byId),
        maintenance,
        alarms,
        unconfirmedModes);
  }

  static Retained of(StationSettings settings, List<Alarm> definitions, State state) {
    Lineup lineup = state.lineup();
    Map<String, RetainedPump> pumps = new HashMap<>();
    for (int index = 0; index < settings.pumps().size(); index++) {
      pumps.put(
          settings.pumps().get(index).id(), RetainedPump.of(lineup.pump(index), state.nowMs()));
    }
    Map<String, AlarmState> alarms = new HashMap<>();
    for (int index = 0; index < definitions.size(); index++) {
      AlarmState alarm = state.alarms().states().get(index);
      if (!alarm.equals(AlarmState.NORMAL)) {
        alarms.put(definitions.get(index).id(), alarm);
      }
    }
    List<String> order =
        lineup.order().pumps().stream().map(pump -> settings.pumps().get(pump).id()).toList();
    return new Retained(
        state.nowMs(),
        state.demand().memory(),
        state.levelLoop().integral(),
        new Sequence(order, lineup.order().underWay(), lineup.lastStartMs(), lineup.lastStopMs()),
        state.profile().commanded(),
        state.profile().commandedBy(),
        settings.profiles().get(state.profile().active()).name(),
        state.routines().retained(),
        state.power(),
        RetainedSensorFaults.of(settings.level(), state.level()),
        RetainedSite.of(settings.site(), state.site()),
        state.meter().totals(settings.pumps(), state.wallClock().wallMs(state.nowMs())),
        state.servicing(),
        Map.copyOf(pumps),
        lineup.maintenance(),
        Map.copyOf(alarms),
        state.unconfirmedModes());
  }

  State restore(StationSettings settings, List<Alarm> definitions) {
    StartupIoWait ioWait = StartupIoWait.atBoot(settings.devices());
    Power supply = PowerAtBoot.of(settings.power(), power, clockMs);
    int most = settings.dispatch().maxRunning();
    return new State(
        new InputImage(clockMs, Collections.nCopies(settings.inputSlots(), Reading.UNKNOWN)),
        WallClock.UNREAD,
        sensorFaults.atBoot(settings.level()),
        site.atBoot(settings.site()),
        DischargeMonitor.BLANK,
        Meter.atBoot(settings.pumps(), totals, thatRan(settings)),
        ProfileChoice.atBoot(
            settings.profiles(),
            activeProfile,
            profile,
            profileBy,
            pumps.values().stream().filter(RetainedPump::wasCalled).count()),
        demand.atBoot(settings.demand().stages()),
        routines,
        servicing.fitted(settings.pumps()),
        supply,
        lineup(
            settings,
            new RunLimits(
                most,
                most,
                clockMs,
                clockMs,
                Outage.NONE,
                ioWait.untilMs(),
                supply.isKnown(),
                false,
                0)),
        settings.speed() == null ? LevelLoop.IDLE : LevelLoop.atBoot(levelLoop),
        Annunciator.of(
            definitions,
            definitions.stream()
                .map(alarm -> alarms.getOrDefault(alarm.id(), AlarmState.NORMAL))
                .toList()),
        unconfirmedModes,
        PanelState.AT_BOOT,
        ioWait,
        OutputImage.allOff(settings.outputs().size()));
  }

  /** One bit for each pump. */
  private int thatRan(StationSettings settings) {
    int ran = 0;
    for (int index = 0; index < settings.pumps().size(); index++) {
      RetainedPump pump = pumps.getOrDefault(settings.pumps().get(index).id(), RetainedPump.NONE);
      ran |= pump.activity() == RetainedPump.Activity.RESTING || pump.startDue() ? 0 : 1 << index;
    }
    return ran;
  }

  private Lineup lineup(StationSettings settings, RunLimits limits) {
    DispatchSettings dispatch = settings.dispatch();
    return new Lineup(
        settings.pumps().stream()
            .map(pump -> pumps.getOrDefault(pump.id(), RetainedPump.NONE).atBoot(pump, clockMs))
            .toList(),
        LeadOrder.of(
                dispatch.alternation(),
                dispatch.smallestFirst(),
                settings.pumps(),
                sequence.order(),
                sequence.underWay())
            .ledBy(servicing.lead() == null ? -1 : settings.pumpIndex(servicing.lead())),
        limits,
        sequence.lastStartMs(),
        sequence.lastStopMs(),
        maintenance);
  }
}
