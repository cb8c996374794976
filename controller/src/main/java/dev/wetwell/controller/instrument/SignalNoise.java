package dev.wetwell.controller.instrument;

/**
 * The noise on a transducer's signal, measured by how each step differs from the one before. Water
 * that rises or falls evenly adds nothing to it.
 *
 * @param stepM the latest change of the reading
 * @param sigmaM the noise's standard deviation
 * @param keptShare how much of its variance gets through the filter
 */
record SignalNoise(double stepM, double sigmaM, double keptShare) {
  static final SignalNoise NONE = new SignalNoise(0, 0, 1);

  private static final double SAMPLES = 60;

  /** The mean size of the second difference of Gaussian noise, in its standard deviations. */
  private static final double BEND_SIGMAS = 1.95;

  /** Noise seldom spans more than this within an hour. */
  private static final double SPAN_SIGMAS = 7;

  SignalNoise next(double nextStepM, long elapsedMs, long filterMs) {
    double bendM = Math.abs(nextStepM - stepM);
    return elapsedMs <= 0
        ? this
        : new SignalNoise(
            nextStepM,
            Math.max(0, sigmaM + (bendM / BEND_SIGMAS - sigmaM) / SAMPLES - 1e-9),
            (double) elapsedMs / (2 * filterMs + elapsedMs));
  }

  /** How far it alone moves the filtered reading. */
  double spanM() {
    return SPAN_SIGMAS * sigmaM * Math.sqrt(keptShare);
  }
}
