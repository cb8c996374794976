package dev.wetwell.hmi.account;

/** One person's or one system's account. A new password or role makes it another. */
public record Account(String name, Role role, String passwordHash) {

  @Override
  public String toString() {
    return name + " (" + role.key() + ")";
  }
}
