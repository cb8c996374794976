package dev.wetwell.historian.history.sampling;

import dev.wetwell.controller.State;
import dev.wetwell.controller.pump.Pump;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.scan.Scan;

/** Divides the volume that the station pumps among its pumps, by capacity and speed. */
final class PumpShares {
  private final double[] liftedM3;

  PumpShares(int pumps) {
    liftedM3 = new double[pumps];
  }

  /** Since the program started, by each pump's place. */
  double[] liftedM3() {
    return liftedM3;
  }

  void add(Scan scan) {
    double volumeM3 =
        scan.after().state().meter().pumped().totalM3() - scan.before().meter().pumped().totalM3();
    if (!(volumeM3 > 0)) {
      return;
    }
    double allM3s = 0;
    for (int pump = 0; pump < liftedM3.length; pump++) {
      allM3s += flowM3s(scan, pump);
    }
    for (int pump = 0; pump < liftedM3.length && allM3s > 0; pump++) {
      liftedM3[pump] += volumeM3 * flowM3s(scan, pump) / allM3s;
    }
  }

  /** In the scan that stops a pump, the meter has counted it as it was before. */
  private static double flowM3s(Scan scan, int place) {
    PumpSettings settings = scan.after().settings().pumps().get(place);
    State after = scan.after().state();
    Pump pump = after.lineup().pump(place);
    if (!pump.motor().running().isOn() || pump.protection().lastResort()) {
      return 0;
    }
    double measuredM3s = after.meter().capacity(place).measuredM3s();
    return Math.max(pump.speed(), scan.before().lineup().pump(place).speed())
        * (Double.isNaN(measuredM3s) ? settings.capacityM3s() : measuredM3s);
  }
}
