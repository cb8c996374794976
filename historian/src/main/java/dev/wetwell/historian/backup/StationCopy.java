package dev.wetwell.historian.backup;

import dev.wetwell.config.station.StationSource;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.Words;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The station file and its profiles, as a restore writes them out.
 *
 * @param files the content of each, by its real path, with the station file last
 */
record StationCopy(Path stationFile, Map<Path, byte[]> files, List<String> notes) {

  /** Where the user asked for it, or else in the data folder, clear of what the backup holds. */
  static StationCopy plan(StationSource source, Path root, Manifest manifest, @Nullable Path asked)
      throws BadInput, IOException {
    String name = source.name().substring(source.name().lastIndexOf('/') + 1);
    if (!BackupPaths.isPlain(name) || !name.matches("(?i).+\\.ya?ml")) {
      name = "station.yaml";
    }
    if (asked != null) {
      StationCopy copy =
          at(source, RealPaths.real(Files.isDirectory(asked) ? asked.resolve(name) : asked));
      for (Map.Entry<Path, byte[]> file : copy.files.entrySet()) {
        boolean taken =
            !file.getKey().startsWith(root)
                && RealPaths.isTaken(file.getKey())
                && !Checksum.of(file.getValue()).matches(file.getKey());
        if (taken || clashes(file, root, manifest)) {
          throw new BadInput(
              "--station: "
                  + file.getKey()
                  + " is taken by a different file; move that, or name another place");
        }
      }
      return copy;
    }
    StationCopy copy = at(source, root.resolve(name));
    for (int number = 1;
        copy.files.entrySet().stream().anyMatch(file -> clashes(file, root, manifest));
        number++) {
      copy = at(source, root.resolve("station-" + number).resolve(name));
      copy.notes.add(
          "The data folder's own station file or profiles differ from those that last ran. Both are restored; the ones that ran are in "
              + copy.stationFile.getParent());
    }
    return copy;
  }

  private static boolean clashes(Map.Entry<Path, byte[]> file, Path root, Manifest manifest) {
    if (!file.getKey().startsWith(root)) {
      return false;
    }
    String path = root.relativize(file.getKey()).toString();
    return path.isEmpty()
        || BackupPaths.isReserved(path)
        || manifest.files().stream()
            .anyMatch(
                item ->
                    item.path().equals(path)
                        ? !Checksum.of(item).equals(Checksum.of(file.getValue()))
                        : path.startsWith(item.path() + "/") || item.path().startsWith(path + "/"));
  }

  /** A profile that lay outside the station file's folder is brought into it. */
  private static StationCopy at(StationSource source, Path stationFile) {
    Path home = stationFile.resolveSibling("");
    Map<Path, byte[]> files = new LinkedHashMap<>();
    List<String> notes = new ArrayList<>();
    String text = source.text();
    int brought = 0;
    for (Map.Entry<String, String> profile : new TreeMap<>(source.profiles()).entrySet()) {
      String named = profile.getKey();
      String path = named.replaceFirst("^(\\./)+", "");
      if (!BackupPaths.isPlain(path)
          || BackupPaths.staysBehind(path)
          || home.resolve(path).equals(stationFile)) {
        do {
          path = "profiles/restored-" + ++brought + ".yaml";
        } while (source.profiles().containsKey(path));
        String before = text;
        text = text.replaceAll("(?<=[\\s:'\"])" + Pattern.quote(named) + "(?=[\\s,}'\"]|$)", path);
        notes.add(
            "The profile %s is now %s; %s"
                .formatted(
                    Words.quoted(named),
                    home.resolve(path),
                    text.equals(before)
                        ? "name it so in the station file"
                        : "the station file names it so"));
      }
      files.put(home.resolve(path), profile.getValue().getBytes(StandardCharsets.UTF_8));
    }
    files.put(stationFile, text.getBytes(StandardCharsets.UTF_8));
    return new StationCopy(stationFile, files, notes);
  }
}
