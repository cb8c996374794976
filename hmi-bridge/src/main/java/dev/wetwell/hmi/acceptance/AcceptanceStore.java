package dev.wetwell.hmi.acceptance;

import dev.wetwell.controller.alarm.SystemFault;
import dev.wetwell.controller.scan.SystemFaults;
import dev.wetwell.foundation.thread.Worker;
import dev.wetwell.hmi.acceptance.AcceptanceRecord.Verdict;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tests, in memory. A thread of its own reads and writes their files, so no scan waits. */
final class AcceptanceStore implements AutoCloseable {
  private static final String SOURCE = "acceptance test";
  private static final long RETRY_MS = 5000;
  private static final long WAIT_MS = 2000;

  private final AcceptanceFolder folder;
  private final SystemFaults faults;
  private final UnaryOperator<AcceptanceRecord> fit;
  private final Worker worker;
  private final NavigableMap<Integer, AcceptanceRecord> tests = new TreeMap<>();

  /** The tests whose file is out of date, or is to go. */
  private final Set<Integer> unsaved = new TreeSet<>();

  private Map<Integer, String> unread = Map.of();
  private boolean loaded;
  private boolean failing;

  /** A test that is found under way is first given to {@code fit}. */
  AcceptanceStore(Path dataDir, SystemFaults faults, UnaryOperator<AcceptanceRecord> fit) {
    folder = new AcceptanceFolder(dataDir);
    this.faults = faults;
    this.fit = fit;
    worker =
        new Worker(
            SOURCE,
            self -> {
              do {
                work();
              } while (self.pause(RETRY_MS));
              work();
            });
  }

  void start() {
    worker.start();
  }

  /** Whether the folder has been read, for which it waits briefly. */
  synchronized boolean awaitLoaded() {
    return await(() -> loaded);
  }

  /** Whether all is on disk, for which it waits briefly. */
  synchronized boolean awaitSaved() {
    return await(unsaved::isEmpty);
  }

  synchronized boolean isFailing() {
    return failing;
  }

  /** The newest first. */
  synchronized List<AcceptanceRecord> all() {
    return List.copyOf(tests.descendingMap().values());
  }

  synchronized List<String> unread() {
    return List.copyOf(unread.values());
  }

  synchronized @Nullable AcceptanceRecord underWay() {
    Map.Entry<Integer, AcceptanceRecord> last = tests.lastEntry();
    return last != null && last.getValue().isUnderWay() ? last.getValue() : null;
  }

  synchronized int nextNumber() {
    return 1
        + Stream.concat(tests.keySet().stream(), unread.keySet().stream()).reduce(0, Math::max);
  }

  /** The oldest test makes room for a new one, but never the latest that passed. */
  synchronized void put(AcceptanceRecord test) {
    tests.put(test.number(), test);
    unsaved.add(test.number());
    while (tests.size() > AcceptanceFolder.MAX_KEPT) {
      int passed =
          tests.values().stream()
              .filter(each -> each.verdict() == Verdict.PASSED)
              .mapToInt(AcceptanceRecord::number)
              .max()
              .orElse(0);
      int oldest = tests.keySet().stream().filter(each -> each != passed).findFirst().orElseThrow();
      tests.remove(oldest);
      unsaved.add(oldest);
    }
    worker.wake();
  }

  @Override
  public void close() {
    worker.stop().join(WAIT_MS);
  }

  private void work() {
    try {
      if (!isLoaded()) {
        take(folder.read());
      }
      for (int number : unsaved()) {
        AcceptanceRecord test = get(number);
        if (test == null) {
          folder.delete(number);
        } else {
          folder.write(test);
        }
        saved(number, test);
      }
      setFailing(false);
      faults.clear(SystemFault.STORAGE_FAILED, SOURCE);
    } catch (IOException e) {
      setFailing(true);
      faults.raise(
          SystemFault.STORAGE_FAILED, SOURCE, "The acceptance tests cannot be read or written.");
    }
  }

  private synchronized void take(AcceptanceFolder.Contents contents) {
    contents.tests().forEach(test -> tests.put(test.number(), test));
    unread = contents.unread();
    AcceptanceRecord found = underWay();
    if (found != null) {
      AcceptanceRecord fitted = fit.apply(found);
      if (!fitted.equals(found)) {
        put(fitted);
      }
    }
    loaded = true;
    notifyAll();
  }

  private synchronized boolean isLoaded() {
    return loaded;
  }

  private synchronized List<Integer> unsaved() {
    return List.copyOf(unsaved);
  }

  private synchronized @Nullable AcceptanceRecord get(int number) {
    return tests.get(number);
  }

  private synchronized void saved(int number, @Nullable AcceptanceRecord written) {
    if (Objects.equals(tests.get(number), written)) {
      unsaved.remove(number);
      notifyAll();
    }
  }

  private synchronized void setFailing(boolean now) {
    failing = now;
  }

  private boolean await(BooleanSupplier done) {
    long untilMs = Worker.nowMs() + WAIT_MS;
    try {
      while (!done.getAsBoolean() && Worker.nowMs() < untilMs) {
        wait(Math.max(1, untilMs - Worker.nowMs()));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return done.getAsBoolean();
  }
}
