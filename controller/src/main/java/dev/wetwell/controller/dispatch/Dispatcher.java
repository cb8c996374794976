package dev.wetwell.controller.dispatch;

import dev.wetwell.controller.demand.Demand;
import dev.wetwell.controller.event.EventLog;
import dev.wetwell.controller.pump.Mode;
import dev.wetwell.controller.pump.OwnLevelCall;
import dev.wetwell.controller.pump.Pump;
import dev.wetwell.controller.pump.PumpSettings;
import java.util.List;

/** Starts and stops pumps until those that run are what the water and the operators call for. */
public final class Dispatcher {
  private final DispatchSettings settings;
  private final List<PumpSettings> pumps;
  private final Interlocks interlocks;
  private final PumpReasons reasons;
  private final StartForecast forecast;

  public Dispatcher(DispatchSettings settings, List<PumpSettings> pumps, ReasonSettings wording) {
    this.settings = settings;
    this.pumps = pumps;
    interlocks = new Interlocks(settings, pumps);
    reasons = new PumpReasons(settings, pumps, wording, interlocks);
    forecast = new StartForecast(settings, interlocks, reasons.inhibits(), reasons.idle());
  }

  /**
   * Stops come first, so that a pump can take over in the scan in which another trips.
   *
   * @param levelM NaN unless the level has been seen to move lately
   * @param falling whether it is known to be falling
   */
  public Lineup next(
      Lineup before, Demand demand, double levelM, boolean falling, long nowMs, EventLog log) {
    Switching switching =
        new Switching(
            pumps,
            interlocks,
            reasons,
            withOwnLevelCalls(before, levelM),
            demand,
            falling,
            nowMs,
            log);
    boolean undecided = before.hasUndecided();
    if (undecided) {
      TakeoverRules.apply(switching, levelM);
    }
    StopRules.apply(switching, settings);
    if (undecided) {
      switching.logTakeovers(before);
    }
    StartRules.apply(switching);
    Lineup lineup = withResumptionsEnded(switching.lineup(), demand);
    boolean complete =
        lineup.order().underWay()
            && demand.pumps() == 0
            && lineup.count(Lineup::isOnStage) == 0
            && !(nowMs < lineup.limits().ioWaitUntilMs() && lineup.hasUndecided());
    return complete
        ? lineup.with(lineup.order().completed(index -> lineup.pump(index).isAvailable()))
        : lineup;
  }

  /** Why the pump is or is not running, for how long, and what would change that. */
  public String reason(Lineup lineup, int pump, Demand demand, long nowMs) {
    return reasons.of(lineup, pump, demand, nowMs);
  }

  /**
   * When the pump could start, if it were wanted. For one that is working, that is now.
   *
   * @param suppliedAtMs the soonest that the motors could have power, should they have none
   */
  public StartOutlook outlook(
      Lineup lineup, int index, Demand demand, long suppliedAtMs, long nowMs) {
    return forecast.of(lineup, index, demand, suppliedAtMs, nowMs);
  }

  /** How many main pumps in Auto the limits let run together, their timers aside. */
  public int together(Lineup lineup, long nowMs) {
    return StartQueue.together(interlocks, lineup, nowMs);
  }

  /** Once the water has all the pumps that it wants, a run that was cut short is over. */
  private static Lineup withResumptionsEnded(Lineup before, Demand demand) {
    Lineup lineup = before;
    for (int index = 0; index < before.pumps().size(); index++) {
      Pump pump = before.pump(index);
      if (pump.resumption().due() && !isStillWanted(pump, before, demand)) {
        lineup = lineup.with(index, pump.resuming(false));
      }
    }
    return lineup;
  }

  private static boolean isStillWanted(Pump pump, Lineup lineup, Demand demand) {
    if (pump.mode() == Mode.HAND || demand.cause() == Demand.Cause.PROBE) {
      return true;
    }
    if (pump.ownLevelCall() != OwnLevelCall.NONE) {
      return pump.ownLevelCall() == OwnLevelCall.WANTED;
    }
    return lineup.count(each -> Lineup.isServing(each) && each.motor().running().isOn())
        < Math.max(demand.pumps(), Integer.bitCount(demand.stagesOn()));
  }

  private Lineup withOwnLevelCalls(Lineup before, double levelM) {
    Lineup lineup = before;
    for (int index = 0; index < pumps.size(); index++) {
      Pump pump = before.pump(index);
      if (pump.ownLevelCall() != OwnLevelCall.NONE) {
        lineup =
            lineup.with(
                index,
                pump.with(
                    pump.ownLevelCall()
                        .next(pumps.get(index), levelM, before.count(Lineup::isServing) > 0)));
      }
    }
    return lineup;
  }
}
