package dev.wetwell.controller.dispatch;

import dev.wetwell.controller.demand.Demand;
import dev.wetwell.controller.pump.Mode;
import dev.wetwell.controller.pump.OwnLevelCall;
import dev.wetwell.controller.pump.Pump;
import dev.wetwell.controller.signal.Times;

/** Asks the interlocks when they would let a pump start. */
final class StartForecast {
  private final DispatchSettings settings;
  private final Interlocks interlocks;
  private final InhibitReasons reasons;
  private final IdleReasons idleReasons;

  StartForecast(
      DispatchSettings settings,
      Interlocks interlocks,
      InhibitReasons reasons,
      IdleReasons idleReasons) {
    this.settings = settings;
    this.interlocks = interlocks;
    this.reasons = reasons;
    this.idleReasons = idleReasons;
  }

  StartOutlook of(Lineup now, int index, Demand demand, long suppliedAtMs, long nowMs) {
    Pump pump = now.pump(index);
    // One that is closing its valve stops first, and rests.
    boolean parking = pump.motor().called() && !pump.isWorking();
    Lineup lineup = parking ? now.stopped(index, nowMs) : now;
    Inhibit inhibit = inhibit(lineup, index, demand, nowMs);
    if (inhibit.needsARemedy()) {
      return new StartOutlook(
          Times.NEVER, false, idleReasons.unable(inhibit, lineup, index, demand, nowMs));
    }
    String why = reasons.of(inhibit, lineup, index, nowMs);
    if (pump.isWorking() || pump.motor().takeover().isUndecided()) {
      return new StartOutlook(nowMs, false, why);
    }
    Inhibit timer = interlocks.lastTimer(lineup, index, demand);
    long timerMs = Math.max(nowMs, interlocks.endOf(timer, lineup, index));
    long poweredMs = inhibit == Inhibit.NO_POWER ? suppliedAtMs + settings.powerOnDelayMs() : nowMs;
    if (poweredMs > timerMs || timerMs == nowMs) {
      return new StartOutlook(poweredMs, false, why);
    }
    String timed = reasons.of(timer, lineup, index, nowMs);
    if (!inhibit.isTimer()) {
      return new StartOutlook(timerMs, false, why + "; " + timed);
    }
    int ahead =
        timer == Inhibit.POWER_ON || timer == Inhibit.STAGGER
            ? ahead(lineup, index, demand, nowMs)
            : 0;
    if (ahead > 0) {
      return new StartOutlook(
          timerMs + ahead * settings.startStaggerMs(),
          false,
          timed + "; another pump starts first");
    }
    Inhibit room = interlocks.room(lineup, index, Pump::isWorking);
    return room == Inhibit.NONE
        ? new StartOutlook(timerMs, !parking, timed)
        : new StartOutlook(timerMs, false, timed + "; " + reasons.limit(room, lineup));
  }

  /**
   * How many start before a pump in Hand: those for the stages, then other Hands in their order.
   */
  private int ahead(Lineup lineup, int index, Demand demand, long nowMs) {
    if (lineup.pump(index).mode() != Mode.HAND) {
      return 0;
    }
    int forStages = 0;
    int inHand = 0;
    for (int other = 0; other < lineup.pumps().size(); other++) {
      Pump pump = lineup.pump(other);
      if (!pump.motor().called() && inhibit(lineup, other, demand, nowMs).leavesItReady()) {
        forStages += pump.mode() == Mode.AUTO && pump.ownLevelCall() == OwnLevelCall.NONE ? 1 : 0;
        inHand += pump.mode() == Mode.HAND && other < index ? 1 : 0;
      }
    }
    int unserved = Math.max(0, demand.pumps() - lineup.count(Lineup::isServing));
    return Math.min(forStages, unserved) + inHand;
  }

  private Inhibit inhibit(Lineup lineup, int index, Demand demand, long nowMs) {
    return interlocks.starting(
        lineup, index, demand, interlocks.mayOverrideCycle(lineup.pump(index), demand), nowMs);
  }
}
