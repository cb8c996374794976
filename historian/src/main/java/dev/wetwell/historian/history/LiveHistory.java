package dev.wetwell.historian.history;

import dev.wetwell.historian.history.sampling.ScanSampler;
import dev.wetwell.historian.sqlite.Sql;
import java.io.IOException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** The history as its own controller reads it: the file, and what is still waiting for it. */
final class LiveHistory extends HistoryQueries {
  private final HistoryStore store;
  private final Lock inUse;
  private final ScanSampler sampler;
  private final Future<Void> opened;
  private final long timeoutMs;

  /** Readers queue apart, so that a write waits for one of them at most. */
  private final Lock readers = new ReentrantLock(true);

  LiveHistory(
      HistoryStore store, Lock inUse, ScanSampler sampler, Future<Void> opened, long timeoutMs) {
    super(true);
    this.store = store;
    this.inUse = inUse;
    this.sampler = sampler;
    this.opened = opened;
    this.timeoutMs = timeoutMs;
  }

  @Override
  <T> T read(Sql.Work<T> work) throws IOException {
    try {
      opened.get(6 * timeoutMs, TimeUnit.MILLISECONDS);
      take(readers);
      try {
        take(inUse);
        try {
          return store.read(sampler.pending(), work);
        } finally {
          inUse.unlock();
        }
      } finally {
        readers.unlock();
      }
    } catch (TimeoutException | ExecutionException e) {
      throw new IOException("the disk is too slow, or too many are asking; try again", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("the question was withdrawn", e);
    }
  }

  private void take(Lock lock) throws InterruptedException, TimeoutException {
    if (!lock.tryLock(timeoutMs, TimeUnit.MILLISECONDS)) {
      throw new TimeoutException();
    }
  }
}
