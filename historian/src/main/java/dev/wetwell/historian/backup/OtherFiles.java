package dev.wetwell.historian.backup;

import dev.wetwell.foundation.text.Words;
import dev.wetwell.historian.folder.StoreHealth;
import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Finds all that a backup copies as it is: incident records, and files that it knows nothing of.
 */
final class OtherFiles extends SimpleFileVisitor<Path> {
  private static final Set<String> TAKEN_APART =
      Set.of(BackupPaths.STATE, BackupPaths.STATION, BackupPaths.HISTORY);

  private final Path root;
  private final List<String> leftOut;
  private final SortedMap<String, Path> found = new TreeMap<>();

  private OtherFiles(Path root, List<String> leftOut) {
    this.root = root;
    this.leftOut = leftOut;
  }

  /**
   * By their path from the folder. Earlier backups are passed over, or each would hold the last.
   */
  static SortedMap<String, Path> in(Path root, List<String> leftOut) throws IOException {
    OtherFiles files = new OtherFiles(root.toRealPath(), leftOut);
    Files.walkFileTree(files.root, files);
    return files.found;
  }

  @Override
  public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
    return isWanted(folder) ? FileVisitResult.CONTINUE : FileVisitResult.SKIP_SUBTREE;
  }

  @Override
  public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) throws IOException {
    String path = pathOf(file);
    if (!isWanted(file)) {
      return FileVisitResult.CONTINUE;
    }
    if (!attributes.isRegularFile()) {
      leftOut.add(Words.quoted(path) + " is left out: it is a link or a device, not a file");
    } else if (!BackupPaths.isPlain(path)) {
      leftOut.add(Words.quoted(path) + " is left out: its name cannot be kept; rename it");
    } else if (attributes.size() == 0 || !Archive.isBackup(file)) {
      found.put(path, file);
    }
    if (found.size() + leftOut.size() + TAKEN_APART.size() > Manifest.MAX_FILES) {
      throw new IOException(root + " has too many files; " + Manifest.LIMITS);
    }
    return FileVisitResult.CONTINUE;
  }

  @Override
  public FileVisitResult visitFileFailed(Path file, IOException failure) throws IOException {
    if (file.equals(root)) {
      throw failure;
    }
    if (isWanted(file) && !(failure instanceof NoSuchFileException)) {
      leftOut.add(Words.quoted(pathOf(file)) + " is left out: " + StoreHealth.cause(failure));
    }
    return FileVisitResult.CONTINUE;
  }

  private boolean isWanted(Path file) {
    return !BackupPaths.staysBehind(pathOf(file)) && !TAKEN_APART.contains(pathOf(file));
  }

  private String pathOf(Path file) {
    return root.relativize(file).toString();
  }
}
