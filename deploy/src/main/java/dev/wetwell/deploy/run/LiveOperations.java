package dev.wetwell.deploy.run;

import dev.wetwell.config.setpoint.SetpointService;
import dev.wetwell.controller.command.CommandRequest;
import dev.wetwell.controller.command.CommandResult;
import dev.wetwell.controller.command.CommandResult.Outcome;
import dev.wetwell.controller.scan.Operations;
import dev.wetwell.controller.scan.ScanLoop;
import dev.wetwell.historian.StationStorage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Commands to a scan that another thread runs, each answered once its effect is saved. */
public final class LiveOperations implements Operations {
  private static final long TIMEOUT_S = 5;

  private final ScanLoop scan;
  private final StationStorage storage;
  private final SetpointService setpoints;

  public LiveOperations(ScanLoop scan, StationStorage storage) {
    this.scan = scan;
    this.storage = storage;
    setpoints = new SetpointService(storage.station(), scan, storage::confirmed);
  }

  @Override
  public CommandResult carryOut(CommandRequest request) {
    Future<CommandResult> answer = scan.submit(request);
    try {
      return storage.confirmed(answer.get(TIMEOUT_S, TimeUnit.SECONDS));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return withdrawn(answer);
    } catch (ExecutionException | TimeoutException e) {
      return withdrawn(answer);
    }
  }

  @Override
  public SetpointService setpoints() {
    return setpoints;
  }

  /** A scan that resumes must not carry out a command that was answered as refused. */
  private CommandResult withdrawn(Future<CommandResult> answer) {
    return scan.withdraw(answer)
        ? new CommandResult(Outcome.REFUSED, "the control scan does not answer")
        : new CommandResult(
            Outcome.UNKNOWN, "the control scan has taken this, but has not said what became of it");
  }
}
