package dev.wetwell.deploy;

import dev.wetwell.controller.command.Request;
import dev.wetwell.controller.command.Result;
import dev.wetwell.controller.scan.Operations;
import dev.wetwell.controller.scan.ScanLoop;
import dev.wetwell.controller.setpoint.Setpoints;
import dev.wetwell.historian.StationMemory;
import dev.wetwell.historian.setpoint.Tuner;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Commands to a scan that another thread runs, each answered once the station's memory has it. */
final class LiveOperations implements Operations {
  private static final long ANSWERS_WITHIN_S = 5;

  private final ScanLoop scan;
  private final StationMemory memory;
  private final Setpoints setpoints;

  LiveOperations(ScanLoop scan, StationMemory memory) {
    this.scan = scan;
    this.memory = memory;
    setpoints = new Tuner(memory.station(), scan, memory::confirmed);
  }

  @Override
  public Result carryOut(Request request) {
    Future<Result> answer = scan.submit(request);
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
  private Result withdrawn(Future<Result> answer) {
    return new Result(
        false,
        scan.withdraw(answer)
            ? "the control scan does not answer"
            : "the control scan has taken this, but has not said what became of it");
  }
}
