package dev.wetwell.controller;

import static dev.wetwell.controller.CommandAnswer.STATION;
import static dev.wetwell.controller.CommandAnswer.refused;

import dev.wetwell.controller.command.Command;
import dev.wetwell.controller.command.CommandRequest;
import dev.wetwell.controller.dispatch.Lineup;
import dev.wetwell.controller.maintenance.Maintenance;
import java.util.Optional;

/** Keeps what is under maintenance from the commands of all but its owner. */
final class MaintenanceGuard {
  private MaintenanceGuard() {}

  /** Empty if the command may go on to its own rule. */
  static Optional<CommandAnswer> refusal(
      StationSettings settings, Lineup lineup, CommandRequest request) {
    Command command = request.command();
    String id = command.pump();
    int index = id == null ? -1 : settings.pumpIndex(id);
    if (command.passesMaintenance() || (id != null && index < 0)) {
      return Optional.empty();
    }
    Maintenance ofPump = index < 0 ? null : lineup.pump(index).maintenance();
    if (id != null && ofPump != null && !ofPump.isOwnedBy(request.who())) {
      return Optional.of(refused(id, ofPump.refusal(id)));
    }
    return lineup.closedTo(request.who()).map(why -> refused(id == null ? STATION : id, why));
  }
}
