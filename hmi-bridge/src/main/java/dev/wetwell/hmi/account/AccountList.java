package dev.wetwell.hmi.account;

import dev.wetwell.controller.alarm.SystemFault;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.event.Note;
import dev.wetwell.controller.scan.SystemFaults;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.thread.Worker;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The accounts as the file has them now. While the disk fails or hangs, those last read stay in
 * force. A file that is damaged or gone lets nobody in, since it may have been meant to shut
 * somebody out.
 */
final class AccountList {
  private static final String SOURCE = "The accounts";

  /** Once a read has taken this long, nobody waits for it. */
  private static final long WAIT_MS = 500;

  /** The first read has no earlier list to fall back on. */
  private static final long FIRST_WAIT_MS = 3000;

  /** So many checks in a row must fail, so that a passing fault is no alarm. */
  private static final int CHECKS_TO_ALARM = 2;

  /** A busy card is slow for a few seconds without being at fault. */
  private static final int SLOW_CHECKS_TO_ALARM = 4;

  /** Where the accounts are kept. */
  interface Source {
    /** Differs whenever the accounts do. */
    Object stamp();

    /**
     * Reads them.
     *
     * @param wereSome whether there have been accounts, so that there must be a file
     * @throws BadInput if the file is damaged or gone
     * @throws IOException if the disk fails
     */
    List<Account> load(boolean wereSome) throws BadInput, IOException;
  }

  /** The accounts are null while nobody can log in. */
  private record Known(@Nullable List<Account> accounts, @Nullable String fault) {}

  private final @Nullable Source source;
  private final Consumer<Note> journal;
  private final Executor reader =
      new ThreadPoolExecutor(
          0, 1, 10, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), Worker.threads("accounts file"));

  /** The names whose accounts are being changed by somebody who tells the journal of it. */
  private final Queue<String> inHand = new ConcurrentLinkedQueue<>();

  private volatile Known known = new Known(null, null);
  private volatile @Nullable Object stamp;
  private @Nullable List<Account> lastGood;
  private @Nullable CompletableFuture<Void> nextRead;
  private @Nullable Long readingSinceMs;

  /** A fault at the start counts at once, so that a restart does not clear its alarm. */
  private int failedChecks = CHECKS_TO_ALARM - 1;

  AccountList(@Nullable Source source, Consumer<Note> journal) {
    this.source = source;
    this.journal = journal;
  }

  /** Empty while nobody can log in. */
  Optional<List<Account>> now() {
    if (source == null) {
      return Optional.of(List.of());
    }
    refresh(source);
    return Optional.ofNullable(known.accounts());
  }

  /** Changes one account, and takes that up at once. The caller tells the journal who did it. */
  void change(String name, AccountFile.Edit edit) throws BadInput, IOException {
    if (!(source instanceof AccountFile file)) {
      throw new IOException("the station runs without a data folder");
    }
    refresh(file);
    inHand.add(name);
    try {
      file.edit(edit);
      refresh(file);
    } finally {
      inHand.remove(name);
    }
  }

  /** Reads the file again, and raises or clears the alarm. For one thread, once a second. */
  void check(SystemFaults faults) {
    if (source == null) {
      return;
    }
    stamp = null;
    boolean answered = refresh(source);
    String fault = answered ? known.fault() : "the disk does not answer";
    if (fault == null) {
      failedChecks = 0;
      faults.clear(SystemFault.STORAGE_FAILED, SOURCE);
    } else if (++failedChecks >= (answered ? CHECKS_TO_ALARM : SLOW_CHECKS_TO_ALARM)) {
      String effect =
          known.accounts() == null ? "Nobody can log in" : "The accounts last read stay in force";
      faults.raise(SystemFault.STORAGE_FAILED, SOURCE, effect + ": " + fault + ".");
    }
  }

  /** Waits for a read that begins after this call, and says whether that ended in time. */
  private boolean refresh(Source from) {
    CompletableFuture<Void> read;
    long waitMs = known.equals(new Known(null, null)) ? FIRST_WAIT_MS : WAIT_MS;
    synchronized (this) {
      if (nextRead == null) {
        CompletableFuture<Void> next = new CompletableFuture<>();
        reader.execute(() -> read(from, next));
        nextRead = next;
      }
      read = nextRead;
      waitMs -= readingSinceMs == null ? 0 : Worker.nowMs() - readingSinceMs;
    }
    try {
      read.get(waitMs, TimeUnit.MILLISECONDS);
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    } catch (TimeoutException | ExecutionException e) {
      return false;
    }
  }

  private void read(Source from, CompletableFuture<Void> done) {
    synchronized (this) {
      nextRead = null;
      readingSinceMs = Worker.nowMs();
    }
    try {
      Object seen = from.stamp();
      if (!seen.equals(stamp) || known.fault() != null) {
        stamp = seen;
        load(from);
      }
    } finally {
      synchronized (this) {
        readingSinceMs = null;
      }
      done.complete(null);
    }
  }

  private void load(Source from) {
    List<Account> before = lastGood;
    try {
      List<Account> accounts = from.load(before != null && !before.isEmpty());
      known = new Known(accounts, null);
      lastGood = accounts;
      if (before != null) {
        recordChanges(before, accounts);
      }
    } catch (BadInput e) {
      Known shut = new Known(null, String.valueOf(e.getMessage()));
      if (!shut.equals(known)) {
        known = shut;
        record("nobody can log in: " + e.getMessage());
      }
    } catch (IOException e) {
      known = new Known(known.accounts(), String.valueOf(e.getMessage()));
    }
  }

  private void recordChanges(List<Account> before, List<Account> accounts) {
    for (Account account : accounts) {
      if (!before.contains(account)) {
        boolean existed = AccountFile.find(account.name(), before).isPresent();
        record(account, existed ? "changed" : "added");
      }
    }
    before.stream()
        .filter(account -> AccountFile.find(account.name(), accounts).isEmpty())
        .forEach(account -> record(account, "removed"));
  }

  private void record(Account account, String how) {
    if (inHand.stream().noneMatch(account.name()::equalsIgnoreCase)) {
      record("the account " + account + " was " + how);
    }
  }

  private void record(String text) {
    journal.accept(new Note("station", Event.Kind.SETTING, text, null));
  }
}
