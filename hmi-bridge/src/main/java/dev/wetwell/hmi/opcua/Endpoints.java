package dev.wetwell.hmi.opcua;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;

import dev.wetwell.config.telemetry.OpcUaSettings;
import dev.wetwell.config.telemetry.OpcUaSettings.Security;
import dev.wetwell.hmi.certificate.ActiveCertificate;
import dev.wetwell.hmi.certificate.PemFiles;
import dev.wetwell.hmi.opcua.access.Logins;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfig;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.transport.TransportProfile;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.enumerated.ApplicationType;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.UserTokenType;
import org.eclipse.milo.opcua.stack.core.types.structured.ApplicationDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.UserTokenPolicy;

/** The endpoints that the station file offers, with the certificate in force. */
final class Endpoints {
  static final String PATH = "/wetwell";

  /** The strongest last. */
  private static final List<SecurityPolicy> POLICIES =
      List.of(
          SecurityPolicy.Basic256Sha256,
          SecurityPolicy.Aes128_Sha256_RsaOaep,
          SecurityPolicy.Aes256_Sha256_RsaPss);

  private final OpcUaSettings settings;
  private final ActiveCertificate own;
  private final Logins logins;

  Endpoints(OpcUaSettings settings, ActiveCertificate own, Logins logins) {
    this.settings = settings;
    this.own = own;
    this.logins = logins;
    if (!settings.security().equals(Set.of(Security.NONE))) {
      java.security.Security.addProvider(new RsaPssProvider());
    }
  }

  static String authority(String host, int port) {
    return (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host) + ":" + port;
  }

  /**
   * Each also without the path, which people leave out. {@link DialledAddress} shows one of them.
   */
  List<EndpointDescription> of(OpcUaServerConfig config) {
    ApplicationDescription server =
        new ApplicationDescription(
            config.getApplicationUri(),
            config.getProductUri(),
            config.getApplicationName(),
            ApplicationType.Server,
            null,
            null,
            null);
    List<EndpointDescription> all = new ArrayList<>();
    for (String path : List.of(PATH, "/")) {
      String url = "opc.tcp://" + authority(settings.host(), settings.port()) + path;
      for (Security security : Security.values()) {
        if (settings.security().contains(security)) {
          for (SecurityPolicy policy :
              security == Security.NONE ? List.of(SecurityPolicy.None) : POLICIES) {
            all.add(describe(url, server, security, policy));
          }
        }
      }
    }
    return all;
  }

  private EndpointDescription describe(
      String url, ApplicationDescription server, Security security, SecurityPolicy policy) {
    Optional<ByteString> certificate =
        own.get().map(inForce -> ByteString.of(PemFiles.der(inForce.certificate())));
    return new EndpointDescription(
        url,
        server,
        certificate.orElse(ByteString.NULL_VALUE),
        switch (security) {
          case NONE -> MessageSecurityMode.None;
          case SIGN -> MessageSecurityMode.Sign;
          case SIGN_AND_ENCRYPT -> MessageSecurityMode.SignAndEncrypt;
        },
        policy.getUri(),
        logins.tokenPolicies(policy).stream()
            // With no key to encrypt a password for, a client might send it in the clear.
            .filter(
                token -> certificate.isPresent() || token.getTokenType() == UserTokenType.Anonymous)
            .toArray(UserTokenPolicy[]::new),
        TransportProfile.TCP_UASC_UABINARY.getUri(),
        ubyte(
            security == Security.NONE
                ? 0
                : 10 * (security == Security.SIGN ? 1 : 2) + POLICIES.indexOf(policy)));
  }
}
