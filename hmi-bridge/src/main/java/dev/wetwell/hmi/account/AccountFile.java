package dev.wetwell.hmi.account;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import dev.wetwell.foundation.file.DamagedFile;
import dev.wetwell.foundation.file.DurableFile;
import dev.wetwell.foundation.file.JsonFormat;
import dev.wetwell.foundation.file.NewerFormat;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.TextFile;
import dev.wetwell.foundation.text.Words;
import dev.wetwell.foundation.thread.Worker;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.regex.Pattern;

/** The accounts of one data folder. It can be changed while a controller runs. */
public final class AccountFile implements AccountList.Source {
  private static final int MAX_ACCOUNTS = 200;
  private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}._@-]{0,63}");
  private static final Gson GSON =
      new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();
  private static final JsonFormat<Stored> FORMAT = new JsonFormat<>(1, 1, GSON, Stored.class);

  /** The shortest spelling, for a file that must not grow. */
  private static final JsonFormat<Stored> COMPACT =
      new JsonFormat<>(1, 1, new GsonBuilder().disableHtmlEscaping().create(), Stored.class);

  private static final long LOCK_WITHIN_MS = 10_000;
  private static final long LOCK_RETRY_MS = 20;

  /** A file's lock is the whole process's, so its threads take turns here first. */
  private static final Lock IN_THIS_PROCESS = new ReentrantLock(true);

  static final String NAME_RULE = "use up to 64 letters, digits and . _ @ -, and not \"anonymous\"";

  private record Stored(List<Account> accounts) {
    Stored {
      if (!accounts.stream().allMatch(AccountFile::isValid)) {
        throw new IllegalArgumentException("an account is not valid");
      }
    }
  }

  /** A change of the list, which is made under the lock. */
  interface Edit {
    void of(List<Account> accounts) throws BadInput, AccountConflict;
  }

  private final Path file;

  /** Made by the first change, so it shows that there has been a file. */
  private final Path lockFile;

  public AccountFile(Path dataDir) {
    file = dataDir.resolve("accounts.json");
    lockFile = dataDir.resolve("accounts.lock");
  }

  /** Empty where no account was ever made. */
  public List<Account> read() throws BadInput {
    try {
      return load(false);
    } catch (IOException e) {
      throw new BadInput(String.valueOf(e.getMessage()));
    }
  }

  @Override
  public List<Account> load(boolean wereSome) throws BadInput, IOException {
    Optional<List<Account>> stored = stored();
    if (stored.isEmpty() && (wereSome || Files.exists(lockFile))) {
      Path folder = file.toAbsolutePath().resolveSibling("");
      if (!Files.isDirectory(folder)) {
        throw new IOException(folder + " is gone");
      }
      throw new BadInput(file + " is gone; put it back, or add the accounts again");
    }
    return stored.orElse(List.of());
  }

  /** Fails where {@link #add} would for its name, so that nobody types a password in vain. */
  public void checkFree(String name) throws BadInput, IOException {
    checkFree(name, stored().orElse(List.of()));
  }

  public Account get(String name) throws BadInput {
    return get(name, read());
  }

  public void add(String name, Role role, String password) throws BadInput, IOException {
    Account account = new Account(name, role, Passwords.hash(password));
    edit(
        accounts -> {
          checkFree(name, accounts);
          accounts.add(account);
        });
  }

  public void remove(String name) throws BadInput, IOException {
    edit(accounts -> accounts.remove(get(name, accounts)));
  }

  public void setPassword(String name, String password) throws BadInput, IOException {
    String hash = Passwords.hash(password);
    edit(
        accounts -> {
          Account was = get(name, accounts);
          accounts.set(accounts.indexOf(was), new Account(was.name(), was.role(), hash));
        });
  }

  @Override
  public Object stamp() {
    return DurableFile.stamp(file);
  }

  /** A phone's keyboard capitalises a name by itself. */
  static Optional<Account> find(String name, List<Account> accounts) {
    return accounts.stream().filter(account -> account.name().equalsIgnoreCase(name)).findFirst();
  }

  private static boolean isValid(Account account) {
    return NAME.matcher(account.name()).matches()
        && account.role().covers(Role.VIEWER)
        && Passwords.isHash(account.passwordHash());
  }

  static boolean isName(String name) {
    return NAME.matcher(name).matches() && !name.equalsIgnoreCase("anonymous");
  }

  static void checkFree(String name, List<Account> accounts) throws BadInput {
    if (!isName(name)) {
      throw new BadInput(Words.quoted(name) + " cannot be an account's name; " + NAME_RULE);
    }
    if (find(name, accounts).isPresent()) {
      throw new BadInput(
          "There is already an account " + name + "; give it a new password, or remove it first");
    }
    if (accounts.size() >= MAX_ACCOUNTS) {
      throw new BadInput(
          "There are " + MAX_ACCOUNTS + " accounts, which is the limit; remove one first");
    }
  }

  private Account get(String name, List<Account> accounts) throws BadInput {
    return find(name, accounts)
        .orElseThrow(
            () ->
                new BadInput(
                    "There is no account "
                        + Words.quoted(name)
                        + " in "
                        + file
                        + Words.nearest(name, accounts.stream().map(Account::name).toList())
                            .map(near -> "; the nearest is " + near)
                            .orElse("")));
  }

  private Optional<List<Account>> stored() throws BadInput, IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new IOException(file + " is not a plain file");
    }
    try {
      return FORMAT.read(file).map(stored -> List.copyOf(stored.accounts()));
    } catch (DamagedFile e) {
      throw new BadInput(
          file
              + (file.toFile().length() == 0 ? " is empty" : " is damaged")
              + "; move it away, and add the accounts again");
    } catch (NewerFormat e) {
      throw new BadInput(String.valueOf(e.getMessage()));
    } catch (IOException e) {
      throw new IOException(TextFile.unreadable(file, e).getMessage(), e);
    }
  }

  /** A full disk has no room for a new file, but must not keep anybody from being shut out. */
  private void write(Stored accounts) throws IOException {
    try {
      FORMAT.write(file, accounts);
    } catch (IOException e) {
      try {
        DurableFile.overwrite(file, COMPACT.seal(accounts));
      } catch (IOException too) {
        e.addSuppressed(too);
        throw e;
      }
    }
  }

  void edit(Edit edit) throws BadInput, IOException {
    long untilMs = Worker.nowMs() + LOCK_WITHIN_MS;
    try {
      if (!IN_THIS_PROCESS.tryLock(LOCK_WITHIN_MS, TimeUnit.MILLISECONDS)) {
        throw busy();
      }
      try {
        edit(edit, untilMs);
      } finally {
        IN_THIS_PROCESS.unlock();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("the change of " + file + " was interrupted", e);
    }
  }

  private FileLock lock(FileChannel channel, long untilMs)
      throws IOException, InterruptedException {
    while (true) {
      FileLock lock = channel.tryLock();
      if (lock != null) {
        return lock;
      }
      if (Worker.nowMs() >= untilMs) {
        throw busy();
      }
      Thread.sleep(LOCK_RETRY_MS);
    }
  }

  private IOException busy() {
    return new IOException("another change of " + file + " has not finished; try again");
  }

  private void edit(Edit edit, long untilMs) throws BadInput, IOException, InterruptedException {
    DurableFile.makeFolder(file.toAbsolutePath().resolveSibling(""));
    try (FileChannel channel =
            FileChannel.open(lockFile, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        FileLock unused = lock(channel, untilMs)) {
      DurableFile.makePrivate(lockFile);
      List<Account> accounts = new ArrayList<>(stored().orElse(List.of()));
      edit.of(accounts);
      write(new Stored(accounts));
    } catch (AccessDeniedException e) {
      throw new BadInput(
          e.getFile() + ": permission denied; do this as the user who runs the station");
    }
  }
}
