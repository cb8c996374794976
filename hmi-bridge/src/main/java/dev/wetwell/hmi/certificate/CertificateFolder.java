package dev.wetwell.hmi.certificate;

import dev.wetwell.foundation.file.DurableFile;
import dev.wetwell.foundation.text.BadInput;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;

/** The folder {@code opcua} of a data folder. The command writes it, and a station follows. */
public final class CertificateFolder {
  public static final int MAX_REFUSED = 32;
  private static final int MAX_TRUSTED = 200;

  private final Path dataDir;
  private final Path ownFile;
  private final Path namesFile;
  private final ClientCertificateFolder trusted;
  private final ClientCertificateFolder refused;

  public CertificateFolder(Path dataDir) {
    this.dataDir = dataDir.toAbsolutePath().normalize();
    Path root = this.dataDir.resolve("opcua");
    ownFile = root.resolve("station.pem");
    namesFile = root.resolve("names");
    trusted = new ClientCertificateFolder(root.resolve("trusted"));
    refused = new ClientCertificateFolder(root.resolve("refused"));
  }

  /** A whole command line, to be pasted into a shell. */
  public String command(String words) {
    String path = dataDir.toString();
    return "wetwell cert "
        + words
        + " --data-dir "
        + (path.matches("[\\w/.-]+") ? path : "'" + path.replace("'", "'\\''") + "'");
  }

  /** Empty if none has been made yet. */
  public Optional<StationCertificate> own() throws BadInput {
    // Not the same as "exists": a file that cannot be looked at must not be replaced.
    return Files.notExists(ownFile)
        ? Optional.empty()
        : Optional.of(StationCertificate.read(ownFile, ownFile));
  }

  /** The one before is kept beside it. */
  public void keep(StationCertificate own) throws IOException {
    if (Files.isRegularFile(ownFile) && Files.isReadable(ownFile)) {
      write(ownFile.resolveSibling("station.pem.previous"), Files.readAllBytes(ownFile));
    }
    write(ownFile, own.pem().getBytes(StandardCharsets.US_ASCII));
  }

  Object ownStamp() {
    return DurableFile.stamp(ownFile);
  }

  /** As the station last wanted them, so that a renewal needs no station file. */
  public Optional<CertificateNames> names() {
    try {
      List<String> lines = Files.readAllLines(namesFile, StandardCharsets.US_ASCII);
      return lines.size() > 1 && lines.stream().allMatch(line -> line.matches("\\p{Graph}+"))
          ? Optional.of(
              new CertificateNames(lines.get(0), List.copyOf(lines.subList(1, lines.size()))))
          : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  void want(CertificateNames names) throws IOException {
    if (!names().equals(Optional.of(names))) {
      String lines = names.applicationUri() + "\n" + String.join("\n", names.hosts()) + "\n";
      write(namesFile, lines.getBytes(StandardCharsets.US_ASCII));
    }
  }

  public ClientCertificateFolder trusted() {
    return trusted;
  }

  public ClientCertificateFolder refused() {
    return refused;
  }

  public void trust(X509Certificate certificate) throws BadInput, IOException {
    if (!Certificates.isAuthority(certificate) && !Certificates.hasFitKey(certificate)) {
      throw new BadInput(Certificates.unfitKey(certificate) + "; make the client a new one");
    }
    List<X509Certificate> already = trusted.read(problem -> {});
    if (!already.contains(certificate)) {
      if (already.size() >= MAX_TRUSTED) {
        throw new BadInput(
            "a station trusts at most "
                + MAX_TRUSTED
                + " certificates; untrust one, or trust their CA");
      }
      trusted.add(certificate);
    }
    refused.remove(certificate);
  }

  /** It joins the refused, so that a mistake can be undone. */
  public void untrust(X509Certificate certificate) throws IOException {
    trusted.remove(certificate);
    refuse(certificate);
  }

  void refuse(X509Certificate certificate) throws IOException {
    refused.add(certificate, MAX_REFUSED);
  }

  static void write(Path file, byte[] content) throws IOException {
    try {
      makeFolder(file.resolveSibling(""));
      DurableFile.replace(file, content);
    } catch (IOException e) {
      throw new IOException(
          file
              + ": cannot be written; is the disk full or read-only, or the folder another user's?",
          e);
    }
  }

  /** For the owner of the folder above, so that the station can read what root has made. */
  private static void makeFolder(Path folder) throws IOException {
    Path above = folder.getParent();
    if (above == null || Files.isDirectory(folder)) {
      return;
    }
    makeFolder(above);
    DurableFile.makeFolder(folder);
    try {
      Files.setOwner(folder, Files.getOwner(above));
    } catch (FileSystemException notRoot) {
      // Only root may give it away.
    }
    DurableFile.sync(above);
  }
}
