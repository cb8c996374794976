package dev.wetwell.controller.dispatch;

import dev.wetwell.controller.pump.DischargeValve;
import dev.wetwell.controller.pump.Mode;
import dev.wetwell.controller.pump.OwnLevelCall;
import dev.wetwell.controller.pump.Pump;
import dev.wetwell.controller.pump.Takeover;

/**
 * Decides on the pumps that a start of the controller may find running. Each is taken over, or let
 * go, as soon as enough is known. Until then nothing is written to it.
 */
final class TakeoverRules {
  private TakeoverRules() {}

  /** Pumps that were called before the restart are given stages first. */
  static void apply(Switching scan, double levelM) {
    decideEach(scan, Takeover.EXPECTED, levelM);
    decideEach(scan, Takeover.POSSIBLE, levelM);
  }

  private static void decideEach(Switching scan, Takeover which, double levelM) {
    for (int index = 0; index < scan.pumps.size(); index++) {
      if (scan.lineup().pump(index).motor().takeover() == which) {
        decide(scan, index, levelM);
      }
    }
  }

  private static void decide(Switching scan, int index, double levelM) {
    Lineup lineup = scan.lineup();
    Pump pump = lineup.pump(index);
    boolean expected = pump.motor().takeover() == Takeover.EXPECTED;
    boolean runs = pump.motor().running().isOn();
    if (!pump.motor().isReachable() && !(expected && runs)) {
      return;
    }
    boolean waiting = scan.nowMs < lineup.limits().ioWaitUntilMs();
    Inhibit inhibit = scan.interlocks.stopping(lineup, index, scan.demand);
    boolean unread =
        (inhibit == Inhibit.OFF && pump.selector().panel() == null)
            || (inhibit == Inhibit.NO_POWER && !lineup.limits().supplyKnown());
    if (inhibit != Inhibit.NONE && !(waiting && unread)) {
      scan.letGo(index, scan.reasons.inhibits().of(inhibit, lineup, index, scan.nowMs));
      return;
    }
    OwnLevelCall call = OwnLevelCall.WANTED.next(scan.pumps.get(index), levelM, scan.serving() > 0);
    boolean wanted =
        pump.mode() == Mode.HAND
            || call == OwnLevelCall.WANTED
            || (call == OwnLevelCall.NONE && scan.serving() < scan.demand.pumps());
    Inhibit room = scan.interlocks.room(lineup, index, Pump::isWorking);
    boolean plain =
        runs
            && wanted
            && inhibit == Inhibit.NONE
            && room == Inhibit.NONE
            && lineup.limits().supplyKnown()
            && pump.valve().phase() != DischargeValve.Phase.SHUT;
    if (waiting && !plain) {
      return;
    }
    if (!runs) {
      scan.letGo(index, "nothing shows whether it ran on through the restart");
    } else if (room != Inhibit.NONE && !pump.valve().parking()) {
      scan.letGo(index, scan.reasons.inhibits().limit(room, lineup));
    } else if (wanted || expected) {
      // One that is no longer wanted then stops by the usual rules, with its valve shut first.
      scan.takeOver(index, call);
    } else {
      scan.letGo(index, "the water does not call for it");
    }
  }
}
