package dev.wetwell.controller.dispatch;

import dev.wetwell.controller.demand.Demand;
import dev.wetwell.controller.pump.Mode;
import dev.wetwell.controller.pump.OwnLevelCall;
import dev.wetwell.controller.pump.Pump;
import java.util.Comparator;
import java.util.List;

/**
 * Where an idle pump stands, if the water rises until every pump before it has started.
 *
 * @param place the one that it would take in the demand, where the lead's is 0
 * @param ahead how many would start before it
 * @param room the limit that would then keep it out, if any
 * @param then the lineup once those have started
 */
record StartQueue(int place, int ahead, Inhibit room, Lineup then) {

  static StartQueue of(Interlocks interlocks, Lineup lineup, int index, Demand demand, long nowMs) {
    List<Integer> order =
        lineup.order().starting().stream()
            .sorted(
                Comparator.comparingInt(
                    each ->
                        each == lineup.order().next()
                            ? -1
                            : lineup.pump(each).protection().grade()))
            .toList();
    Lineup then = lineup;
    int ahead = 0;
    boolean full = false;
    for (int other : order.subList(0, order.indexOf(index))) {
      Pump pump = lineup.pump(other);
      // At high water a pump within its cycle time still goes before one that is less sound.
      boolean overrideCycle =
          interlocks.mayOverrideCycle(demand)
              && pump.protection().grade() < lineup.pump(index).protection().grade();
      if (pump.mode() == Mode.AUTO
          && !pump.motor().called()
          && interlocks.starting(lineup, other, demand, overrideCycle, nowMs).leavesItReady()) {
        Inhibit room = room(interlocks, then, other);
        // Even a pump that runs without a call, and so has its room, waits behind such a one.
        full |= room.isStationWide();
        if (room == Inhibit.NONE) {
          then = then.with(other, pump.started(nowMs));
          ahead++;
        }
      }
    }
    return new StartQueue(
        lineup.count(Lineup::isServing) + ahead,
        ahead,
        full ? Inhibit.LIMIT : room(interlocks, then, index),
        then);
  }

  /** Of a pump that serves no stage, and so waits behind none. */
  static StartQueue alone(Interlocks interlocks, Lineup lineup, int index) {
    return new StartQueue(0, 0, interlocks.room(lineup, index, StartQueue::keepsItsRoom), lineup);
  }

  /** How many main pumps in Auto the limits let run together, their timers aside. */
  static int together(Interlocks interlocks, Lineup lineup, long nowMs) {
    Lineup then = lineup;
    for (int index : lineup.order().starting()) {
      Pump pump = lineup.pump(index);
      if (pump.mode() == Mode.AUTO
          && pump.isAvailable()
          && !pump.motor().called()
          && room(interlocks, then, index) == Inhibit.NONE) {
        then = then.with(index, pump.started(nowMs));
      }
    }
    return then.count(pump -> Lineup.isServing(pump) && pump.mode() == Mode.AUTO);
  }

  private static Inhibit room(Interlocks interlocks, Lineup lineup, int index) {
    return interlocks.room(lineup, index, pump -> keepsItsRoom(pump) && !givesWay(pump));
  }

  /** A small pump in Auto gives its room up to a main one. */
  static boolean givesWay(Pump pump) {
    return pump.isWorking() && pump.mode() == Mode.AUTO && pump.ownLevelCall() != OwnLevelCall.NONE;
  }

  /** Whether it is live, and not on its way to rest. */
  private static boolean keepsItsRoom(Pump pump) {
    return pump.motor().called()
        ? pump.isWorking()
        : pump.motor().running().isOn()
            && (!pump.motor().stopping() || pump.protection().lockout() != null);
  }
}
