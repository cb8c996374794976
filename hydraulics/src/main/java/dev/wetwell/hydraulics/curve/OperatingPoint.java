package dev.wetwell.hydraulics.curve;

/**
 * Where one pump works.
 *
 * @param pump its place in the settings
 * @param headM the total dynamic head that the system asks of it at this flow
 */
public record OperatingPoint(int pump, double flowM3s, double headM, Place place) {
  /** Of water at 15 degrees Celsius, by HEC-24 table 8-7. */
  private static final double WEIGHT_NM3 = 9798;

  /** Where on its curve a pump is. */
  public enum Place {
    ON_CURVE,
    /** It cannot open its check valve. */
    SHUT_OFF,
    /** The system asks less head than the curve's last point, whose flow is taken. */
    RUN_OUT,
    /** It has no curve, and gives its capacity. */
    NO_CURVE
  }

  /** HEC-24 eq. 8-14. */
  public double waterPowerW() {
    return WEIGHT_NM3 * flowM3s * headM;
  }
}
