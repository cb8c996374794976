package dev.wetwell.historian.backup;

import dev.wetwell.foundation.file.DamagedFile;
import dev.wetwell.foundation.file.SealedFormat;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.Words;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** A backup, open for reading. Nothing in it is used until it has been checked. */
final class Archive implements AutoCloseable {
  private static final int LARGEST_IN_MEMORY = 48 << 20;
  private static final Pattern PERMISSIONS = Pattern.compile("([r-][w-][x-]){3}");

  private final Path file;
  private final ZipFile zip;

  private Archive(Path file, ZipFile zip) {
    this.file = file;
    this.zip = zip;
  }

  static Archive open(Path file) throws BadInput, IOException {
    if (!Files.isRegularFile(file)) {
      throw new BadInput(
          file
              + (Files.exists(file) ? ": this is not a file" : ": there is no such file")
              + "; name one that wetwell backup wrote");
    }
    try {
      ZipFile zip = new ZipFile(file.toFile());
      if (zip.getEntry(Manifest.ENTRY) != null) {
        return new Archive(file, zip);
      }
      zip.close();
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      throw new BadInput(
          file + " is not a Wetwell backup, or is cut short or damaged; copy it again");
    }
    throw new BadInput(
        file + " is a zip, but not a Wetwell backup: it has no entry " + Manifest.ENTRY);
  }

  static boolean isBackup(Path file) {
    try {
      open(file).close();
      return true;
    } catch (BadInput | IOException e) {
      return false;
    }
  }

  /** Fails with {@link DamagedFile} or {@link NewerFormat}. */
  Manifest manifest() throws IOException {
    Manifest manifest = Manifest.FORMAT.open(file.toString(), read(Manifest.ENTRY));
    if (!isComplete(manifest)) {
      throw damaged("its list of files cannot be understood");
    }
    return manifest;
  }

  /** The manifest, once every entry has been read and found to agree with it. */
  Manifest verified() throws IOException {
    Manifest manifest = manifest();
    if (manifest.files().size() > Manifest.MAX_FILES
        || manifest.files().stream()
            .anyMatch(item -> item.bytes() < 0 || item.bytes() > Manifest.MAX_BYTES)
        || manifest.bytes() > Manifest.MAX_BYTES) {
      throw damaged("it is too large; " + Manifest.LIMITS);
    }
    Set<String> listed = new HashSet<>(Set.of(Manifest.ENTRY));
    for (Manifest.Item item : manifest.files()) {
      if (!BackupPaths.isPlain(item.path())
          || BackupPaths.staysBehind(item.path())
          || !listed.add(Manifest.DATA + item.path())) {
        throw damaged(
            Words.quoted(item.path())
                + " is not a place in the data folder that a backup may fill");
      }
    }
    try {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (!entry.isDirectory() && !listed.remove(entry.getName())) {
          throw damaged(Words.quoted(entry.getName()) + " has been added to it");
        }
      }
    } catch (IllegalArgumentException e) {
      throw damaged("a name in it cannot be read");
    }
    for (Manifest.Item item : manifest.files()) {
      copy(item, OutputStream.nullOutputStream());
    }
    return manifest;
  }

  void copy(Manifest.Item item, OutputStream out) throws IOException {
    try (InputStream in = stream(Manifest.DATA + item.path())) {
      if (!Checksum.copy(in, out, item.bytes()).equals(Checksum.of(item)) || in.read() >= 0) {
        throw damaged(Words.quoted(item.path()) + " does not match its checksum");
      }
    } catch (ZipException | EOFException e) {
      throw damaged(Words.quoted(item.path()) + " cannot be unpacked");
    }
  }

  <T> T unseal(Manifest.Item item, SealedFormat<T> format) throws IOException {
    return format.open(item.path() + " in " + file, read(Manifest.DATA + item.path()));
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }

  private byte[] read(String name) throws IOException {
    try (InputStream in = stream(name)) {
      return in.readNBytes(LARGEST_IN_MEMORY);
    } catch (ZipException | EOFException e) {
      throw damaged(Words.quoted(name) + " cannot be unpacked");
    }
  }

  private InputStream stream(String name) throws IOException {
    ZipEntry entry = zip.getEntry(name);
    if (entry == null) {
      throw damaged(Words.quoted(name) + " is missing from it");
    }
    return zip.getInputStream(entry);
  }

  /** JSON may leave out any field. */
  private static boolean isComplete(Manifest manifest) {
    return Stream.of(manifest.station(), manifest.made(), manifest.files(), manifest.leftOut())
            .allMatch(Objects::nonNull)
        && manifest.leftOut().stream().allMatch(Objects::nonNull)
        && manifest.files().stream()
            .allMatch(
                item ->
                    item != null
                        && Stream.of(item.path(), item.sha256(), item.permissions())
                            .allMatch(Objects::nonNull)
                        && PERMISSIONS.matcher(item.permissions()).matches());
  }

  private DamagedFile damaged(String why) {
    return new DamagedFile(file.toString(), why);
  }
}
