package dev.wetwell.hmi.opcua.access;

import dev.wetwell.hmi.account.Accounts;
import dev.wetwell.hmi.account.Login;
import java.util.List;
import java.util.Set;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfig;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.identity.AbstractUsernameIdentityValidator;
import org.eclipse.milo.opcua.sdk.server.identity.DefaultAnonymousIdentity;
import org.eclipse.milo.opcua.sdk.server.identity.Identity;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.enumerated.UserTokenType;
import org.eclipse.milo.opcua.stack.core.types.structured.AnonymousIdentityToken;
import org.eclipse.milo.opcua.stack.core.types.structured.SignatureData;
import org.eclipse.milo.opcua.stack.core.types.structured.UserNameIdentityToken;
import org.eclipse.milo.opcua.stack.core.types.structured.UserTokenPolicy;
import org.jspecify.annotations.Nullable;

/** Checks the token of an ActivateSession. It may take as long as a password's hash. */
public final class Logins extends AbstractUsernameIdentityValidator {
  private final Accounts accounts;
  private final boolean anybodyMayRead;

  public Logins(Accounts accounts, boolean anybodyMayRead) {
    this.accounts = accounts;
    this.anybodyMayRead = anybodyMayRead;
  }

  /** A password is always encrypted for the server's key, whatever the channel does. */
  public List<UserTokenPolicy> tokenPolicies(SecurityPolicy channel) {
    SecurityPolicy cipher =
        channel == SecurityPolicy.None ? SecurityPolicy.Basic256Sha256 : channel;
    UserTokenPolicy password =
        new UserTokenPolicy(
            "username-" + cipher.name(), UserTokenType.UserName, null, null, cipher.getUri());
    return anybodyMayRead
        ? List.of(OpcUaServerConfig.USER_TOKEN_POLICY_ANONYMOUS, password)
        : List.of(password);
  }

  @Override
  public Set<UserTokenType> getSupportedTokenTypes() {
    return anybodyMayRead
        ? Set.of(UserTokenType.Anonymous, UserTokenType.UserName)
        : Set.of(UserTokenType.UserName);
  }

  @Override
  protected Identity.AnonymousIdentity validateAnonymousToken(
      Session session,
      AnonymousIdentityToken token,
      UserTokenPolicy policy,
      SignatureData signature)
      throws UaException {
    if (!anybodyMayRead) {
      throw new UaException(StatusCodes.Bad_IdentityTokenRejected);
    }
    return new DefaultAnonymousIdentity();
  }

  @Override
  protected Identity.UsernameIdentity validateUsernameToken(
      Session session, UserNameIdentityToken token, UserTokenPolicy policy, SignatureData signature)
      throws UaException {
    String cipher = token.getEncryptionAlgorithm();
    // Milo would take it in the clear on a channel without security.
    if ((cipher == null || cipher.isEmpty())
        && session.getSecurityConfiguration().getSecurityPolicy() == SecurityPolicy.None) {
      throw new UaException(StatusCodes.Bad_IdentityTokenInvalid, "the password is not encrypted");
    }
    // Each block costs an RSA decryption.
    if (token.getPassword().length() > ServerLimits.ENCRYPTED_PASSWORD_BYTES) {
      throw new UaException(StatusCodes.Bad_IdentityTokenInvalid, "the password is too long");
    }
    try {
      return super.validateUsernameToken(session, token, policy, signature);
    } catch (UaException e) {
      // One answer for a wrong password and a wrong padding, so that a client cannot tell them
      // apart.
      throw new UaException(StatusCodes.Bad_UserAccessDenied);
    }
  }

  @Override
  protected Identity.@Nullable UsernameIdentity authenticateUsernamePassword(
      Session session, String name, String password) {
    Login login = accounts.logIn(name, password, Callers.PROTOCOL, Callers.address(session));
    return login instanceof Login.Granted granted ? new SessionUser(granted.account()) : null;
  }
}
