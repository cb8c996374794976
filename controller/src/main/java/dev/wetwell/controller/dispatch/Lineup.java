package dev.wetwell.controller.dispatch;

import dev.wetwell.controller.alternation.Alternation;
import dev.wetwell.controller.alternation.LeadOrder;
import dev.wetwell.controller.maintenance.Maintenance;
import dev.wetwell.controller.pump.Mode;
import dev.wetwell.controller.pump.OwnLevelCall;
import dev.wetwell.controller.pump.Protection;
import dev.wetwell.controller.pump.Pump;
import dev.wetwell.controller.pump.Takeover;
import dev.wetwell.controller.signal.Lists;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The pumps, their order, and the limits and timers that they share.
 *
 * @param maintenance of the station as a whole
 */
public record Lineup(
    List<Pump> pumps,
    LeadOrder order,
    RunLimits limits,
    long lastStartMs,
    long lastStopMs,
    @Nullable Maintenance maintenance) {
  /** A pump that has run this long hands its stage on, when the lag next starts again. */
  private static final long LONG_RUN_MS = 1_800_000;

  public Pump pump(int index) {
    return pumps.get(index);
  }

  public Lineup with(int index, Pump pump) {
    List<Pump> next = Lists.with(pumps, index, pump);
    return next == pumps ? this : with(next);
  }

  public Lineup with(List<Pump> next) {
    return new Lineup(next, order, limits, lastStartMs, lastStopMs, maintenance);
  }

  public Lineup with(RunLimits next) {
    return new Lineup(pumps, order, next, lastStartMs, lastStopMs, maintenance);
  }

  Lineup with(LeadOrder next) {
    return new Lineup(pumps, next, limits, lastStartMs, lastStopMs, maintenance);
  }

  public Lineup withMaintenance(@Nullable Maintenance next) {
    return new Lineup(pumps, order, limits, lastStartMs, lastStopMs, next);
  }

  /** Whether this pump is, by itself or with the station. */
  public boolean isUnderMaintenance(int index) {
    return maintenance != null || pump(index).maintenance() != null;
  }

  /** Why this person may change nothing now: somebody else has the station under maintenance. */
  public Optional<String> closedTo(String who) {
    return maintenance == null || maintenance.isOwnedBy(who)
        ? Optional.empty()
        : Optional.of(maintenance.refusal("the station"));
  }

  /** With a new pump in this place, which has not run yet. */
  public Lineup replaced(int index, long nowMs) {
    return with(index, pump(index).replaced()).reordered(order, nowMs);
  }

  public Lineup reordered(LeadOrder next, long nowMs) {
    return with(next.byHours(each -> pump(each).motor().runMs(nowMs)));
  }

  public int count(Predicate<Pump> which) {
    int count = 0;
    for (int index = 0; index < pumps.size(); index++) {
      count += which.test(pump(index)) ? 1 : 0;
    }
    return count;
  }

  /** How many of the pumps that serve the stages can be counted on to run. */
  public int available() {
    return count(
        pump ->
            pump.ownLevelCall() == OwnLevelCall.NONE
                && pump.isAvailable()
                && !pump.protection().awaitsAGoodRun());
  }

  /** Whether a pump that may have run through a restart is still to be decided on. */
  public boolean hasUndecided() {
    return count(pump -> pump.motor().takeover().isUndecided()) > 0;
  }

  /**
   * The stages, with enough of them on for every pump that is found running with no record of a
   * start. The water then turns off those that it does not justify.
   */
  public int withFoundRunning(int stagesOn, int stages) {
    if (count(pump -> isFoundOnStage(pump) && pump.motor().takeover() == Takeover.POSSIBLE) == 0) {
      return stagesOn;
    }
    int running = Math.min(stages, count(pump -> isServing(pump) || isFoundOnStage(pump)));
    int on = stagesOn;
    while (Integer.bitCount(on) < running) {
      on |= Integer.lowestOneBit(~on);
    }
    return on;
  }

  private static boolean isFoundOnStage(Pump pump) {
    return pump.motor().takeover().isUndecided()
        && pump.motor().running().isOn()
        && pump.ownLevelCall() == OwnLevelCall.NONE
        && pump.mode() == Mode.AUTO
        && pump.isAvailable();
  }

  Lineup started(int index, long nowMs) {
    Pump pump = pump(index).started(nowMs);
    return new Lineup(
        Lists.with(pumps, index, pump),
        isOnStage(pump)
            ? order
                .begun()
                .handedOn(
                    index,
                    each ->
                        isServing(pump(each))
                            && nowMs - pump(each).motor().startedAtMs() >= LONG_RUN_MS)
            : order,
        limits,
        nowMs,
        lastStopMs,
        maintenance);
  }

  Lineup takenOver(int index, OwnLevelCall call) {
    Pump pump = pump(index).takenOver(call);
    return new Lineup(
        Lists.with(pumps, index, pump),
        isOnStage(pump) ? order.begun() : order,
        limits,
        Math.max(lastStartMs, pump.motor().startedAtMs()),
        lastStopMs,
        maintenance);
  }

  Lineup stopped(int index, long nowMs) {
    return with(index, pump(index).stopped(nowMs))
        .with(order.afterStop(index, each -> pump(each).motor().runMs(nowMs)));
  }

  /** Stops a pump that keeps its place in the order, and may go on within its cycle time. */
  Lineup cutShort(int index, long nowMs) {
    return with(index, pump(index).stopped(nowMs).resuming(true));
  }

  /** Begins the stop stagger. */
  Lineup staggered(long nowMs) {
    return new Lineup(pumps, order, limits, lastStartMs, nowMs, maintenance);
  }

  static boolean isOnStage(Pump pump) {
    return pump.isWorking() && pump.ownLevelCall() == OwnLevelCall.NONE && pump.mode() == Mode.AUTO;
  }

  /** Whether it can be counted on to serve a stage. */
  public static boolean isServing(Pump pump) {
    return isOnStage(pump) && (pump.motor().isReachable() || pump.motor().running().isOn());
  }

  /** How many serving pumps will stop after this one. A last resort is always the first off. */
  int stoppingLater(int index) {
    int stoppingLater = 0;
    boolean earlierInOrder = true;
    for (int other : order.pumps()) {
      earlierInOrder &= other != index;
      if (other != index && isServing(pump(other)) && outlasts(other, index, earlierInOrder)) {
        stoppingLater++;
      }
    }
    return stoppingLater;
  }

  private boolean outlasts(int one, int other, boolean earlierInOrder) {
    if (stopRank(one) != stopRank(other)) {
      return stopRank(one) < stopRank(other);
    }
    long olderMs = pump(other).motor().startedAtMs() - pump(one).motor().startedAtMs();
    boolean first = olderMs == 0 ? earlierInOrder : olderMs > 0;
    return first != (order.alternation() == Alternation.FIRST_ON_FIRST_OFF || stopRank(one) > 0);
  }

  /** The higher, the sooner it stops. */
  private int stopRank(int index) {
    Protection protection = pump(index).protection();
    if (protection.grade() > 0) {
      return 2 + protection.grade();
    }
    return protection.inDoubt() ? 2 : order.firstOff().contains(index) ? 1 : 0;
  }
}
