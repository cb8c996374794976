package dev.wetwell.hydraulics.storage;

/** A round pipe that rises from its invert at the well, {@code bottomM}, and fills level. */
public record Pipe(double diameterM, double lengthM, double slope, double bottomM)
    implements Shape {
  /** Under this rise the difference of two integrals is lost in rounding. */
  private static final double LEVEL_RISE_M = 1e-6;

  /** The share of its diameter at which a round pipe carries most. */
  private static final double FULLEST = 0.938;

  private static final double GRAVITY = 9.80665;

  @Override
  public double volumeM3(double elevationM) {
    double depth = elevationM - bottomM;
    double rise = slope * lengthM;
    return rise < LEVEL_RISE_M
        ? lengthM * wetArea(depth)
        : (wetAreaIntegral(depth) - wetAreaIntegral(depth - rise)) / slope;
  }

  /**
   * The uniform depth of this flow (HEC-24 eq. 7-8), or the diameter if the pipe cannot carry it
   * part full. A level pipe has no uniform depth, so it gets the critical depth.
   */
  public double flowDepthM(double flowM3s, double manningN) {
    double low = 0;
    double high = FULLEST * diameterM;
    if (flowM3s(high, manningN) < flowM3s) {
      return diameterM;
    }
    for (int halving = 0; halving < 50; halving++) {
      double middle = (low + high) / 2;
      if (flowM3s(middle, manningN) < flowM3s) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  public boolean isLevel() {
    return slope * lengthM < LEVEL_RISE_M;
  }

  /** The volume between a level pool and the surface of a flow of this depth. */
  double volumeOverFlowM3(double elevationM, double flowDepthM) {
    double overM = elevationM - bottomM - flowDepthM;
    if (overM <= 0) {
      return 0;
    }
    double pondedM = isLevel() ? lengthM : Math.min(lengthM, overM / slope);
    double heldM3 = new Pipe(diameterM, pondedM, slope, bottomM).volumeM3(elevationM);
    return Math.max(0, heldM3 - pondedM * wetArea(flowDepthM));
  }

  private double flowM3s(double depth, double manningN) {
    double area = wetArea(depth);
    if (isLevel()) {
      return area * Math.sqrt(GRAVITY * area / (2 * Math.sqrt(depth * (diameterM - depth))));
    }
    double perimeter = diameterM * Math.acos(1 - 2 * depth / diameterM);
    return area * Math.pow(area / perimeter, 2.0 / 3) * Math.sqrt(slope) / manningN;
  }

  private double wetArea(double depth) {
    double radius = diameterM / 2;
    double belowAxis = Math.max(-1, Math.min(1, 1 - depth / radius));
    return radius
        * radius
        * (Math.acos(belowAxis) - belowAxis * Math.sqrt(1 - belowAxis * belowAxis));
  }

  /** The integral of the wet area over depth: the ungula of HEC-24 6.8.2, times the slope. */
  private double wetAreaIntegral(double depth) {
    double halfWidth = Math.sqrt(Math.max(0, depth * (diameterM - depth)));
    return 2 * halfWidth * halfWidth * halfWidth / 3 + (depth - diameterM / 2) * wetArea(depth);
  }
}
