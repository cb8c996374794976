package dev.wetwell.hmi.account;

import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.event.Note;
import dev.wetwell.controller.scan.SystemFaults;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.Words;
import dev.wetwell.foundation.thread.Worker;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Logs people in, for every protocol alike. It follows the file as that changes. Any thread may
 * ask.
 */
public final class Accounts {

  private static final int FREE_FAILURES_PER_NAME = 4;
  private static final int FREE_FAILURES_PER_ADDRESS = 20;
  private static final int MAX_WAITING = 8;
  private static final int MAX_LENGTH = 256;
  private static final long BUSY_MS = 1000;
  private static final long CHECK_EVERY_MS = 1000;

  private final AccountList accountList;
  private final Consumer<Note> journal;
  private final LongSupplier clockMs;
  private final LoginThrottle byName = new LoginThrottle(FREE_FAILURES_PER_NAME);
  private final LoginThrottle byAddress = new LoginThrottle(FREE_FAILURES_PER_ADDRESS);
  private final PasswordCache cache = new PasswordCache();

  /** One hash at a time, so that guessing never takes more than one core. */
  private final Lock hashing = new ReentrantLock(true);

  private final Semaphore queue;

  Accounts(AccountList accountList, Consumer<Note> journal, LongSupplier clockMs, Semaphore queue) {
    this.queue = queue;
    this.accountList = accountList;
    this.journal = journal;
    this.clockMs = clockMs;
  }

  /** Without a data folder there is no account. */
  public static Accounts of(@Nullable Path dataDir, Consumer<Note> journal) {
    return new Accounts(
        new AccountList(dataDir == null ? null : new AccountFile(dataDir), journal),
        journal,
        Worker::nowMs,
        new Semaphore(MAX_WAITING));
  }

  /**
   * Takes a fraction of a second, and no time for a password that has been right before.
   *
   * @param protocol for the journal, such as "OPC UA"
   * @param address the client's, without its port
   */
  public Login logIn(String name, String password, String protocol, String address) {
    if (name.length() > MAX_LENGTH || password.length() > MAX_LENGTH) {
      return new Login.Wrong();
    }
    List<Account> accounts = accountList.now().orElse(null);
    if (accounts == null) {
      return new Login.Unavailable();
    }
    Attempt attempt =
        new Attempt(
            AccountFile.find(name, accounts).orElse(null),
            Words.lower(name) + " " + address,
            protocol,
            address);
    Login quick = withoutHashing(attempt, password);
    if (quick != null && !(quick instanceof Login.Wrong)) {
      return quick;
    }
    if (!queue.tryAcquire()) {
      return new Login.Throttled(BUSY_MS);
    }
    hashing.lock();
    try {
      // A login ahead in the queue may have cached this password, or begun a throttle.
      Login settled = quick != null ? quick : withoutHashing(attempt, password);
      if (settled instanceof Login.Wrong) {
        // Hash anyway, or a quick answer would reveal that the name exists.
        matches(attempt, password);
      }
      return settled != null ? settled : byHashing(attempt, password);
    } finally {
      hashing.unlock();
      queue.release();
    }
  }

  /**
   * False once the account has been removed, or given a new password or role. Its sessions must
   * then end.
   */
  public boolean isCurrent(Account account) {
    return all().contains(account);
  }

  /** None while the file cannot be read. */
  public List<Account> all() {
    return accountList.now().orElse(List.of());
  }

  public boolean isEmpty() {
    return all().isEmpty();
  }

  /** Starts a thread that keeps the alarm for the accounts' file up to date. */
  public Worker watch(SystemFaults faults) {
    Worker worker = Worker.every("accounts", CHECK_EVERY_MS, () -> accountList.check(faults));
    worker.start().wake();
    return worker;
  }

  /** A new password's hash, made in turn with the logins'. */
  String hash(String password) throws BadInput, IOException {
    if (!queue.tryAcquire()) {
      throw new IOException("too many passwords are being checked; try again");
    }
    hashing.lock();
    try {
      return Passwords.hash(password);
    } finally {
      hashing.unlock();
      queue.release();
    }
  }

  void change(String name, AccountFile.Edit edit) throws BadInput, IOException {
    accountList.change(name, edit);
  }

  private record Attempt(@Nullable Account account, String key, String protocol, String address) {}

  private synchronized @Nullable Login withoutHashing(Attempt attempt, String password) {
    long nowMs = clockMs.getAsLong();
    Account account = attempt.account();
    // Guesses at other names must not shut out an account that is known at the same address.
    boolean known = account != null && cache.wasAt(account, attempt.address());
    long waitMs =
        Math.max(
            byName.waitMs(attempt.key(), nowMs),
            known ? 0 : byAddress.waitMs(attempt.address(), nowMs));
    if (waitMs > 0) {
      return new Login.Throttled(waitMs);
    }
    if (account == null || !cache.knows(account)) {
      return null;
    }
    // The cache checks the password, so a failure counts now, even if it finds no room in the
    // queue.
    return cache.has(account, password) ? granted(attempt, account, password) : wrong(attempt);
  }

  private Login byHashing(Attempt attempt, String password) {
    Account account = attempt.account();
    boolean right = matches(attempt, password);
    return account != null && right ? granted(attempt, account, password) : wrong(attempt);
  }

  private static boolean matches(Attempt attempt, String password) {
    Account account = attempt.account();
    return Passwords.matches(
        account == null ? Passwords.DUMMY_HASH : account.passwordHash(), password);
  }

  private synchronized Login granted(Attempt attempt, Account account, String password) {
    byName.succeeded(attempt.key());
    if (!cache.wasAt(account, attempt.address())) {
      audit(attempt, account.name(), true, "logged in");
    }
    cache.add(account, password, attempt.address());
    return new Login.Granted(account);
  }

  private synchronized Login wrong(Attempt attempt) {
    long nowMs = clockMs.getAsLong();
    byName.failed(attempt.key(), nowMs);
    byAddress.failed(attempt.address(), nowMs);
    // What was typed for an unknown name may well be a password.
    String who = attempt.account() == null ? "an unknown name" : attempt.account().name();

    audit(attempt, who, false, "refused: wrong name or password");
    return new Login.Wrong();
  }

  private void audit(Attempt attempt, String who, boolean granted, String text) {
    journal.accept(
        new Note(
            "station",
            Event.Kind.LOGIN,
            who + ": " + text,
            new Event.Audit(who, attempt.protocol() + " " + attempt.address(), granted)));
  }
}
