package dev.wetwell.historian.backup;

import dev.wetwell.historian.folder.DataFolder;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** What a path from the data folder means to a backup. */
final class BackupPaths {
  private static final DataFolder FOLDER = new DataFolder(Path.of(""));

  static final String STATE = FOLDER.state().toString();
  static final String STATION = FOLDER.lastGoodStation().toString();
  static final String HISTORY = FOLDER.history().toString();

  /** Where a restore puts what was in its way. */
  static final String REPLACED = FOLDER.replaced().toString();

  /** The controller's own records, which only make sense together. */
  static final List<String> RECORDS =
      List.of(
          FOLDER.previousState().toString(),
          FOLDER.latestState().toString(),
          STATE,
          STATION,
          FOLDER.stationVersions().toString(),
          HISTORY,
          HISTORY + "-wal",
          HISTORY + "-shm",
          HISTORY + "-journal",
          FOLDER.incidents().toString());

  private static final Set<String> OF_THIS_BOARD =
      Set.of(
          FOLDER.lock().toString(),
          FOLDER.damaged().toString(),
          FOLDER.previousState().toString(),
          FOLDER.latestState().toString(),
          REPLACED,
          "lost+found");
  private static final Pattern TEMPORARY = Pattern.compile(".*\\.(new|tmp|db-(wal|shm|journal))");
  private static final Pattern ODD_LETTER = Pattern.compile("[\\p{Cc}\\\\\\x{FFFD}]");
  private static final int LONGEST = 400;

  private BackupPaths() {}

  /** Whether it stays inside the folder, and can be written the same on another board. */
  static boolean isPlain(String path) {
    return path.length() <= LONGEST
        && !ODD_LETTER.matcher(path).find()
        && parts(path).stream().noneMatch(Set.of("", ".", "..")::contains);
  }

  static boolean staysBehind(String path) {
    List<String> parts = parts(path);
    return OF_THIS_BOARD.contains(parts.get(0))
        || parts.stream().anyMatch(TEMPORARY.asMatchPredicate());
  }

  /** Whether the controller may write there. */
  static boolean isReserved(String path) {
    return staysBehind(path) || RECORDS.contains(parts(path).get(0));
  }

  private static List<String> parts(String path) {
    return List.of(path.split("/", -1));
  }
}
