package dev.wetwell.hmi.gate;

import dev.wetwell.controller.dispatch.Lineup;
import dev.wetwell.controller.pump.Pump;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Keeps a name that a client only claims from passing for the account that owns some maintenance.
 */
final class ClaimedNames {
  /** No account's name has a space. */
  private static final String MARK = " (unverified)";

  private ClaimedNames() {}

  /** The caller, with the name marked wherever it would own maintenance or meet an owner's. */
  static Caller apart(Caller caller, ActionCall call, Lineup lineup) {
    if (caller.verified()) {
      return caller;
    }
    String marked = caller.who() + MARK;
    boolean begins =
        call.action() == Action.SET_MAINTENANCE && Objects.equals(call.arguments().get("on"), true);
    boolean meetsAnOwner =
        Stream.concat(
                Stream.of(lineup.maintenance()), lineup.pumps().stream().map(Pump::maintenance))
            .anyMatch(
                work -> work != null && (work.isOwnedBy(caller.who()) || work.isOwnedBy(marked)));
    return begins || meetsAnOwner
        ? new Caller(marked, caller.from(), caller.role(), false)
        : caller;
  }
}
