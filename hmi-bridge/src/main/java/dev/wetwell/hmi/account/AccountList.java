package dev.wetwell.hmi.account;

import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.event.Note;
import dev.wetwell.foundation.text.BadInput;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The accounts as the file has them now. A file that cannot be read lets nobody in. */
final class AccountList {
  private final @Nullable AccountFile file;
  private final Consumer<Note> journal;
  private @Nullable Object stamp;
  private List<Account> accounts = List.of();

  AccountList(@Nullable AccountFile file, Consumer<Note> journal) {
    this.file = file;
    this.journal = journal;
  }

  synchronized List<Account> now() {
    if (file == null) {
      return accounts;
    }
    Object seen = file.stamp();
    if (!seen.equals(stamp)) {
      List<Account> before = accounts;
      try {
        accounts = file.read();
        if (stamp != null) {
          recordChanges(before);
        }
      } catch (BadInput e) {
        accounts = List.of();
        record("nobody can log in: " + e.getMessage());
      }
      stamp = seen;
    }
    return accounts;
  }

  private void recordChanges(List<Account> before) {
    for (Account account : accounts) {
      if (!before.contains(account)) {
        record(
            "the account "
                + account
                + (AccountFile.find(account.name(), before).isPresent()
                    ? " was changed"
                    : " was added"));
      }
    }
    before.stream()
        .filter(account -> AccountFile.find(account.name(), accounts).isEmpty())
        .forEach(account -> record("the account " + account + " was removed"));
  }

  private void record(String text) {
    journal.accept(new Note("station", Event.Kind.SETTING, text, null));
  }
}
