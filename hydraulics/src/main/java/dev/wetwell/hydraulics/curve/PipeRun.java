package dev.wetwell.hydraulics.curve;

/**
 * A round pipe that runs full.
 *
 * @param k the loss in all its fittings, in velocity heads
 */
public record PipeRun(double lengthM, double diameterM, Friction friction, double k) {
  private static final double GRAVITY_MS2 = 9.81;

  double areaM2() {
    return Math.PI / 4 * diameterM * diameterM;
  }

  public double velocityMs(double flowM3s) {
    return flowM3s / areaM2();
  }

  /** To friction and fittings, without the velocity head that leaves its end. */
  public double lossM(double flowM3s) {
    double velocityMs = velocityMs(flowM3s);
    return lengthM * friction.gradient(velocityMs, diameterM) + k * velocityHeadM(velocityMs);
  }

  /** With the velocity head, for a line that ends at the outlet. */
  double lossToOutletM(double flowM3s) {
    return lossM(flowM3s) + velocityHeadM(velocityMs(flowM3s));
  }

  static double velocityHeadM(double velocityMs) {
    return velocityMs * velocityMs / (2 * GRAVITY_MS2);
  }
}
