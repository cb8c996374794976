package dev.wetwell.controller.pump;

import dev.wetwell.controller.level.StageStorage;
import dev.wetwell.controller.signal.Lists;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds a pump that runs and moves nothing, from the level alone. A start that lifts water breaks
 * the rate at which the well fills, whatever the inflow. So a pump is suspect only when the well
 * filled at one steady rate for a minute before its start and a minute after. A rising storm, a
 * level that stands still, or another pump switching, all leave it innocent.
 *
 * @param past the latest windows, oldest first
 * @param suspects one bit for each pump whose present run made no dent
 */
public record DischargeWatch(List<Window> past, @Nullable Open open, int suspects) {
  public static final DischargeWatch BLANK = new DischargeWatch(List.of(), null, 0);

  private static final long WINDOW_MS = 20_000;

  /** This many windows lie on each side of the one that holds the start. */
  private static final int SIDE = 3;

  /** In shares of the pump's capacity. On a shared main a second pump adds far less than all. */
  private static final double LEAST_DENT = 0.15;

  private static final double MOST_SCATTER = 0.3;

  /** Less than this is lost in a transducer's noise. */
  private static final double VISIBLE_M = 0.01;

  /** A finished window, with the pumps that may have run in any of it, and that ran in all. */
  record Window(double rateM3s, double riseM, int ranSome, int ranAll) {}

  record Open(long sinceMs, double fromM, int ranSome, int ranAll) {}

  /** Takes one scan's trusted level, which is NaN where there is none. */
  public DischargeWatch next(
      List<PumpSettings> settings,
      List<Pump> pumps,
      StageStorage storage,
      double levelM,
      long nowMs) {
    int running = 0;
    int maybeRunning = 0;
    int known = suspects;
    for (int pump = 0; pump < pumps.size(); pump++) {
      running |= pumps.get(pump).isPumping() ? 1 << pump : 0;
      maybeRunning |= pumps.get(pump).motor().running().isOff() ? 0 : 1 << pump;
      known |= pumps.get(pump).protection().lastResort() ? 1 << pump : 0;
    }
    int still = suspects & running;
    if (Double.isNaN(levelM)) {
      return new DischargeWatch(List.of(), null, still);
    }
    if (open == null) {
      return new DischargeWatch(past, new Open(nowMs, levelM, maybeRunning, running), still);
    }
    int some = open.ranSome() | maybeRunning;
    int all = open.ranAll() & running;
    if (nowMs - open.sinceMs() < WINDOW_MS) {
      boolean same = some == open.ranSome() && all == open.ranAll() && still == suspects;
      return same
          ? this
          : new DischargeWatch(past, new Open(open.sinceMs(), open.fromM(), some, all), still);
    }
    double rateM3s =
        (storage.volumeM3(levelM) - storage.volumeM3(open.fromM()))
            * 1000
            / (nowMs - open.sinceMs());
    List<Window> windows =
        Lists.withLatest(past, new Window(rateM3s, levelM - open.fromM(), some, all), 2 * SIDE + 1);
    return new DischargeWatch(
        windows,
        new Open(nowMs, levelM, maybeRunning, running),
        judge(settings, windows, still, known));
  }

  public boolean suspects(int pump) {
    return (suspects & 1 << pump) != 0;
  }

  private static int judge(
      List<PumpSettings> settings, List<Window> windows, int suspects, int known) {
    Window last = windows.get(windows.size() - 1);
    if (last.riseM() < -2 * VISIBLE_M && Integer.bitCount(last.ranSome()) == 1) {
      return suspects & ~last.ranSome();
    }
    int found = suspects;
    for (int pump = 0; windows.size() > 2 * SIDE && pump < settings.size(); pump++) {
      // Drives slow down to make room for another, so only the first start must make a dent.
      boolean masked =
          settings.get(pump).drive() != null && (windows.get(0).ranSome() & ~known) != 0;
      if (!masked
          && startedAlone(windows, 1 << pump, known)
          && madeNoDent(windows, settings.get(pump).capacityM3s())) {
        found |= 1 << pump;
      }
    }
    return found;
  }

  /** Pumps already known to move nothing may come and go. */
  private static boolean startedAlone(List<Window> windows, int pump, int known) {
    int others = ~(pump | known);
    for (int index = 0; index < windows.size(); index++) {
      Window window = windows.get(index);
      boolean inTurn =
          index < SIDE
              ? (window.ranSome() & pump) == 0
              : index == SIDE || (window.ranAll() & pump) != 0;
      int changed =
          (window.ranSome() ^ window.ranAll()) | (window.ranAll() ^ windows.get(0).ranAll());
      if (!inTurn || (changed & others) != 0) {
        return false;
      }
    }
    return true;
  }

  private static boolean madeNoDent(List<Window> windows, double capacityM3s) {
    var rates = windows.stream().mapToDouble(Window::rateM3s).summaryStatistics();
    double riseM = windows.stream().mapToDouble(Window::riseM).sum();
    // A level that a spill has pinned is not a level that goes on rising.
    boolean rising =
        windows.get(windows.size() - 1).riseM() + windows.get(windows.size() - 2).riseM() > 0;
    if (!rising || riseM < 2 * VISIBLE_M || rates.getSum() <= 0) {
      return false;
    }
    double ownDropM = capacityM3s * riseM / rates.getSum();
    double dentM3s =
        meanRate(windows.subList(0, SIDE)) - meanRate(windows.subList(SIDE + 1, windows.size()));
    return ownDropM >= VISIBLE_M
        && dentM3s < LEAST_DENT * capacityM3s
        && rates.getMax() - rates.getMin() < MOST_SCATTER * capacityM3s;
  }

  private static double meanRate(List<Window> windows) {
    return windows.stream().mapToDouble(Window::rateM3s).average().orElseThrow();
  }
}
