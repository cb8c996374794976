package dev.wetwell.hmi.account;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.event.Note;
import dev.wetwell.foundation.text.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.bouncycastle.crypto.generators.OpenBSDBCrypt;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AccountsTest {
  private static final String RIGHT = "wet well at night";
  private static final String HERE = "127.0.0.1";

  @TempDir Path folder;
  private final AtomicLong nowMs = new AtomicLong();
  private final List<Note> journal = new ArrayList<>();
  private final Semaphore queue = new Semaphore(1);
  private AccountFile file;
  private Accounts accounts;

  @BeforeEach
  void open() throws IOException {
    // The cheapest cost, since these tests guess a lot.
    String hash = OpenBSDBCrypt.generate(RIGHT.toCharArray(), new byte[16], 4);
    Files.writeString(
        folder.resolve("accounts.json"),
        """
        {"version": 1, "accounts": [
          {"name": "operator", "role": "OPERATOR", "passwordHash": "HASH"},
          {"name": "scada", "role": "VIEWER", "passwordHash": "HASH"}]}
        """
            .replace("HASH", hash));
    file = new AccountFile(folder);
    accounts = new Accounts(new AccountList(file, journal::add), journal::add, nowMs::get, queue);
  }

  @Test
  void aMistypedPasswordCostsNothing() {
    assertEquals(new Login.Wrong(), logIn("operator", "wet well at nigth"));
    assertEquals(Role.OPERATOR, granted("Operator", RIGHT).role());
    assertEquals(new Login.Wrong(), logIn("operator", RIGHT + "\0"));
    assertEquals(new Login.Wrong(), logIn("operator", ""));
  }

  @Test
  void guessingIsSlowedButNobodyIsLockedOutForGood() {
    granted("operator", RIGHT);
    int tried = 0;
    for (; nowMs.get() < 3_600_000; nowMs.addAndGet(700)) {
      tried += logIn("operator", "guess " + nowMs) instanceof Login.Wrong ? 1 : 0;
    }
    assertTrue(tried > 100 && tried < 135, tried + " guesses in an hour");
    // Even a password that is known to be right, or guessing could go on at full speed.
    assertInstanceOf(Login.Throttled.class, logIn("operator", RIGHT));
    assertInstanceOf(Login.Granted.class, accounts.logIn("operator", RIGHT, "a test", "127.0.0.2"));
    nowMs.addAndGet(LoginThrottle.LONGEST_WAIT_MS);
    granted("operator", RIGHT);
  }

  @Test
  void guessesCountEvenWhenTheyFindTheQueueFull() {
    granted("operator", RIGHT);
    queue.drainPermits();
    granted("operator", RIGHT);
    IntStream.range(0, 5).forEach(guess -> logIn("operator", "guess " + guess));
    assertInstanceOf(Login.Throttled.class, logIn("operator", RIGHT));
  }

  @Test
  void guessesAtOneAccountDoNotShutOutAnother() {
    IntStream.range(0, 100).forEach(guess -> logIn("operator", "guess " + guess));
    granted("scada", RIGHT);
  }

  @Test
  void anUnknownNameIsAnsweredLikeAWrongPasswordAndIsNotRecorded() {
    assertEquals(new Login.Wrong(), logIn(RIGHT, "operator"));
    assertEquals(
        List.of(new Event.Audit("an unknown name", "a test " + HERE, false)),
        journal.stream().map(Note::audit).toList());
    assertFalse(journal.toString().contains(RIGHT));
  }

  @Test
  void removalAndANewPasswordEndTheirSessions() throws Exception {
    Account operator = granted("operator", RIGHT);
    Account scada = granted("scada", RIGHT);
    file.remove("scada");
    assertTrue(accounts.isCurrent(operator));
    assertFalse(accounts.isCurrent(scada));

    file.setPassword("operator", "Süd pump house");
    assertFalse(accounts.isCurrent(operator));
    assertEquals(new Login.Wrong(), logIn("operator", RIGHT));
    granted("operator", "Su\u0308d pump house");
    granted("operator", "Süd pump house");
    assertTrue(journal.toString().contains("the account scada (viewer) was removed"));
    assertEquals(
        "rw-------",
        PosixFilePermissions.toString(
            Files.getPosixFilePermissions(folder.resolve("accounts.json"))));
  }

  @Test
  void aDamagedOrNewerFileLetsNobodyInAndIsNotWrittenOver() throws IOException {
    Account operator = granted("operator", RIGHT);
    Path path = folder.resolve("accounts.json");
    String good = Files.readString(path);
    for (String bad :
        List.of(
            "",
            good.substring(0, 60),
            good.replace("OPERATOR", "ROOT"),
            good.replace("\"version\": 1", "\"version\": 2"))) {
      Files.writeString(path, bad);
      assertFalse(accounts.isCurrent(operator), bad);
      assertThrows(BadInput.class, () -> file.remove("scada"));
      assertEquals(bad, Files.readString(path));
    }
  }

  private Login logIn(String name, String password) {
    return accounts.logIn(name, password, "a test", HERE);
  }

  private Account granted(String name, String password) {
    return assertInstanceOf(Login.Granted.class, logIn(name, password)).account();
  }
}
