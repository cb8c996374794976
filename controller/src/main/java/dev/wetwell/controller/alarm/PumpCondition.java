package dev.wetwell.controller.alarm;

import dev.wetwell.controller.dispatch.Lineup;
import dev.wetwell.controller.pump.Mode;
import dev.wetwell.controller.pump.Pump;
import dev.wetwell.controller.signal.Bit;

/** What an alarm of the pumps watches. A number that its kind does not use is -1. */
record PumpCondition(Kind kind, int pump, int guard, int leastAvailable) implements AlarmCondition {
  enum Kind {
    FAULT,
    UNCALLED,
    TOO_FEW
  }

  static PumpCondition fault(int pump, int guard) {
    return new PumpCondition(Kind.FAULT, pump, guard, -1);
  }

  static PumpCondition uncalled(int pump) {
    return new PumpCondition(Kind.UNCALLED, pump, -1, -1);
  }

  static PumpCondition fewerThan(int least) {
    return new PumpCondition(Kind.TOO_FEW, -1, -1, least);
  }

  @Override
  public Bit test(AlarmInputs alarmInputs, boolean active) {
    Lineup lineup = alarmInputs.lineup();
    return switch (kind) {
      case FAULT -> Bit.of(lineup.pump(pump).protection().trips().get(guard).isStanding());
      case UNCALLED -> alarmInputs.handedOver() ? Bit.OFF : runsUncalled(lineup.pump(pump));
      case TOO_FEW -> tooFew(lineup, active);
    };
  }

  private static Bit runsUncalled(Pump pump) {
    if (pump.motor().takeover().isUndecided()) {
      return Bit.UNKNOWN;
    }
    boolean explained =
        pump.motor().called() || pump.motor().stopping() || pump.selector().panel() == Mode.HAND;
    return explained ? Bit.OFF : pump.motor().running();
  }

  /** Pumps on a dead device neither raise nor clear this: that device has its own alarm. */
  private Bit tooFew(Lineup lineup, boolean active) {
    int available = lineup.available();
    if (available >= leastAvailable) {
      return Bit.OFF;
    }
    int unreachable = lineup.count(each -> !each.motor().isReachable());
    return active || available + unreachable < leastAvailable ? Bit.ON : Bit.UNKNOWN;
  }
}
