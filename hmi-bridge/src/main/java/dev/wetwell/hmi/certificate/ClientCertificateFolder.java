package dev.wetwell.hmi.certificate;

import dev.wetwell.foundation.file.DurableFile;
import dev.wetwell.foundation.text.BadInput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A folder of clients' certificates. Files may also be put there by hand, under any name. */
public final class ClientCertificateFolder {
  private final Path folder;

  ClientCertificateFolder(Path folder) {
    this.folder = folder;
  }

  /** The oldest first. A file that holds none is passed over, and its problem told. */
  public List<X509Certificate> read(Consumer<String> problems) throws IOException {
    Set<X509Certificate> found = new LinkedHashSet<>();
    for (Path file : files()) {
      found.addAll(in(file, problems));
    }
    return List.copyOf(found);
  }

  /** Differs after any change. */
  Object stamp() {
    try {
      return files().stream().map(DurableFile::stamp).toList();
    } catch (IOException e) {
      return e.getClass();
    }
  }

  void add(X509Certificate certificate) throws IOException {
    CertificateFolder.write(fileOf(certificate), PemFiles.der(certificate));
  }

  /** Adds it, and drops the oldest others beyond so many. */
  void add(X509Certificate certificate, int most) throws IOException {
    List<Path> others = new ArrayList<>(files());
    if (others.remove(fileOf(certificate))) {
      return;
    }
    for (Path old : others.subList(0, Math.max(0, others.size() + 1 - most))) {
      Files.deleteIfExists(old);
    }
    add(certificate);
  }

  void remove(X509Certificate certificate) throws IOException {
    for (Path file : files()) {
      List<X509Certificate> held = new ArrayList<>(in(file, problem -> {}));
      if (held.removeIf(certificate::equals)) {
        for (X509Certificate other : held) {
          add(other);
        }
        Files.deleteIfExists(file);
        DurableFile.sync(folder);
      }
    }
  }

  private Path fileOf(X509Certificate certificate) {
    return folder.resolve(Certificates.fingerprint(certificate) + ".der");
  }

  private static List<X509Certificate> in(Path file, Consumer<String> problems) {
    try {
      return PemFiles.certificates(file);
    } catch (BadInput e) {
      problems.accept(e.getMessage());
      return List.of();
    }
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> listed = Files.list(folder)) {
      return listed
          .filter(file -> Files.isRegularFile(file) && !file.toString().endsWith(".new"))
          .map(file -> Map.entry(file, file.toFile().lastModified()))
          .sorted(
              Map.Entry.<Path, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
          .map(Map.Entry::getKey)
          .toList();
    } catch (NoSuchFileException e) {
      return List.of();
    } catch (IOException | UncheckedIOException e) {
      throw new IOException(folder + ": cannot be read; is it a folder, and this user's?", e);
    }
  }
}
