package dev.wetwell.hmi.certificate;

import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.TextFile;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;
import org.bouncycastle.jcajce.provider.digest.SHA256;
import org.bouncycastle.openssl.PEMKeyPair;
import org.bouncycastle.openssl.PEMParser;
import org.bouncycastle.openssl.jcajce.JcaPEMWriter;

/** An RSA or EC key, with its certificate first and then any issuers. */
public record TlsKey(PrivateKey key, List<X509Certificate> chain) {

  public static TlsKey read(Path certificateFile, Path keyFile) throws BadInput {
    List<X509Certificate> chain = new ArrayList<>(PemFiles.certificates(certificateFile));
    PrivateKey key = key(keyFile);
    X509Certificate own =
        chain.stream()
            .filter(each -> isPair(key, each))
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInput(
                        keyFile
                            + ": this is not the key of the certificate in "
                            + certificateFile));
    chain.remove(own);
    chain.add(0, own);
    return new TlsKey(key, List.copyOf(chain));
  }

  public X509Certificate certificate() {
    return chain.get(0);
  }

  /** One text, so that a power cut cannot part the key from its certificate. */
  public byte[] pem() throws IOException {
    StringWriter text = new StringWriter();
    try (JcaPEMWriter writer = new JcaPEMWriter(text)) {
      writer.writeObject(key);
      writer.writeObject(certificate());
    }
    return text.toString().getBytes(StandardCharsets.US_ASCII);
  }

  /** For a server that asks for no client's certificate. */
  public SSLContext context(int mostSessions) throws BadInput {
    try {
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(managers(), new TrustManager[0], null);
      context.getServerSessionContext().setSessionCacheSize(mostSessions);
      return context;
    } catch (GeneralSecurityException e) {
      throw new BadInput("the certificate cannot serve TLS: " + e.getMessage());
    }
  }

  public KeyManager[] managers() throws BadInput {
    // The store never leaves memory, so it needs no secret.
    char[] none = new char[0];
    try {
      KeyStore store = KeyStore.getInstance("JKS");
      store.load(null, none);
      store.setKeyEntry("own", key, none, chain.toArray(X509Certificate[]::new));
      KeyManagerFactory keys = KeyManagerFactory.getInstance("SunX509");
      keys.init(store, none);
      return keys.getKeyManagers();
    } catch (GeneralSecurityException | IOException e) {
      throw new BadInput("the certificate cannot serve TLS: " + e.getMessage());
    }
  }

  /** The fingerprint that browsers show, and never the key. */
  @Override
  public String toString() {
    return "SHA-256 "
        + HexFormat.of().formatHex(new SHA256.Digest().digest(PemFiles.der(certificate())));
  }

  private static PrivateKey key(Path file) throws BadInput {
    String text =
        TextFile.tidy(TextFile.read(file, 1))
            .lines()
            .map(String::strip)
            .collect(Collectors.joining("\n"));
    try (PEMParser parser = new PEMParser(new StringReader(text))) {
      for (Object block = parser.readObject(); block != null; block = parser.readObject()) {
        if ((block instanceof PEMKeyPair pair ? pair.getPrivateKeyInfo() : block)
            instanceof PrivateKeyInfo info) {
          boolean ec =
              info.getPrivateKeyAlgorithm()
                  .getAlgorithm()
                  .equals(X9ObjectIdentifiers.id_ecPublicKey);
          return KeyFactory.getInstance(ec ? "EC" : "RSA")
              .generatePrivate(new PKCS8EncodedKeySpec(info.getEncoded()));
        }
      }
    } catch (GeneralSecurityException | IOException | RuntimeException e) {
      // The library's reasons mean nothing to a user.
    }
    throw new BadInput(
        file + ": found no whole private key; expected RSA or EC as PEM, with no passphrase");
  }

  private static boolean isPair(PrivateKey key, X509Certificate certificate) {
    try {
      Signature signature =
          Signature.getInstance(
              key.getAlgorithm().equals("EC") ? "SHA256withECDSA" : "SHA256withRSA");
      signature.initSign(key);
      byte[] signed = signature.sign();
      signature.initVerify(certificate.getPublicKey());
      return signature.verify(signed);
    } catch (GeneralSecurityException ofAnotherKind) {
      return false;
    }
  }
}
