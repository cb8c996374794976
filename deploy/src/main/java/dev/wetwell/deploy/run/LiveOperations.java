package dev.wetwell.deploy.run;

import dev.wetwell.config.setpoint.SetpointService;
import dev.wetwell.controller.command.CommandRequest;
import dev.wetwell.controller.command.CommandResult;
import dev.wetwell.controller.scan.Operations;
import dev.wetwell.controller.scan.ScanLoop;
import dev.wetwell.controller.setpoint.Setpoints;
import dev.wetwell.historian.StationStorage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Commands to a scan that another thread runs, each answered once the station's memory has it. */
final class LiveOperations implements Operations {
  private static final long ANSWERS_WITHIN_S = 5;

  private final ScanLoop scan;
  private final StationStorage memory;
  private final Setpoints setpoints;

  LiveOperations(ScanLoop scan, StationStorage memory) {
    this.scan = scan;
    this.memory = memory;
    setpoints = new SetpointService(memory.station(), scan, memory::confirmed);
  }

  @Override
  public CommandResult carryOut(CommandRequest request) {
    Future<CommandResult> answer = scan.submit(request);
    try {
      return memory.confirmed(answer.get(ANSWERS_WITHIN_S, TimeUnit.SECONDS));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return withdrawn(answer);
    } catch (ExecutionException | TimeoutException e) {
      return withdrawn(answer);
    }
  }

  @Override
  public Setpoints setpoints() {
    return setpoints;
  }

  /** A scan that comes back to life must not act on what was long since answered with a no. */
  private CommandResult withdrawn(Future<CommandResult> answer) {
    return new CommandResult(
        false,
        scan.withdraw(answer)
            ? "the control scan does not answer"
            : "the control scan has taken this, but has not said what became of it");
  }
}
