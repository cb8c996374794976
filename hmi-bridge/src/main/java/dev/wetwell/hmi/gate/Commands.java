package dev.wetwell.hmi.gate;

import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.command.Command;
import dev.wetwell.controller.pump.Mode;
import dev.wetwell.foundation.text.BadInput;
import java.util.Optional;

/** Puts an action in the logic's own terms. */
final class Commands {
  private Commands() {}

  /** Empty for the actions on setpoints, which the logic never sees as commands. */
  static Optional<Command> of(Action action, Arguments given, StationSettings station)
      throws BadInput {
    return Optional.ofNullable(
        switch (action) {
          case SET_MODE -> new Command.SetMode(given.pump(), given.mode(), given.durationMs());
          case HOLD_OUT -> new Command.SetMode(given.pump(), Mode.HELD_OUT, given.durationMs());
          case RESET -> new Command.Reset(given.has("pump") ? given.pump() : null);
          case ACKNOWLEDGE -> new Command.Acknowledge(given.has("alarm") ? given.alarm() : null);
          case SHELVE ->
              new Command.Shelve(
                  given.alarm(), given.durationMs().orElse(station.alarms().shelveLimitMs()));
          case UNSHELVE -> new Command.Unshelve(given.alarm());
          case SET_OUT_OF_SERVICE -> new Command.SetOutOfService(given.alarm(), given.flag("out"));
          case SILENCE -> new Command.Silence();
          case PUMP_DOWN -> new Command.PumpDown();
          case FLUSH -> new Command.Flush();
          case SELF_TEST -> new Command.SelfTest();
          case SET_PROFILE -> new Command.SetProfile(given.has("profile") ? given.profile() : null);
          case SET_SETPOINT, SET_SETPOINTS, REVERT_SETPOINTS -> null;
        });
  }
}
