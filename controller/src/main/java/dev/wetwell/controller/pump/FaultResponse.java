package dev.wetwell.controller.pump;

/**
 * What a fault does to its pump.
 *
 * @param trips false where it only raises its alarm
 * @param retries how often the pump comes back in its turn
 * @param waitMs from the cause going away to a retry
 * @param latches whether it needs a reset once those are used up. Otherwise it is still retried,
 *     from the back of the order
 */
public record FaultResponse(boolean trips, int retries, long waitMs, boolean latches) {
  public static final FaultResponse LATCH = new FaultResponse(true, 0, 0, true);
  public static final FaultResponse WARN = new FaultResponse(false, 0, 0, false);

  private static final int RETRIES_IN_TURN = 3;

  public static FaultResponse retry(long waitMs) {
    return new FaultResponse(true, RETRIES_IN_TURN, waitMs, false);
  }

  public static FaultResponse retryThenLatch(int retries, long waitMs) {
    return new FaultResponse(true, retries, waitMs, true);
  }
}
