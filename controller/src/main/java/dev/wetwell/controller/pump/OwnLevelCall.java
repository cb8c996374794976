package dev.wetwell.controller.pump;

/** The call of a low-flow or sump pump, which goes by its own levels. */
public enum OwnLevelCall {
  /** It serves the stages instead. */
  NONE,
  IDLE,
  WANTED,
  /** The water passed its high cut-off, and the main pumps have not yet finished. */
  CUT_OFF;

  /** With a NaN level it stays off: the main pumps back it up, so that risks no flood. */
  public OwnLevelCall next(PumpSettings pump, double levelM, boolean mainsPumping) {
    PumpSettings.OwnLevels levels = pump.ownLevels();
    if (levels == null) {
      return NONE;
    }
    if (Double.isNaN(levelM) || levelM <= levels.stopM()) {
      return IDLE;
    }
    boolean over = levelM >= levels.highCutoffM().orElse(Double.NaN);
    // A low-flow pump is still better than none; a sump pump is not built for that head.
    boolean cut =
        pump.role() == PumpSettings.Role.SUMP
            ? over || (this == CUT_OFF && mainsPumping)
            : mainsPumping && (over || this == CUT_OFF);
    if (cut) {
      return CUT_OFF;
    }
    return levelM >= levels.startM() || this != IDLE ? WANTED : IDLE;
  }
}
