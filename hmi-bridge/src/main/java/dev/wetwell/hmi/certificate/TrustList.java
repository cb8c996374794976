package dev.wetwell.hmi.certificate;

import java.security.GeneralSecurityException;
import java.security.cert.CertPathBuilder;
import java.security.cert.CertStore;
import java.security.cert.CollectionCertStoreParameters;
import java.security.cert.PKIXBuilderParameters;
import java.security.cert.TrustAnchor;
import java.security.cert.X509CertSelector;
import java.security.cert.X509Certificate;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** The trusted certificates at one time. The station's clock is not used, since it may be wrong. */
public final class TrustList {
  private static final int LONGEST_CHAIN = 6;
  private static final int MAX_REMEMBERED = 256;

  private final Set<X509Certificate> trusted;
  private final Set<TrustAnchor> authorities;
  private final Set<X509Certificate> vouchedFor = ConcurrentHashMap.newKeySet();

  public TrustList(List<X509Certificate> trusted) {
    this.trusted = Set.copyOf(trusted);
    authorities =
        trusted.stream()
            .filter(Certificates::isAuthority)
            .map(authority -> new TrustAnchor(authority, null))
            .collect(Collectors.toSet());
  }

  /** The client's own certificate comes first. */
  public boolean accepts(List<X509Certificate> chain) {
    X509Certificate client = chain.get(0);
    if (!Certificates.hasFitKey(client)) {
      return false;
    }
    if (trusted.contains(client) || vouchedFor.contains(client)) {
      return true;
    }
    if (authorities.isEmpty() || chain.size() > LONGEST_CHAIN || !leadsToAnAuthority(chain)) {
      return false;
    }
    if (vouchedFor.size() < MAX_REMEMBERED) {
      vouchedFor.add(client);
    }
    return true;
  }

  Set<X509Certificate> certificates() {
    return trusted;
  }

  private boolean leadsToAnAuthority(List<X509Certificate> chain) {
    try {
      X509CertSelector client = new X509CertSelector();
      client.setCertificate(chain.get(0));
      PKIXBuilderParameters rules = new PKIXBuilderParameters(authorities, client);
      rules.addCertStore(
          CertStore.getInstance("Collection", new CollectionCertStoreParameters(chain)));
      rules.setRevocationEnabled(false);
      // As of the day when the last of them was issued.
      rules.setDate(
          chain.stream()
              .map(X509Certificate::getNotBefore)
              .max(Comparator.naturalOrder())
              .orElseThrow());
      CertPathBuilder.getInstance("PKIX").build(rules);
      return true;
    } catch (GeneralSecurityException e) {
      return false;
    }
  }
}
