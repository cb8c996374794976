package dev.wetwell.hydraulics.curve;

/** The flanged fittings of HEC-24 table 8-2, whose loss coefficient depends on their size. */
public enum Fitting {
  ELBOW_90(0.887, -0.224),
  LONG_ELBOW_90(3.134, -0.610),
  LONG_ELBOW_45(0.578, -0.298),
  RETURN_BEND(1.080, -0.271),
  TEE_LINE(2.283, -0.502),
  TEE_BRANCH(1.072, -0.438),
  GATE_VALVE(2.488, -0.282),
  CHECK_VALVE(2, 0);

  private final double factor;
  private final double exponent;

  Fitting(double factor, double exponent) {
    this.factor = factor;
    this.exponent = exponent;
  }

  /** The loss, in velocity heads. */
  public double k(double diameterM) {
    return factor * Math.pow(1000 * diameterM, exponent);
  }
}
