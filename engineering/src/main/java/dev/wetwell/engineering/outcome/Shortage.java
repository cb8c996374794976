package dev.wetwell.engineering.outcome;

import dev.wetwell.controller.signal.Times;

/** Times how long fewer pumps have run than are due, while another could have been started. */
final class Shortage {
  private final long responseMs;
  private final boolean[] tried;
  private long sinceMs = Times.NEVER;

  Shortage(int pumps, long responseMs) {
    this.responseMs = responseMs;
    tried = new boolean[pumps];
  }

  /**
   * Says how many starts are overdue. The time begins afresh when a fault comes or goes, and once
   * for each pump that is called meanwhile, since each start has its own stagger.
   */
  int overdue(int due, PumpReadiness pumps, boolean faultsChanged, long nowMs) {
    int missing = Math.min(due - pumps.serving(), pumps.startable());
    boolean afresh = missing <= 0 || faultsChanged || sinceMs == Times.NEVER;
    for (int pump = 0; pump < tried.length; pump++) {
      if (afresh) {
        tried[pump] = pumps.isCalled(pump);
      } else if (pumps.isCalled(pump) && !tried[pump]) {
        tried[pump] = true;
        sinceMs = nowMs;
      }
    }
    if (afresh) {
      sinceMs = missing <= 0 ? Times.NEVER : nowMs;
    }
    return nowMs - sinceMs > responseMs ? missing : 0;
  }
}
