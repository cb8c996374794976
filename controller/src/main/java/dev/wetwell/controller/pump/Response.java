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
public record Response(boolean trips, int retries, long waitMs, boolean latches) {
  public static final Response LATCH = new Response(true, 0, 0, true);
  public static final Response WARN = new Response(false, 0, 0, false);

  private static final int RETRIES_IN_TURN = 3;

  public static Response retry(long waitMs) {
    return new Response(true, RETRIES_IN_TURN, waitMs, false);
  }

  public static Response retryThenLatch(int retries, long waitMs) {
    return new Response(true, retries, waitMs, true);
  }
}
