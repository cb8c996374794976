package dev.wetwell.hmi.certificate;

import dev.wetwell.foundation.text.BadInput;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;
import org.bouncycastle.openssl.PEMKeyPair;
import org.bouncycastle.openssl.PEMParser;
import org.bouncycastle.util.io.pem.PemObject;

/** Certificates and keys in files, as DER or as PEM. */
public final class PemFiles {
  private static final int LONGEST_FILE = 1 << 20;

  private PemFiles() {}

  /** At least one. */
  public static List<X509Certificate> certificates(Path file) throws BadInput {
    List<X509Certificate> found = new ArrayList<>();
    try (PEMParser parser = parser(read(file), "CERTIFICATE")) {
      for (PemObject block = parser.readPemObject();
          block != null;
          block = parser.readPemObject()) {
        if (block.getType().matches(".*CERTIFICATE|PKCS7")) {
          CertificateFactory.getInstance("X.509")
              .generateCertificates(new ByteArrayInputStream(block.getContent()))
              .forEach(each -> found.add((X509Certificate) each));
        }
      }
    } catch (CertificateException | IOException | RuntimeException e) {
      // The library's reasons mean nothing to a user.
      found.clear();
    }
    if (found.isEmpty()) {
      throw new BadInput(
          file
              + ": found no whole certificate; expected one as DER or PEM (.der, .cer, .crt, .pem),"
              + " not a key, a request or a .pfx");
    }
    return found;
  }

  /** The first RSA or EC key that has no passphrase. */
  static Optional<PrivateKey> key(Path file) throws BadInput {
    byte[] content = read(file);
    // DER does not say whether it is PKCS #8 or the bare RSA key that older tools write.
    return key(content, "PRIVATE KEY").or(() -> key(content, "RSA PRIVATE KEY"));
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

  private static Optional<PrivateKey> key(byte[] content, String labelOfDer) {
    try (PEMParser parser = parser(content, labelOfDer)) {
      for (Object block = parser.readObject(); block != null; block = parser.readObject()) {
        if ((block instanceof PEMKeyPair pair ? pair.getPrivateKeyInfo() : block)
            instanceof PrivateKeyInfo info) {
          boolean ec =
              info.getPrivateKeyAlgorithm()
                  .getAlgorithm()
                  .equals(X9ObjectIdentifiers.id_ecPublicKey);
          KeyFactory factory = KeyFactory.getInstance(ec ? "EC" : "RSA");
          return Optional.of(factory.generatePrivate(new PKCS8EncodedKeySpec(info.getEncoded())));
        }
      }
    } catch (GeneralSecurityException | IOException | RuntimeException e) {
      // The library's reasons mean nothing to a user.
    }
    return Optional.empty();
  }

  /** A file that is not PEM is taken as DER, and becomes one block with this label. */
  private static PEMParser parser(byte[] content, String labelOfDer) {
    // PEM is ASCII, so this undoes UTF-16 and byte-order marks. Each boundary then gets its own
    // line.
    String text =
        new String(content, StandardCharsets.ISO_8859_1)
            .replaceAll("[^ -~\\r\\n]", "")
            .replaceAll("-----(BEGIN|END) [A-Z0-9 ]+-----", "\n$0\n");
    return new PEMParser(
        new StringReader(text.contains("-----BEGIN ") ? text : pem(labelOfDer, content)));
  }

  private static byte[] read(Path file) throws BadInput {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] content = in.readNBytes(LONGEST_FILE + 1);
      if (content.length > LONGEST_FILE) {
        throw new BadInput(file + ": over 1 MiB, which is too long for a certificate or a key");
      }
      return content;
    } catch (NoSuchFileException e) {
      throw new BadInput(file + ": there is no such file");
    } catch (IOException e) {
      throw new BadInput(file + ": cannot be read; expected a file that this user may read");
    }
  }
}
