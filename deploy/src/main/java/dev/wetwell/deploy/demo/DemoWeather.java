package dev.wetwell.deploy.demo;

/** The demo's inflow: showers that come and go, and a storm when the visitor sends one. */
final class DemoWeather {
  /** The heaviest shower needs both pumps. */
  private static final double MEAN_INFLOW_M3S = 0.024;

  private static final double SHOWER_M3S = 0.016;
  private static final double SHOWER_PERIOD_S = 240;

  /** In place of the showers. Two pumps just hold it, and one does not. */
  private static final double STORM_M3S = 0.055;

  /** In place of the showers while a float test is asked for, since it could not run in them. */
  private static final double DRIZZLE_M3S = 0.006;

  private long beganAtMs;
  private boolean storm;
  private boolean drizzle;

  /** What had come in by the last change of weather, and when that was. */
  private double earlierM3;

  private long changedAtMs;

  /** It is dry until then, so that a slow start does not fill the well. */
  void beginAt(long atMs) {
    beganAtMs = atMs;
  }

  /** The time is the plant's age, so that no water is counted twice. */
  void setStorm(boolean on, long atMs) {
    change(on, drizzle, atMs);
  }

  void setDrizzle(boolean on, long atMs) {
    change(storm, on, atMs);
  }

  private void change(boolean toStorm, boolean toDrizzle, long atMs) {
    if (toStorm != storm || toDrizzle != drizzle) {
      earlierM3 = inflowByM3(atMs);
      changedAtMs = atMs;
      storm = toStorm;
      drizzle = toDrizzle;
    }
  }

  /** All that has come in by a time that is not before the last change. */
  double inflowByM3(long atMs) {
    return earlierM3
        + (storm || drizzle
            ? (storm ? STORM_M3S : DRIZZLE_M3S) * (atMs - changedAtMs) / 1000
            : showersByM3(atMs) - showersByM3(changedAtMs));
  }

  private double showersByM3(long atMs) {
    double seconds = Math.max(0, atMs - beganAtMs) / 1000.0;
    double perSecond = 2 * Math.PI / SHOWER_PERIOD_S;
    return MEAN_INFLOW_M3S * seconds - SHOWER_M3S * Math.sin(perSecond * seconds + 1) / perSecond;
  }
}
