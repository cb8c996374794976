package dev.wetwell.hmi.certificate;

import dev.wetwell.foundation.text.Words;
import java.io.IOException;
import java.net.NetworkInterface;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.util.IPAddress;

/** The URI and the host names that a station's certificate should carry. */
public record CertificateNames(String applicationUri, List<String> hosts) {

  /** The advertised names, and those by which this listener is reached without NAT. */
  public static CertificateNames of(String applicationUri, String listen, List<String> advertised) {
    Stream<String> own = listen.matches("[0.:]+") ? thisMachine() : Stream.of(listen);
    return new CertificateNames(
        applicationUri,
        Stream.of(advertised.stream(), own, Stream.of("localhost", "127.0.0.1"))
            .flatMap(names -> names)
            .distinct()
            .toList());
  }

  /** Those of these hosts that a certificate lacks. */
  public static List<String> missing(List<String> hosts, X509Certificate certificate) {
    List<GeneralName> named =
        Certificates.hosts(certificate).stream().map(CertificateNames::host).toList();
    return hosts.stream().filter(host -> !named.contains(host(host))).toList();
  }

  /** Equal for two spellings of one name or address. */
  static GeneralName host(String host) {
    return IPAddress.isValid(host)
        ? new GeneralName(GeneralName.iPAddress, host)
        : new GeneralName(GeneralName.dNSName, Words.lower(host));
  }

  /** With no name server, which may well be out of reach. */
  private static Stream<String> thisMachine() {
    List<String> names = new ArrayList<>();
    try {
      NetworkInterface.networkInterfaces()
          .flatMap(NetworkInterface::inetAddresses)
          .filter(address -> !address.isLinkLocalAddress())
          .forEach(address -> names.add(address.getHostAddress().replaceFirst("%.*", "")));
      names.add(Files.readString(Path.of("/proc/sys/kernel/hostname")).strip());
    } catch (IOException notLinux) {
      // Any other name can be advertised.
    }
    return names.stream().filter(name -> name.matches("[\\w.:-]+"));
  }
}
