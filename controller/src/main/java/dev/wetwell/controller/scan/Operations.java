package dev.wetwell.controller.scan;

import dev.wetwell.controller.command.CommandRequest;
import dev.wetwell.controller.command.CommandResult;
import dev.wetwell.controller.setpoint.Setpoints;

/** How a running station is told what to do. It checks no role: that is for the gate before it. */
public interface Operations {

  /** Answers within seconds: once the scan has, and what it did is on disk or known not to be. */
  CommandResult carryOut(CommandRequest request);

  Setpoints setpoints();
}
