package dev.wetwell.historian;

import dev.wetwell.config.StationFile;
import dev.wetwell.config.setpoint.StartupSettings;
import dev.wetwell.controller.ActiveSettings.Changed;
import dev.wetwell.controller.command.Command;
import dev.wetwell.controller.command.CommandRequest;
import dev.wetwell.controller.command.CommandResult;
import dev.wetwell.controller.scan.Operations;
import dev.wetwell.controller.scan.ScanLoop;
import dev.wetwell.foundation.thread.Worker;
import dev.wetwell.historian.format.SavedState;
import dev.wetwell.historian.state.FoundState;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;

/** Gives the running station the modes, latches and setpoints of a state that its start missed. */
record LateState(
    StartingPoint start,
    Supplier<StationFile.Sourced> station,
    ScanLoop scan,
    Operations operations)
    implements FoundState {
  private static final String WHO = "Wetwell";
  private static final String FROM = "the data folder";
  private static final long SCAN_WITHIN_MS = 1000;

  @Override
  public boolean recover(SavedState found) throws IOException {
    if (start.knows(found)) {
      return false;
    }
    Future<CommandResult> answer =
        scan.submit(
            new CommandRequest(
                WHO,
                FROM,
                new Command.RecoverHolds(
                    found.retained().holds(), found.retained().maintenance())));
    if (!isCarriedOut(answer)) {
      scan.withdraw(answer);
      throw new IOException("the scan has not yet taken the state that has appeared there");
    }
    // A change waits until it is saved, which is the work of the calling thread.
    new Worker("late setpoints", self -> recoverSetpoints(found)).start();
    return true;
  }

  private static boolean isCarriedOut(Future<CommandResult> answer) {
    try {
      return answer.get(SCAN_WITHIN_MS, TimeUnit.MILLISECONDS).carriedOut();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    } catch (ExecutionException | TimeoutException e) {
      return false;
    }
  }

  /** As at a start, an edit of the station file wins. So does a change made since the start. */
  private void recoverSetpoints(SavedState found) {
    StartupSettings saved = StartupSettings.of(station.get(), found.setpoints());
    saved.notes().forEach(scan::note);
    Map<String, Changed> atStart = start.state().map(SavedState::setpoints).orElse(Map.of());
    Map<String, Changed> now = scan.snapshot().activeSettings().changed();
    Map<String, String> values = new TreeMap<>();
    saved.activeSettings().changed().forEach((id, change) -> values.put(id, change.value()));
    values.keySet().removeIf(id -> !Objects.equals(now.get(id), atStart.get(id)));
    if (!values.isEmpty()) {
      operations.setpoints().change(WHO, FROM, values);
    }
  }
}
