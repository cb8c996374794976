package dev.wetwell.hmi.account;

/** One person's or one system's account. After a new password or role it is no longer equal. */
public record Account(String name, Role role, String passwordHash) {

  @Override
  public String toString() {
    return name + " (" + role.key() + ")";
  }
}
