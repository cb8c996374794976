package dev.wetwell.deploy.admin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.deploy.testing.Cli;
import dev.wetwell.hmi.account.Accounts;
import dev.wetwell.hmi.account.Login;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UserTest {
  @TempDir Path home;

  @Test
  void anAccountIsAddedListedGivenANewPasswordAndRemoved() throws Exception {
    assertEquals(
        0,
        user(
                "wet well at night\r\n",
                "add",
                "night-shift",
                "--role",
                "operator",
                "--password-stdin")
            .status());
    assertEquals("night-shift  operator", user("", "list").out().strip());
    assertFalse(Files.readString(home.resolve("data/accounts.json")).contains("wet well"));
    Accounts accounts = Accounts.of(home.resolve("data"), note -> {});
    assertInstanceOf(
        Login.Granted.class,
        accounts.logIn("night-shift", "wet well at night", "a test", "127.0.0.1"));

    assertTrue(
        user("other\n", "add", "Night-Shift", "--role", "viewer", "--password-stdin")
            .err()
            .contains("already"));
    assertTrue(
        user("short", "password", "night-shift", "--password-stdin")
            .err()
            .contains("easy to guess"));
    assertInstanceOf(
        Login.Granted.class, accounts.logIn("night-shift", "short", "a test", "127.0.0.1"));

    assertTrue(user("", "remove", "nightshift").err().contains("the nearest is night-shift"));
    assertEquals(0, user("", "remove", "night-shift").status());
    assertTrue(accounts.isEmpty());
  }

  @Test
  void aBadNameRoleOrPasswordMakesNothing() {
    assertEquals(2, user("\n", "add", "scada", "--role", "viewer", "--password-stdin").status());
    assertEquals(
        2, user("x".repeat(73), "add", "scada", "--role", "viewer", "--password-stdin").status());
    assertEquals(
        2,
        user("a fine password", "add", "sca:da", "--role", "viewer", "--password-stdin").status());
    assertEquals(
        2, user("a fine password", "add", "scada", "--role", "admin", "--password-stdin").status());
    assertFalse(Files.exists(home.resolve("data")));
  }

  private Cli user(String input, String... args) {
    InputStream real = System.in;
    System.setIn(new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)));
    try {
      return Cli.run(
          Stream.of(
                  Stream.of("user"),
                  Stream.of(args),
                  Stream.of("--data-dir", home.resolve("data").toString()))
              .flatMap(words -> words)
              .toArray(String[]::new));
    } finally {
      System.setIn(real);
    }
  }
}
