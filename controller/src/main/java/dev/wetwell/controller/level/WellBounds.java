package dev.wetwell.controller.level;

/** The elevations between which the well holds water. */
public record WellBounds(double floorM, double overflowM) {

  private static final double DEEPEST_WELL_M = 200;

  /** The logic knows the well only by its volumes: the floor is where they begin. */
  public static WellBounds of(StageStorage storage, double overflowM) {
    double wetM = overflowM;
    double dryM = wetM - DEEPEST_WELL_M;
    double leastM3 = storage.volumeM3(dryM);
    while (wetM - dryM > 1e-8) {
      double middleM = (wetM + dryM) / 2;
      if (storage.volumeM3(middleM) > leastM3) {
        wetM = middleM;
      } else {
        dryM = middleM;
      }
    }
    // Adding zero makes 0 of -0.
    return new WellBounds(Math.rint(wetM * 1e6) / 1e6 + 0.0, overflowM);
  }

  /** How far this elevation is under the floor or over the overflow; 0 between them. */
  public double outsideM(double elevationM) {
    return Math.max(0, Math.max(floorM - elevationM, elevationM - overflowM));
  }
}
