package dev.wetwell.hmi.account;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import dev.wetwell.foundation.file.DurableFile;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.TextFile;
import dev.wetwell.foundation.text.Words;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The accounts of one data folder. It can be changed while a controller runs. */
public final class AccountFile {
  private static final int VERSION = 1;
  private static final int MAX_ACCOUNTS = 200;
  private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}._@-]{0,63}");
  private static final Gson GSON =
      new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();

  private record Stored(int version, List<Account> accounts) {}

  private interface Edit {
    void of(List<Account> accounts) throws BadInput;
  }

  private final Path file;

  public AccountFile(Path dataDir) {
    file = dataDir.resolve("accounts.json");
  }

  /** Empty where there is no file. */
  public List<Account> read() throws BadInput {
    if (Files.notExists(file)) {
      return List.of();
    }
    String text = TextFile.read(file, 1);
    try {
      JsonObject json = GSON.fromJson(TextFile.tidy(text), JsonObject.class);
      int version = json.get("version").getAsInt();
      if (version > VERSION) {
        throw new BadInput(
            "%s is of version %s, and this Wetwell reads up to version %s; upgrade Wetwell"
                .formatted(file, version, VERSION));
      }
      List<Account> accounts = List.copyOf(GSON.fromJson(json, Stored.class).accounts());
      if (accounts.stream().allMatch(AccountFile::isWhole)) {
        return accounts;
      }
    } catch (RuntimeException e) {
      // Told below, like any other damage.
    }
    throw new BadInput(file + " is damaged; move it away, and add the accounts again");
  }

  /** Fails where {@link #add} would for its name, so that nobody types a password in vain. */
  public void checkFree(String name) throws BadInput {
    checkFree(name, read());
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

  /** Differs whenever the file does. */
  Object stamp() {
    try {
      BasicFileAttributes seen = Files.readAttributes(file, BasicFileAttributes.class);
      return Arrays.asList(seen.fileKey(), seen.lastModifiedTime(), seen.size());
    } catch (IOException e) {
      return e.getClass();
    }
  }

  /** A phone's keyboard capitalises a name by itself. */
  static Optional<Account> find(String name, List<Account> accounts) {
    return accounts.stream().filter(account -> account.name().equalsIgnoreCase(name)).findFirst();
  }

  private static boolean isWhole(Account account) {
    return NAME.matcher(account.name()).matches()
        && account.role().covers(Role.VIEWER)
        && Passwords.isHash(account.passwordHash());
  }

  private static void checkFree(String name, List<Account> accounts) throws BadInput {
    if (!NAME.matcher(name).matches() || name.equalsIgnoreCase("anonymous")) {
      throw new BadInput(
          Words.quoted(name)
              + " cannot be an account's name; use up to 64 letters, digits and . _ @ -, and not \"anonymous\"");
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

  private void edit(Edit edit) throws BadInput, IOException {
    DurableFile.makeFolder(file.toAbsolutePath().resolveSibling(""));
    Path turn = file.resolveSibling("accounts.lock");
    try (FileChannel channel =
            FileChannel.open(turn, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        FileLock unused = channel.lock()) {
      DurableFile.makePrivate(turn);
      List<Account> accounts = new ArrayList<>(read());
      edit.of(accounts);
      DurableFile.replace(
          file,
          (GSON.toJson(new Stored(VERSION, accounts)) + "\n").getBytes(StandardCharsets.UTF_8));
    } catch (AccessDeniedException e) {
      throw new BadInput(
          e.getFile() + ": permission denied; do this as the user who runs the station");
    }
  }
}
