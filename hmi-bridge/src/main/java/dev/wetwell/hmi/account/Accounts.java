package dev.wetwell.hmi.account;

import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.event.Note;
import dev.wetwell.foundation.text.Words;
import java.nio.file.Path;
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

  private static final int FREE_FOR_A_NAME = 4;
  private static final int FREE_FOR_AN_ADDRESS = 20;
  private static final int MAX_WAITING = 8;
  private static final int LONGEST_TYPED = 256;
  private static final long BUSY_MS = 1000;

  private final AccountList roster;
  private final Consumer<Note> journal;
  private final LongSupplier clockMs;
  private final LoginThrottle byName = new LoginThrottle(FREE_FOR_A_NAME);
  private final LoginThrottle byAddress = new LoginThrottle(FREE_FOR_AN_ADDRESS);
  private final PasswordCache proofs = new PasswordCache();

  /** One hash at a time, so that guessing never takes more than one core. */
  private final Lock hashing = new ReentrantLock(true);

  private final Semaphore queue;

  Accounts(AccountList roster, Consumer<Note> journal, LongSupplier clockMs, Semaphore queue) {
    this.queue = queue;
    this.roster = roster;
    this.journal = journal;
    this.clockMs = clockMs;
  }

  /** Without a data folder there is no account. */
  public static Accounts of(@Nullable Path dataDir, Consumer<Note> journal) {
    return new Accounts(
        new AccountList(dataDir == null ? null : new AccountFile(dataDir), journal),
        journal,
        () -> System.nanoTime() / 1_000_000,
        new Semaphore(MAX_WAITING));
  }

  /**
   * Takes a fraction of a second, and no time for a password that has been right before.
   *
   * @param protocol for the journal, such as "OPC UA"
   * @param address the client's, without its port
   */
  public Login logIn(String name, String password, String protocol, String address) {
    if (name.length() > LONGEST_TYPED || password.length() > LONGEST_TYPED) {
      return new Login.Wrong();
    }
    Attempt attempt =
        new Attempt(
            AccountFile.find(name, roster.now()).orElse(null),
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
      // Those ahead in the queue may have settled it.
      Login settled = quick != null ? quick : withoutHashing(attempt, password);
      if (settled instanceof Login.Wrong) {
        // Or the speed of the answer would tell that the name is in use.
        matches(attempt, password);
      }
      return settled != null ? settled : byHashing(attempt, password);
    } finally {
      hashing.unlock();
      queue.release();
    }
  }

  /**
   * False once the account has been removed, or given a new password. Its sessions must then end.
   */
  public boolean isCurrent(Account account) {
    return roster.now().contains(account);
  }

  public boolean isEmpty() {
    return roster.now().isEmpty();
  }

  private record Attempt(@Nullable Account account, String key, String protocol, String address) {}

  private synchronized @Nullable Login withoutHashing(Attempt attempt, String password) {
    long nowMs = clockMs.getAsLong();
    Account account = attempt.account();
    // Guesses at other names must not shut out an account that is known at the same address.
    boolean known = account != null && proofs.wasAt(account, attempt.address());
    long waitMs =
        Math.max(
            byName.waitMs(attempt.key(), nowMs),
            known ? 0 : byAddress.waitMs(attempt.address(), nowMs));
    if (waitMs > 0) {
      return new Login.Throttled(waitMs);
    }
    if (account == null || !proofs.knows(account)) {
      return null;
    }
    // This has tried the guess, so it counts now, even if it finds no room in the queue.
    return proofs.has(account, password) ? granted(attempt, account, password) : wrong(attempt);
  }

  private Login byHashing(Attempt attempt, String password) {
    Account account = attempt.account();
    boolean right = matches(attempt, password);
    return account != null && right ? granted(attempt, account, password) : wrong(attempt);
  }

  private static boolean matches(Attempt attempt, String password) {
    Account account = attempt.account();
    return Passwords.matches(
        account == null ? Passwords.NOBODYS : account.passwordHash(), password);
  }

  private synchronized Login granted(Attempt attempt, Account account, String password) {
    byName.succeeded(attempt.key());
    if (!proofs.wasAt(account, attempt.address())) {
      tell(attempt, account.name(), true, "logged in");
    }
    proofs.add(account, password, attempt.address());
    return new Login.Granted(account);
  }

  private synchronized Login wrong(Attempt attempt) {
    long nowMs = clockMs.getAsLong();
    byName.failed(attempt.key(), nowMs);
    byAddress.failed(attempt.address(), nowMs);
    // What was typed for an unknown name may well be a password.
    String who = attempt.account() == null ? "an unknown name" : attempt.account().name();

    tell(attempt, who, false, "refused: wrong name or password");
    return new Login.Wrong();
  }

  private void tell(Attempt attempt, String who, boolean granted, String text) {
    journal.accept(
        new Note(
            "station",
            Event.Kind.LOGIN,
            who + ": " + text,
            new Event.Audit(who, attempt.protocol() + " " + attempt.address(), granted)));
  }
}
