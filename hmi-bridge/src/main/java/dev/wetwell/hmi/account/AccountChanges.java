package dev.wetwell.hmi.account;

import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.Words;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Changes accounts for those who are logged in. Unlike the command line it never takes away the
 * last engineer, since nobody could then undo that from the page. No refusal quotes what was typed,
 * which may be a password in the wrong field.
 */
public final class AccountChanges {
  private static final int FREE_OWN_CHANGES = 4;

  private final Accounts accounts;
  private final LongSupplier clockMs;

  /** Or a viewer could fill the journal, and keep a core busy. */
  private final LoginThrottle ownChanges = new LoginThrottle(FREE_OWN_CHANGES);

  /** What an account becomes; null for nothing. */
  private interface Change {
    @Nullable Account of(Account was);
  }

  public AccountChanges(Accounts accounts, LongSupplier clockMs) {
    this.accounts = accounts;
    this.clockMs = clockMs;
  }

  public Account add(String name, Role role, String password) throws BadInput, IOException {
    if (!AccountFile.isName(name)) {
      throw new BadInput("That cannot be an account's name; " + AccountFile.NAME_RULE);
    }
    Account account = new Account(name, role, accounts.hash(password));
    accounts.change(
        name,
        all -> {
          AccountFile.checkFree(name, all);
          all.add(account);
        });
    return account;
  }

  /** Returns the account as it was, as do the next two. */
  public Account remove(String name) throws BadInput, IOException {
    return replace(name, was -> null);
  }

  public Account setRole(String name, Role role) throws BadInput, IOException {
    return replace(name, was -> new Account(was.name(), role, was.passwordHash()));
  }

  public Account setPassword(String name, String password) throws BadInput, IOException {
    String hash = accounts.hash(password);
    return replace(name, was -> new Account(was.name(), was.role(), hash));
  }

  /** How long this account must wait before it changes its own password again. */
  public synchronized long ownWaitMs(String name) {
    return ownChanges.waitMs(Words.lower(name), clockMs.getAsLong());
  }

  /** For an account whose present password was just given. Returns it as it is now. */
  public Account setOwnPassword(Account own, String password) throws BadInput, IOException {
    Account changed = new Account(own.name(), own.role(), accounts.hash(password));
    accounts.change(
        own.name(),
        all -> {
          if (!all.contains(own)) {
            throw new AccountConflict("The account was changed meanwhile; log in again");
          }
          all.set(all.indexOf(own), changed);
        });
    synchronized (this) {
      ownChanges.failed(Words.lower(own.name()), clockMs.getAsLong());
    }
    return changed;
  }

  private Account replace(String name, Change change) throws BadInput, IOException {
    AtomicReference<Account> before = new AtomicReference<>();
    accounts.change(
        name,
        all -> {
          Account was =
              AccountFile.find(name, all)
                  .orElseThrow(() -> new BadInput("There is no account of that name"));
          Account now = change.of(was);
          if (now == null) {
            all.remove(was);
          } else {
            all.set(all.indexOf(was), now);
          }
          if (was.role() == Role.ENGINEER && !hasEngineer(all)) {
            throw new AccountConflict(
                was.name() + " is the only engineer; make another account an engineer first");
          }
          before.set(was);
        });
    return Objects.requireNonNull(before.get());
  }

  private static boolean hasEngineer(List<Account> all) {
    return all.stream().anyMatch(account -> account.role() == Role.ENGINEER);
  }
}
