package dev.wetwell.hmi.certificate;

import dev.wetwell.foundation.text.BadInput;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.interfaces.RSAPrivateCrtKey;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import org.bouncycastle.asn1.DERNull;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.pkcs.RSAPrivateKey;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;

/** Certificates and keys in files, as DER or as PEM. */
public final class PemFiles {
  private static final int LONGEST_FILE = 256 << 10;
  private static final Pattern BLOCK =
      Pattern.compile("-----BEGIN ([A-Z0-9 ]+)-----([^-]*)-----END \\1-----");

  private PemFiles() {}

  /** At least one. */
  public static List<X509Certificate> certificates(Path file) throws BadInput {
    byte[] content = read(file);
    try {
      List<X509Certificate> found = new ArrayList<>();
      for (byte[] der : blocks(content, "CERTIFICATE")) {
        CertificateFactory.getInstance("X.509")
            .generateCertificates(new ByteArrayInputStream(der))
            .forEach(each -> found.add((X509Certificate) each));
      }
      if (!found.isEmpty()) {
        return found;
      }
    } catch (CertificateException | IllegalArgumentException e) {
      // The library's reasons mean nothing to a user.
    }
    throw new BadInput(
        file
            + ": found no whole certificate; expected one as DER or PEM (.der, .cer, .crt, .pem),"
            + " not a key, a request or a .pfx");
  }

  static RSAPrivateCrtKey key(Path file) throws BadInput {
    byte[] content = read(file);
    try {
      for (byte[] der : blocks(content, "PRIVATE KEY")) {
        if (KeyFactory.getInstance("RSA").generatePrivate(new PKCS8EncodedKeySpec(pkcs8(der)))
            instanceof RSAPrivateCrtKey key) {
          return key;
        }
      }
    } catch (GeneralSecurityException | IOException | IllegalArgumentException e) {
      // As above.
    }
    throw new BadInput(
        file + ": found no whole RSA private key; expected one as DER or PEM, with no passphrase");
  }

  public static byte[] der(X509Certificate certificate) {
    try {
      return certificate.getEncoded();
    } catch (CertificateException e) {
      throw new IllegalStateException("it was decoded from these very bytes", e);
    }
  }

  public static String pem(X509Certificate certificate) {
    return pem("CERTIFICATE", der(certificate));
  }

  static String pem(String label, byte[] der) {
    return "-----BEGIN %s-----\n%s\n-----END %s-----\n"
        .formatted(label, Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der), label);
  }

  /** Older tools write the bare RSA key. */
  private static byte[] pkcs8(byte[] der) throws IOException {
    try {
      return new PrivateKeyInfo(
              new AlgorithmIdentifier(PKCSObjectIdentifiers.rsaEncryption, DERNull.INSTANCE),
              RSAPrivateKey.getInstance(der))
          .getEncoded();
    } catch (RuntimeException notBare) {
      return der;
    }
  }

  /** The PEM blocks whose label ends so, or all of a file that is not PEM. */
  private static List<byte[]> blocks(byte[] content, String label) {
    // Without its zero bytes, PEM that was saved as UTF-16 reads like any other.
    String text = new String(content, StandardCharsets.ISO_8859_1).replace("\0", "");
    if (!text.contains("-----BEGIN ")) {
      return List.of(content);
    }
    return BLOCK
        .matcher(text)
        .results()
        .filter(block -> block.group(1).endsWith(label))
        .map(block -> Base64.getMimeDecoder().decode(block.group(2)))
        .toList();
  }

  private static byte[] read(Path file) throws BadInput {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] content = in.readNBytes(LONGEST_FILE + 1);
      if (content.length > LONGEST_FILE) {
        throw new BadInput(file + ": over 256 KiB, which is too long for a certificate or a key");
      }
      return content;
    } catch (NoSuchFileException e) {
      throw new BadInput(file + ": there is no such file");
    } catch (IOException e) {
      throw new BadInput(file + ": cannot be read; expected a file that this user may read");
    }
  }
}
