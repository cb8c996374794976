package dev.wetwell.controller.pump;

/** What the level shows of the water that one pump moves. */
public enum DischargeVerdict {
  UNKNOWN,
  /** This pump made the water fall, or rise more slowly. */
  SEEN,
  /** The inflow seemed to step up by this pump's capacity. Stopping it will tell. */
  IN_DOUBT,
  /** Its start did not change the rate of filling. */
  NONE_SINCE_START,
  /** Its stop did not change the rate of filling. For one scan. */
  NONE_BEFORE_STOP
}
