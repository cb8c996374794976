package dev.wetwell.hmi.account;

import java.util.Locale;

/** What an account may do. Each role may do all that those before it may. */
public enum Role {
  VIEWER,
  OPERATOR,
  ENGINEER;

  public boolean covers(Role needed) {
    return compareTo(needed) >= 0;
  }

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
