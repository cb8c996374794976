package dev.wetwell.deploy.manual;

import static dev.wetwell.deploy.manual.ManualPage.ROOT;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.deploy.Main;
import dev.wetwell.deploy.cli.ExitStatus;
import dev.wetwell.deploy.testing.Cli;
import dev.wetwell.deploy.testing.RecordedFlood;
import dev.wetwell.deploy.testing.StationWithAPast;
import dev.wetwell.deploy.testing.TappedPanel;
import dev.wetwell.hmi.certificate.CertificateFolder;
import dev.wetwell.hmi.certificate.CertificateNames;
import dev.wetwell.hmi.certificate.Certificates;
import dev.wetwell.hmi.certificate.PemFiles;
import dev.wetwell.hmi.certificate.StationCertificate;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import picocli.CommandLine;

/**
 * What a reader of the manual has to hand: a station file whose panel answers, a data folder with a
 * past, a model and a certificate. Every path of a command line is moved into one folder, except
 * that the shipped examples are read where they lie.
 */
final class ReadersMachine implements AutoCloseable {
  private static final Path EXAMPLES = ROOT.resolve("config/examples");
  private static final Path BACKUP = ROOT.resolve("deploy/src/test/resources/backup-v1.zip");
  private static final Path MODEL = ROOT.resolve("engineering/src/test/resources/lift.inp");
  private static final StationCertificate CERTIFICATE =
      StationCertificate.generate(
          new CertificateNames("urn:example:laptop", List.of("localhost")),
          StationWithAPast.BEGINNING);

  private final Path workingFolder;
  private final Path disk;
  private final TappedPanel panel = new TappedPanel(StationBuilder.duplex());

  ReadersMachine(Path workingFolder, Path disk) throws IOException {
    this.workingFolder = workingFolder;
    this.disk = disk;
  }

  /** Parses the words, supplies the files that they take for granted, and points them at those. */
  List<String> prepare(List<String> words) throws Exception {
    Set<String> paths = paths(words);
    assertTrue(words.containsAll(paths), "Write a path apart from its flag, with no =");
    List<String> typed = new ArrayList<>();
    for (String word : words) {
      boolean isDataFolder = !typed.isEmpty() && typed.get(typed.size() - 1).equals("--data-dir");
      if (isDataFolder) {
        typed.add(dataFolder(words.get(0), word).toString());
      } else if (paths.contains(word) || word.endsWith(".pem")) {
        typed.add(file(words.get(0), word).toString());
      } else {
        typed.add(word.replace("FINGERPRINT", Certificates.fingerprint(CERTIFICATE.certificate())));
      }
    }
    return typed;
  }

  /** Runs it, and answers what it would ask at a terminal. */
  Cli type(List<String> words) {
    List<String> typed = new ArrayList<>(words);
    String answers = "";
    if (String.join(" ", words).matches("user (add|password) .*")) {
      typed.remove("--password-stdin");
      typed.add("--password-stdin");
      answers = "a few words together\n";
    } else if (words.contains("--pulse")) {
      answers = "yes\n";
    } else if (words.get(0).equals("init") && words.stream().noneMatch(w -> w.endsWith(".yaml"))) {
      typed.add(disk.resolve("station.yaml").toString());
    }
    InputStream real = System.in;
    System.setIn(new ByteArrayInputStream(answers.getBytes(StandardCharsets.UTF_8)));
    try {
      return Cli.run(typed.toArray(String[]::new));
    } finally {
      System.setIn(real);
    }
  }

  @Override
  public void close() throws IOException {
    panel.close();
  }

  private static Set<String> paths(List<String> words) {
    return new CommandLine(Main.class)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .parseArgs(words.toArray(String[]::new))
            .asCommandLineList()
            .stream()
            .flatMap(command -> command.getParseResult().matchedArgs().stream())
            .filter(argument -> List.of(argument.auxiliaryTypes()).contains(Path.class))
            .flatMap(argument -> argument.originalStringValues().stream())
            .collect(Collectors.toSet());
  }

  private Path file(String command, String word) throws Exception {
    Path shipped = workingFolder.resolve(word);
    if (shipped.startsWith(EXAMPLES)) {
      assertTrue(Files.exists(shipped), word);
      return shipped;
    }
    Path file = onDisk(word);
    Files.createDirectories(file.getParent());
    if (Files.exists(file)) {
      return file;
    }
    if (word.endsWith(".yaml") && !command.equals("init")) {
      panel.save(file);
    } else if (word.endsWith(".inp")) {
      Files.copy(MODEL, file);
    } else if (word.endsWith(".incident")) {
      Files.copy(incident(), file);
    } else if (word.endsWith(".pem")) {
      Files.writeString(file, PemFiles.pem(CERTIFICATE.certificate()));
    }
    return file;
  }

  private Path dataFolder(String command, String word) throws Exception {
    if (command.equals("restore")) {
      return disk.resolve("spare board");
    }
    Path data = onDisk(word);
    if (Files.exists(data)) {
      return data;
    }
    if (command.equals("export")) {
      try (StationWithAPast station = new StationWithAPast(StationBuilder.duplex(), data)) {
        station.run(Duration.ofMinutes(20), 0.01);
        station.commit();
      }
    } else {
      Cli restore = Cli.run("restore", BACKUP.toString(), "--data-dir", data.toString());
      assertEquals(ExitStatus.DONE, restore.status(), restore.err());
      Path incidents = Files.createDirectories(data.resolve("incidents"));
      Files.copy(incident(), incidents.resolve("000002-20260131T080137Z-high_level.incident"));
      CertificateFolder certificates = new CertificateFolder(data);
      certificates.keep(CERTIFICATE);
      certificates.trust(CERTIFICATE.certificate());
    }
    return data;
  }

  private Path incident() throws Exception {
    return RecordedFlood.record(Files.createTempDirectory(disk, "flood"), "crew", text -> text);
  }

  private Path onDisk(String word) {
    Path path = disk.resolve(word.replaceFirst("^/", "")).normalize();
    assertTrue(path.startsWith(disk), word);
    return path;
  }
}
