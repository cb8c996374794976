package dev.wetwell.historian.backup;

import dev.wetwell.foundation.file.DurableFile;
import dev.wetwell.historian.folder.DataFolder;
import dev.wetwell.historian.folder.StoreHealth;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/**
 * Exchanges what a data folder holds for files that lie ready, and undoes all of it on a failure.
 *
 * <p>A kill cannot be undone, so meanwhile a note stands in for the previous state. A controller
 * that starts on such a folder finds a damaged state file: it pumps, and raises the alarm.
 */
final class FolderSwap {
  private static final byte[] NOTE =
      "A restore began here and did not finish. Restore again, with --force.\n"
          .getBytes(StandardCharsets.US_ASCII);

  private interface Undo {
    void run() throws IOException;
  }

  private final DataFolder folder;
  private final Deque<Undo> undo = new ArrayDeque<>();
  private final Set<Path> touched = new LinkedHashSet<>();

  FolderSwap(DataFolder folder) {
    this.folder = folder;
  }

  static boolean wasInterrupted(DataFolder folder) {
    try {
      return Checksum.of(NOTE).matches(folder.previousState());
    } catch (IOException e) {
      return false;
    }
  }

  /**
   * Moves what is in the way to {@code aside}, and each ready file to its place.
   *
   * @param ready the places, each with the file that goes there
   */
  void run(Set<Path> inTheWay, Path aside, Map<Path, Path> ready) throws IOException {
    Path note = folder.previousState();
    try {
      if (inTheWay.contains(note)) {
        move(note, aside.resolve(note.getFileName()));
      }
      undo.push(() -> Files.deleteIfExists(note));
      Files.write(note, NOTE);
      DurableFile.sync(note);
      DurableFile.sync(folder.root());
      for (Path old : inTheWay) {
        if (!old.equals(note)) {
          move(old, aside.resolve(folder.root().relativize(old)));
        }
      }
      for (Map.Entry<Path, Path> file : ready.entrySet()) {
        move(file.getValue(), file.getKey());
        DurableFile.sync(file.getKey());
      }
      for (Path changed : touched) {
        DurableFile.sync(changed);
      }
      Files.delete(note);
      DurableFile.sync(folder.root());
    } catch (IOException e) {
      throw new IOException(StoreHealth.cause(e) + ". " + undoAll(aside), e);
    }
  }

  private String undoAll(Path aside) {
    try {
      while (!undo.isEmpty()) {
        undo.pop().run();
      }
      return "The data folder is as it was";
    } catch (IOException e) {
      return "The data folder is only half restored; what it held is there or in " + aside;
    }
  }

  private void move(Path from, Path to) throws IOException {
    Path parent = to.resolveSibling("");
    make(parent);
    Files.move(from, to);
    undo.push(() -> Files.move(to, from));
    touched.add(parent);
  }

  private void make(Path path) throws IOException {
    if (!Files.isDirectory(path)) {
      make(path.resolveSibling(""));
      Files.createDirectory(path, FilePermissions.FOLDER);
      undo.push(() -> Files.delete(path));
      FilePermissions.giveToOwnerOf(folder.root(), path);
      touched.add(path.resolveSibling(""));
    }
  }
}
