package dev.wetwell.deploy.packaging;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import picocli.AutoComplete;
import picocli.CommandLine;

/** Completes an installed tree with what is made from the commands, and checks its notices. */
final class PackageFiles {
  private PackageFiles() {}

  /** Takes the tree's {@code share} folder, the version, and the end of the man page. */
  public static void main(String[] args) throws IOException, ClassNotFoundException {
    Path share = Path.of(args[0]);
    CommandLine wetwell = commands();
    write(
        share.resolve("man/man1/wetwell.1"),
        ManPage.of(wetwell, args[1]) + Files.readString(Path.of(args[2])));
    // It is sourced and never run, so it needs no interpreter line.
    write(
        share.resolve("bash-completion/completions/wetwell"),
        AutoComplete.bash("wetwell", wetwell).replaceFirst("^#!.*\n", ""));

    Path doc = share.resolve("doc/wetwell");
    List<String> faults =
        Notices.faults(
            Files.readString(doc.resolve("NOTICE")),
            names(share.resolve("wetwell/lib")),
            names(doc.resolve("licenses")));
    if (!faults.isEmpty()) {
      faults.forEach(System.err::println);
      System.exit(1);
    }
  }

  static CommandLine commands() throws ClassNotFoundException {
    return new CommandLine(Class.forName("dev.wetwell.deploy.Main"));
  }

  private static void write(Path file, String text) throws IOException {
    Files.createDirectories(file.resolveSibling(""));
    Files.writeString(file, text);
  }

  private static List<String> names(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }
}
