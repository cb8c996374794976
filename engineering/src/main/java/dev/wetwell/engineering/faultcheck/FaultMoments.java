package dev.wetwell.engineering.faultcheck;

import dev.wetwell.controller.signal.Times;
import dev.wetwell.hydraulics.plant.InjectedFault;
import dev.wetwell.hydraulics.plant.Plant;
import dev.wetwell.hydraulics.routing.Routing;
import dev.wetwell.hydraulics.routing.TimeSpan;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Watches a routing without faults, to find the moments at which a fault matters. */
final class FaultMoments implements Routing.Watcher {
  /** A fault that finds the pumps idle begins this long before the next start. */
  private static final long BEFORE_START_MS = 30_000;

  private final List<List<TimeSpan>> runsByPump = new ArrayList<>();
  private final List<TimeSpan> runsOfAny = new ArrayList<>();
  private final TimeSpan span;
  private final long aimMs;
  private long lastMs = Times.LONG_AGO;

  /** The moments are those of the last run that begins by {@code aimMs}, or else of the first. */
  FaultMoments(int pumps, TimeSpan span, long aimMs) {
    this.span = span;
    this.aimMs = aimMs;
    IntStream.range(0, pumps).forEach(pump -> runsByPump.add(new ArrayList<>()));
  }

  @Override
  public void see(long atMs, double inflowM3, double pumpedM3, Plant plant) {
    for (int pump = 0; pump < runsByPump.size(); pump++) {
      if (plant.isRunning(pump)) {
        extend(runsByPump.get(pump), atMs);
      }
    }
    if (plant.motorsRunning() > 0) {
      extend(runsOfAny, atMs);
    }
    lastMs = atMs;
  }

  /** Halfway through a run: that of the fault's own pump, if it has one that runs. */
  long whileRunningMs(InjectedFault fault) {
    TimeSpan run = runFor(fault);
    long untilMs = run.fromMs() < aimMs ? Math.min(run.untilMs(), aimMs) : run.untilMs();
    return wholeSecond((run.fromMs() + untilMs) / 2);
  }

  /** Just before the start of that run. */
  long whileIdleMs(InjectedFault fault) {
    return wholeSecond(runFor(fault).fromMs() - BEFORE_START_MS);
  }

  private TimeSpan runFor(InjectedFault fault) {
    boolean own =
        fault.kind().part() == InjectedFault.Part.PUMP
            && !runsByPump.get(fault.subject()).isEmpty();
    List<TimeSpan> runs = own ? runsByPump.get(fault.subject()) : runsOfAny;
    return runs.stream()
        .filter(run -> run.fromMs() <= aimMs)
        .reduce((earlier, later) -> later)
        .orElse(runs.isEmpty() ? new TimeSpan(span.fromMs(), aimMs) : runs.get(0));
  }

  private long wholeSecond(long atMs) {
    return Math.max(span.fromMs(), atMs / 1000 * 1000);
  }

  private void extend(List<TimeSpan> runs, long atMs) {
    int last = runs.size() - 1;
    if (last >= 0 && runs.get(last).untilMs() == lastMs) {
      runs.set(last, new TimeSpan(runs.get(last).fromMs(), atMs));
    } else {
      runs.add(new TimeSpan(atMs, atMs));
    }
  }
}
