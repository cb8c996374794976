package dev.wetwell.hmi.broker;

import dev.wetwell.config.telemetry.BrokerSettings;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.hmi.certificate.PemFiles;
import dev.wetwell.hmi.certificate.TlsKey;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;

/** TLS to one broker, whose certificate must be trusted and bear the name that was dialled. */
final class BrokerTls {
  private final String host;
  private final SSLContext context;

  /** Reads the files now, so that a renewed certificate counts from the next connection. */
  BrokerTls(BrokerSettings broker) throws BadInput, IOException {
    host = broker.address().getHost().replaceAll("[\\[\\]]", "");
    BrokerSettings.ClientCertificate own = broker.client();
    Path ca = broker.ca();
    try {
      context = SSLContext.getInstance("TLS");
      context.init(
          own == null ? null : TlsKey.read(own.certificate(), own.key()).managers(),
          ca == null ? null : trusting(ca),
          null);
    } catch (GeneralSecurityException e) {
      throw new BadInput("TLS cannot be set up: " + e.getMessage());
    }
  }

  Socket secure(Socket tcp) throws IOException {
    SSLSocket tls =
        (SSLSocket) context.getSocketFactory().createSocket(tcp, host, tcp.getPort(), true);
    SSLParameters parameters = tls.getSSLParameters();
    parameters.setEndpointIdentificationAlgorithm("HTTPS");
    parameters.setProtocols(new String[] {"TLSv1.3", "TLSv1.2"});
    tls.setSSLParameters(parameters);
    try {
      tls.startHandshake();
    } catch (SSLException e) {
      throw new IOException(explained(e));
    }
    return tls;
  }

  private String explained(SSLException failure) {
    if (!(failure.getCause() instanceof CertificateException)) {
      return "TLS failed, perhaps because this port has none: " + failure.getMessage();
    }
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    return "the broker's certificate is refused (%s); it must be in date, name %s, and come from the issuer in ca"
        .formatted(root.getMessage(), host);
  }

  private static TrustManager[] trusting(Path ca)
      throws BadInput, GeneralSecurityException, IOException {
    KeyStore issuers = KeyStore.getInstance("JKS");
    issuers.load(null, null);
    for (X509Certificate issuer : PemFiles.certificates(ca)) {
      issuers.setCertificateEntry("issuer" + issuers.size(), issuer);
    }
    TrustManagerFactory factory = TrustManagerFactory.getInstance("PKIX");
    factory.init(issuers);
    return factory.getTrustManagers();
  }
}
