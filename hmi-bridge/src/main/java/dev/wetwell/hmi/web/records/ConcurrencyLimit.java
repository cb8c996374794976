package dev.wetwell.hmi.web.records;

import dev.wetwell.controller.history.History;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.hmi.web.route.Refusal;
import java.io.IOException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Lets a few requests work at once and a few more wait, so that they never take every thread. */
public final class ConcurrencyLimit {
  @FunctionalInterface
  public interface Work<T> {
    T run() throws BadInput, Refusal, IOException, History.Unavailable;
  }

  private static final long WAIT_S = 5;

  private final Semaphore admitted;
  private final Semaphore working;
  private final String busy;

  public ConcurrencyLimit(int atOnce, int waiting, String busy) {
    admitted = new Semaphore(atOnce + waiting);
    working = new Semaphore(atOnce, true);
    this.busy = busy;
  }

  public <T> T take(Work<T> work) throws BadInput, Refusal, IOException {
    if (!admitted.tryAcquire()) {
      throw new Refusal(503, busy);
    }
    try {
      if (!working.tryAcquire(WAIT_S, TimeUnit.SECONDS)) {
        throw new Refusal(503, busy);
      }
      try {
        return work.run();
      } finally {
        working.release();
      }
    } catch (History.Unavailable e) {
      throw new Refusal(503, String.valueOf(e.getMessage()));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Refusal(503, "The station is stopping");
    } finally {
      admitted.release();
    }
  }
}
