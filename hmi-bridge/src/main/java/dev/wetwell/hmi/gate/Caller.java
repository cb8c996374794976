package dev.wetwell.hmi.gate;

import dev.wetwell.hmi.account.Account;
import dev.wetwell.hmi.account.Role;
import org.jspecify.annotations.Nullable;

/**
 * Whoever gives a command.
 *
 * @param from the protocol and the client's address, such as "OPC UA 10.0.0.7"
 * @param role null for one who has not logged in, who may never do more than read
 * @param verified false where the name is only what the client says
 */
public record Caller(String who, String from, @Nullable Role role, boolean verified) {
  public Caller(String who, String from, @Nullable Role role) {
    this(who, from, role, true);
  }

  public static Caller of(Account account, String from) {
    return new Caller(account.name(), from, account.role());
  }

  public static Caller anonymous(String from) {
    return new Caller("anonymous", from, null);
  }

  public boolean may(Role needed) {
    return role != null && role.covers(needed);
  }

  /** What to tell one who lacks this role. */
  public String whyNot(Role needed) {
    if (role == null) {
      return needed == Role.VIEWER
          ? "log in for this"
          : "log in as an " + needed.key() + " for this";
    }
    return "this needs the role %s, and %s has %s".formatted(needed.key(), who, role.key());
  }
}
