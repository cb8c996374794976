package dev.wetwell.controller.discharge;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How fast the well filled in each of the latest short windows, and what that shows of the pumps. A
 * pump that lifts water changes the rate when it starts or stops, whatever the inflow. Sets of
 * pumps have one bit for each.
 *
 * @param windows oldest first
 */
record FillingRates(List<Window> windows) {
  /** This many windows lie on each side of the one that holds a start. */
  private static final int SIDE = 3;

  static final int WINDOWS = 2 * SIDE + 1;

  /** In shares of the pump's capacity. On a shared main a second pump adds far less than all. */
  private static final double MIN_RATE_CHANGE = 0.15;

  private static final double MAX_SCATTER = 0.3;

  private static final double MAX_RELIEF = 5;

  /** Less than this is lost in a transducer's noise. */
  static final double VISIBLE_M = 0.01;

  /**
   * A finished window, with the pumps that may have run in any of it, and that ran in all.
   *
   * @param outflowM3s what the pumps should have lifted at its end; NaN if one ran without a call
   */
  record Window(double rateM3s, double riseM, int ranSome, int ranAll, double outflowM3s) {
    /** The inflow, if the pumps lift what they should. NaN where one switched. */
    double inflowM3s() {
      return ranSome == ranAll ? rateM3s + outflowM3s : Double.NaN;
    }
  }

  /** The pump under which alone the water has just fallen; or none. */
  int drewDownAlone() {
    Window last = back(0);
    return last.riseM() < -2 * VISIBLE_M && Integer.bitCount(last.ranSome()) == 1
        ? last.ranSome()
        : 0;
  }

  /**
   * The windows around this pump's start, if it was the only one to switch in them; or null. The
   * start of a further pump cuts them short. Pumps known to move nothing may come and go.
   */
  @Nullable FillingRates aroundStart(int pump, int known) {
    if (windows.size() < WINDOWS || (back(0).ranAll() & pump) == 0) {
      return null;
    }
    if (startedAlone(pump, known)) {
      return this;
    }
    boolean another = (back(0).ranSome() & ~back(1).ranSome()) != 0;
    for (int from = 0; another && from < SIDE - 1; from++) {
      FillingRates fewer = new FillingRates(windows.subList(from, WINDOWS - 1));
      if (fewer.startedAlone(pump, known)) {
        return fewer;
      }
    }
    return null;
  }

  private boolean startedAlone(int pump, int known) {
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

  boolean startChangedRate(double capacityM3s) {
    return rateChangeM3s() >= capacityM3s / 2;
  }

  /** Only where the well filled at one steady rate on both sides: a storm proves nothing. */
  boolean startLeftRateUnchanged(double capacityM3s) {
    var rates = windows.stream().mapToDouble(Window::rateM3s).summaryStatistics();
    double riseM = windows.stream().mapToDouble(Window::riseM).sum();
    // During a spill the level stops rising, whatever the pumps do.
    if (latestRiseM() <= 0 || riseM < 2 * VISIBLE_M || rates.getSum() <= 0) {
      return false;
    }
    double ownDropM = capacityM3s * riseM / rates.getSum();
    return ownDropM >= VISIBLE_M
        && rateChangeM3s() < MIN_RATE_CHANGE * capacityM3s
        && rates.getMax() - rates.getMin() < MAX_SCATTER * capacityM3s;
  }

  /** Whether the inflow seems to have stepped up by all that this running pump lifts. */
  boolean seemsToHaveFailed(int pump, double flowM3s) {
    return windows.size() == WINDOWS
        && (back(0).ranAll() & back(1).ranAll() & pump) != 0
        && (isAbout(stepM3s(3, flowM3s), flowM3s) || isAbout(stepM3s(4, flowM3s), flowM3s));
  }

  /** Whether the inflow seems steady, and large enough to hide the loss of this flow. */
  boolean mayHide(double flowM3s) {
    return windows.size() == WINDOWS
        && flatInflowM3s(0, flowM3s) > flowM3s
        && Math.abs(stepM3s(WINDOWS - 2, flowM3s)) < MIN_RATE_CHANGE * flowM3s;
  }

  /** Whether this pump, and no other, has stopped without changing the rate of filling. */
  boolean stopLeftRateUnchanged(int pump, double flowM3s) {
    if (windows.size() < WINDOWS) {
      return false;
    }
    // A reading that stood still may have been of an empty well, unless the water then fell.
    boolean hadWater =
        Math.abs(back(5).riseM() + back(6).riseM()) >= 2 * VISIBLE_M
            || latestRiseM() < -2 * VISIBLE_M;
    // A pump that starts meanwhile may add more than its own flow, by shutting a check valve that
    // leaked. So only a plain change of one pump for another of its size is judged.
    boolean plain =
        (back(1).ranSome() & ~back(5).ranAll()) == 0
            || (back(5).ranAll() == pump && back(1).outflowM3s() <= MAX_RELIEF * flowM3s);
    double dropM3s = -stepM3s(5, flowM3s);
    return hadWater
        && plain
        && Math.abs(latestRiseM()) >= VISIBLE_M
        && (back(5).ranAll() & ~back(1).ranSome()) == pump
        && isAbout(dropM3s, flowM3s)
        && dropM3s > (1 - MIN_RATE_CHANGE) * flowM3s;
  }

  /**
   * How much the inflow seems to have grown since two earlier windows; NaN unless both are flat.
   */
  private double stepM3s(int ago, double flowM3s) {
    return flatInflowM3s(0, flowM3s) - flatInflowM3s(ago, flowM3s);
  }

  private double flatInflowM3s(int ago, double flowM3s) {
    double one = back(ago).inflowM3s();
    double other = back(ago + 1).inflowM3s();
    return Math.abs(one - other) <= MIN_RATE_CHANGE * flowM3s ? (one + other) / 2 : Double.NaN;
  }

  private static boolean isAbout(double stepM3s, double flowM3s) {
    return Math.abs(stepM3s - flowM3s) < MAX_SCATTER * flowM3s;
  }

  private double rateChangeM3s() {
    return meanRate(windows.subList(0, SIDE)) - meanRate(windows.subList(SIDE + 1, windows.size()));
  }

  private double latestRiseM() {
    return back(0).riseM() + back(1).riseM();
  }

  private Window back(int ago) {
    return windows.get(windows.size() - 1 - ago);
  }

  private static double meanRate(List<Window> windows) {
    return windows.stream().mapToDouble(Window::rateM3s).average().orElseThrow();
  }
}
