package dev.wetwell.hmi.opcua.access;

import dev.wetwell.hmi.account.Account;
import java.util.Optional;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.identity.DefaultUsernameIdentity;
import org.eclipse.milo.opcua.sdk.server.identity.Identity;

/** The account that a session has logged in with. */
final class SessionUser extends DefaultUsernameIdentity {
  private final Account account;

  SessionUser(Account account) {
    super(account.name());
    this.account = account;
  }

  static Optional<Account> of(Session session) {
    return session.getIdentity() instanceof SessionUser user
        ? Optional.of(user.account)
        : Optional.empty();
  }

  /** A new account of the same name does not inherit sessions or subscriptions. */
  @Override
  public boolean equalTo(Identity other) {
    return other instanceof SessionUser user && user.account.equals(account);
  }
}
