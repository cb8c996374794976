package dev.wetwell.historian.history;

import dev.wetwell.config.history.HistorySettings;
import dev.wetwell.controller.history.History;
import dev.wetwell.controller.point.Snapshot;
import dev.wetwell.controller.point.StationView;
import dev.wetwell.controller.scan.EventFeed;
import dev.wetwell.controller.scan.Scan;
import dev.wetwell.controller.scan.SystemFaults;
import dev.wetwell.controller.unit.Durations;
import dev.wetwell.foundation.file.DamagedFile;
import dev.wetwell.foundation.thread.Worker;
import dev.wetwell.historian.folder.DataFolder;
import dev.wetwell.historian.folder.StoreHealth;
import dev.wetwell.historian.history.sampling.HistoryQueue;
import dev.wetwell.historian.history.sampling.PendingRecord;
import dev.wetwell.historian.history.sampling.ScanSampler;
import dev.wetwell.historian.history.table.HistoryWriter;
import dev.wetwell.historian.state.SignificantChange;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a running station's journal, trends and totals. Whatever the disk does, no scan waits. */
public final class Historian implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Historian.class);

  /** A storm of events shares its commits, unless somebody waits for one. */
  private static final long BETWEEN_COMMITS_MS = 400;

  /**
   * @param writeMs a write that takes longer counts as failed; a reader and a stop wait no longer
   */
  record Timeouts(long writeMs, long retryMs, int queueBytes) {
    static final Timeouts USUAL = new Timeouts(5000, 2000, HistoryQueue.MAX_BYTES);
  }

  private final Timeouts timeout;
  private final EventFeed events;
  private final EventFeed.Hold hold;
  private final HistoryQueue queue;
  private final ScanSampler sampler;
  private final HistoryStore store;
  private final History history;
  private final StoreHealth health;
  private final Worker worker = new Worker("historian", this::run);

  /** Has a permit while a write is due. Waking the worker only cuts short the pause between two. */
  private final Semaphore due = new Semaphore(0);

  private final CompletableFuture<Void> firstTry = new CompletableFuture<>();
  private final AtomicReference<CompletableFuture<Void>> nextWrite =
      new AtomicReference<>(new CompletableFuture<>());

  private final StoreLock lock;
  private final Path file;
  private volatile StartupCheck check;

  /** The latest significant change, until the history's copy of the state has it. */
  private final AtomicReference<@Nullable Snapshot> changed = new AtomicReference<>();

  private final Queue<String> unreported = new ConcurrentLinkedQueue<>();

  private volatile boolean stuck;
  private boolean faulted;
  private boolean scanned;
  private @Nullable Deadline deadline;

  private Historian(
      DataFolder folder,
      StationView view,
      EventFeed events,
      HistorySettings settings,
      SystemFaults systemFaults,
      DiskSpace disk,
      Timeouts timeout) {
    this.timeout = timeout;
    this.events = events;
    hold = events.hold();
    queue = new HistoryQueue(timeout.queueBytes());
    sampler = new ScanSampler(view, queue);
    health = new StoreHealth(systemFaults, "The history");
    long id = ThreadLocalRandom.current().nextLong(1, Long.MAX_VALUE);
    HistoryWriter.Run run =
        new HistoryWriter.Run(id, sampler.points(), view.snapshot().settings().zone());
    store = new HistoryStore(folder, settings, disk, run, new StoreListener());
    lock = new StoreLock(timeout.writeMs());
    file = folder.history();
    check = new StartupCheck(file, this::markDue);
    history = new LiveHistory(store, lock, sampler, firstTry, this::written, timeout.writeMs());
  }

  /** Returns at once; the file is opened on the historian's own thread. */
  public static Historian start(
      DataFolder folder,
      StationView view,
      EventFeed events,
      HistorySettings settings,
      SystemFaults systemFaults) {
    return start(
        folder, view, events, settings, systemFaults, DiskSpace.of(folder.root()), Timeouts.USUAL);
  }

  static Historian start(
      DataFolder folder,
      StationView view,
      EventFeed events,
      HistorySettings settings,
      SystemFaults systemFaults,
      DiskSpace disk,
      Timeouts timeout) {
    Historian historian =
        new Historian(folder, view, events, settings, systemFaults, disk, timeout);
    historian.worker.start();
    return historian;
  }

  /** For the scan's thread. It neither blocks nor throws. */
  public void accept(Scan scan) {
    try {
      if (!scanned || SignificantChange.changedIn(scan)) {
        changed.set(scan.after());
      }
      scanned = true;
      List<EventFeed.Entry> news = events.from(sampler.nextEvent());
      if (sampler.accept(news.subList(0, Math.max(0, news.size() - scan.events().size())), scan)) {
        markDue();
      }
    } catch (RuntimeException e) {
      if (!faulted) {
        faulted = true;
        LOG.error("A scan could not be recorded", e);
      }
    }
  }

  /** Whether it has tried the disk, so that an alarm that it has not raised is not due. */
  public boolean hasTried() {
    return firstTry.isDone();
  }

  /** Whether the latest write failed, or hangs. */
  public boolean isFailing() {
    return stuck || health.isFailing();
  }

  public History history() {
    return history;
  }

  /**
   * Hurries the write. Completes, always normally, when all that was accepted so far is committed
   * or that has failed.
   */
  public CompletableFuture<Void> written() {
    CompletableFuture<Void> write = Objects.requireNonNull(nextWrite.get()).copy();
    worker.wake();
    markDue();
    return stuck ? CompletableFuture.completedFuture(null) : write;
  }

  /** Writes what is waiting, if the disk takes it within five seconds. */
  @Override
  public void close() {
    sampler.stop();
    worker.stop();
    markDue();
    worker.join(timeout.writeMs());
  }

  private void run(Worker self) throws InterruptedException {
    try {
      for (boolean last = false; !last; ) {
        self.pause(0); // Takes the wake-up that this write answers.
        last = self.isStopping();
        due.drainPermits();
        boolean works = write();
        firstTry.complete(null);
        boolean untidy = works && !self.isStopping() && tidy();
        if (self.pause(works ? BETWEEN_COMMITS_MS : timeout.retryMs()) && works && !untidy) {
          due.acquire();
        }
      }
    } finally {
      giveUpWaiting();
      lock.lockToWrite();
      try {
        check.stop();
        store.close();
      } finally {
        lock.unlockAfterWriting();
      }
    }
  }

  private boolean write() {
    CompletableFuture<Void> done =
        Objects.requireNonNull(nextWrite.getAndSet(new CompletableFuture<>()));
    boolean works =
        attempt(
            done,
            () -> {
              DamagedFile damage = check.damage().orElse(null);
              if (damage != null) {
                store.setAside(damage);
              }
              try {
                commit();
              } catch (DamagedFile setAside) {
                commit();
              }
              check.start();
              if (!stuck) {
                health.works();
              }
            });
    done.complete(null);
    return works;
  }

  private void commit() throws IOException {
    store.salvageIfDue();
    while (!unreported.isEmpty() && sampler.addNote(unreported.element())) {
      unreported.remove();
    }
    long nextEvent = sampler.nextEvent();
    List<PendingRecord> records = sampler.pending();
    // Taken after the records, so that it is at least as new as they are.
    Snapshot state = changed.get();
    store.write(records, state);
    changed.compareAndSet(state, null);
    hold.releaseBefore(nextEvent);
    queue.committed(records.stream().mapToLong(PendingRecord::serial).max().orElse(0));
  }

  /** Takes one step, and more while no write is due. Returns whether there is more. */
  private boolean tidy() {
    AtomicBoolean more = new AtomicBoolean();
    boolean works;
    do {
      works = attempt(new CompletableFuture<>(), () -> more.set(store.tidy()));
    } while (works && more.get() && due.availablePermits() == 0 && !worker.isStopping());
    return works && more.get();
  }

  private interface DiskWork {
    void run() throws IOException;
  }

  private boolean attempt(CompletableFuture<Void> waiters, DiskWork work) {
    // Loading SQLite and recovering its log may take a small board a while.
    long limitMs = firstTry.isDone() ? timeout.writeMs() : 6 * timeout.writeMs();
    // A slow query is no fault of the disk. It is given one limit to end, and another to give up.
    Deadline watch =
        new Deadline(
            limitMs,
            2 * timeout.writeMs(),
            () -> {
              health.failed("a write has taken more than " + Durations.show(limitMs));
              giveUpWaiting();
              waiters.complete(null);
            });
    lock.lockToWrite();
    watch.renew();
    deadline = watch;
    try {
      work.run();
      return true;
    } catch (DamagedFile setAside) {
      return false;
    } catch (IOException | RuntimeException | LinkageError e) {
      if (!(e instanceof IOException) && !health.isFailing()) {
        LOG.error("The history failed", e);
      }
      health.failed(e instanceof IOException io ? StoreHealth.cause(io) : e.toString());
      return false;
    } finally {
      deadline = null;
      lock.unlockAfterWriting();
      watch.close();
      if (stuck) {
        // The alarm clears only after a write that is in time, so one is asked for.
        stuck = false;
        markDue();
      }
    }
  }

  private void giveUpWaiting() {
    stuck = true;
    Objects.requireNonNull(nextWrite.getAndSet(new CompletableFuture<>())).complete(null);
  }

  private final class StoreListener implements HistoryStore.Listener {
    @Override
    public void damaged(String what) {
      check.stop();
      health.damaged(what);
      markDue();
    }

    @Override
    public void replaced(String what) {
      damaged(what);
      beginAfresh(what);
    }

    @Override
    public void exchanged(String what) {
      LOG.info("{}", what);
      check.stop();
      check = new StartupCheck(file, Historian.this::markDue);
      beginAfresh(what);
      markDue();
    }

    private void beginAfresh(String what) {
      if (unreported.isEmpty()) {
        unreported.add(what);
      }
      sampler.beginAfresh();
    }

    @Override
    public void progressed() {
      if (deadline != null) {
        deadline.renew();
      }
    }
  }

  private void markDue() {
    if (due.availablePermits() == 0) {
      due.release();
    }
  }
}
