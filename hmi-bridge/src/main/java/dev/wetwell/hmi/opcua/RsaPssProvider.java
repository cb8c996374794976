package dev.wetwell.hmi.opcua;

import java.security.Provider;
import java.util.Locale;
import java.util.Set;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.jspecify.annotations.Nullable;

/**
 * Milo knows the algorithms of Aes256_Sha256_RsaPss only by Bouncy Castle's names. That provider
 * takes megabytes, so this one stands in for it until a client asks for the policy.
 */
final class RsaPssProvider extends Provider {
  private static final long serialVersionUID = 1;
  private static final Set<String> SERVICES = Set.of("SIGNATURE.SHA256WITHRSA/PSS", "CIPHER.RSA");

  private static final class OnFirstUse {
    static final Provider BOUNCY_CASTLE = new BouncyCastleProvider();
  }

  RsaPssProvider() {
    super("Wetwell RSA-PSS", "1", "The algorithms of Aes256_Sha256_RsaPss");
  }

  @Override
  public synchronized @Nullable Service getService(String type, String algorithm) {
    return SERVICES.contains((type + "." + algorithm).toUpperCase(Locale.ROOT))
        ? OnFirstUse.BOUNCY_CASTLE.getService(type, algorithm)
        : null;
  }
}
