package dev.wetwell.hmi.account;

import java.io.IOException;

/** A change that could be right at another time, but that the accounts as they stand forbid. */
public final class AccountConflict extends IOException {
  private static final long serialVersionUID = 1;

  AccountConflict(String why) {
    super(why);
  }
}
