package dev.wetwell.engineering.design;

/** The water's properties, and the power that it takes to lift it. */
public final class WaterProperties {
  public static final double GRAVITY = 9.80665;
  static final double HORSEPOWER_W = 745.6998715822702;

  /** HEC-24 table 8-7 at 15 °C, in N/m3. The table varies by 1 % from freezing to 45 °C. */
  public static final double WEIGHT = 9798;

  /** HEC-24 table 8-4. It misprints the head at 15 °C, whose feet give 0.172 m. */
  private static final double[] CELSIUS = {0, 15, 20, 23.9, 37.8};

  private static final double[] VAPOUR_HEAD_M = {0.062, 0.172, 0.236, 0.305, 0.661};

  private WaterProperties() {}

  static double vapourHeadM(double celsius) {
    return interpolate(CELSIUS, VAPOUR_HEAD_M, celsius);
  }

  /** HEC-24's 10.3 m at sea level, thinning as the standard atmosphere does. */
  static double airHeadM(double altitudeM) {
    return 10.3 * Math.pow(1 - 2.25577e-5 * altitudeM, 5.25588);
  }

  /** HEC-24 eq. 8-14. */
  static double powerW(double flowM3s, double headM) {
    return WEIGHT * flowM3s * headM;
  }

  public static double velocityMps(double flowM3s, double diameterM) {
    return flowM3s / (Math.PI / 4 * diameterM * diameterM);
  }

  /** HEC-24 eq. 8-1. */
  public static double diameterM(double flowM3s, double velocityMps) {
    return Math.sqrt(4 * flowM3s / (Math.PI * velocityMps));
  }

  /** Linear between a table's rows; the first value before them, and the last slope after. */
  static double interpolate(double[] xs, double[] ys, double x) {
    int upper = 1;
    while (upper < xs.length - 1 && xs[upper] < x) {
      upper++;
    }
    double part = Math.max(0, (x - xs[upper - 1]) / (xs[upper] - xs[upper - 1]));
    return ys[upper - 1] + part * (ys[upper] - ys[upper - 1]);
  }
}
