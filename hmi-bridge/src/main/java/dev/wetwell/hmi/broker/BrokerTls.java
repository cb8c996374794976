package dev.wetwell.hmi.broker;

import dev.wetwell.config.telemetry.BrokerSettings;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.hmi.certificate.TlsKey;
import java.io.IOException;
import java.net.Socket;
import java.security.cert.CertificateException;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;

/** TLS to one broker, whose certificate must be trusted and bear the configured host name. */
final class BrokerTls {
  private final String host;
  private final SSLContext context;

  /** Reads the files now, so that a renewed certificate counts from the next connection. */
  BrokerTls(BrokerSettings broker) throws BadInput {
    host = broker.address().getHost().replaceAll("[\\[\\]]", "");
    BrokerSettings.ClientCertificate own = broker.client();
    TlsKey key = own == null ? null : TlsKey.read(own.certificate(), own.key());
    context = TlsKey.clientContext(key, broker.ca());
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
}
