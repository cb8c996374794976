package dev.wetwell.deploy.manual;

import static dev.wetwell.deploy.manual.ManualPage.ROOT;
import static dev.wetwell.deploy.manual.ManualPage.found;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What the manual points at is there. */
class ManualTest {
  private static final List<String> MODULES =
      List.of(
          "controller",
          "foundation",
          "hydraulics",
          "config",
          "hal",
          "historian",
          "engineering",
          "hmi-bridge",
          "office",
          "scenarios",
          "deploy");

  @Test
  void everyLinkAndAnchorResolves() throws IOException {
    List<String> broken = new ArrayList<>();
    for (ManualPage page : ManualPage.all()) {
      for (String link : links(page)) {
        String[] parts = link.split("#", 2);
        Path target = parts[0].isEmpty() ? page.file() : page.file().resolveSibling(parts[0]);
        if (!Files.exists(target) || (parts.length > 1 && !anchors(target).contains(parts[1]))) {
          broken.add(page + ": " + link);
        }
      }
    }
    assertEquals(List.of(), broken);
  }

  @Test
  void theReadmeLeadsToEveryPage() throws IOException {
    List<ManualPage> pages = ManualPage.all();
    List<String> links = links(pages.get(0));
    assertEquals(
        List.of(),
        pages.stream().skip(1).map(ManualPage::toString).filter(p -> !links.contains(p)).toList());
  }

  @Test
  void thePagesThatTheProgramAndItsExamplesNameExist() throws IOException {
    List<Path> files = new ArrayList<>(sources("src/main/java"));
    files.addAll(filesUnder(ROOT.resolve("config/examples")));
    List<String> named =
        files.stream()
            .flatMap(file -> found("(docs/[\\w-]+\\.md)", ManualPage.of(file).text()).stream())
            .toList();
    assertFalse(named.isEmpty());
    assertEquals(
        List.of(), named.stream().filter(page -> !Files.exists(ROOT.resolve(page))).toList());
  }

  @Test
  void everyFieldFailureNamesTestsThatExistAndAreNotDisabled() throws IOException {
    List<Path> tests = sources("src/test/java");
    List<String> rows =
        found("(?m)^(\\| .*)$", ManualPage.of(ROOT.resolve("docs/field-failures.md")).text());
    assertEquals(23, rows.size() - 1);
    List<String> missing = new ArrayList<>();
    for (String row : rows.subList(1, rows.size())) {
      List<String> named = found("`([A-Z]\\w+\\.\\w+)`", row);
      assertFalse(named.isEmpty(), row);
      named.stream().filter(name -> !isTest(name, tests)).forEach(missing::add);
    }
    assertEquals(List.of(), missing);
  }

  private static boolean isTest(String classAndMethod, List<Path> sources) {
    String[] name = classAndMethod.split("\\.", 2);
    Pattern test = Pattern.compile("@(?:Parameterized)?Test\\b[^;]*?void " + name[1] + "\\(");
    return sources.stream()
        .filter(file -> file.endsWith(name[0] + ".java"))
        .map(file -> ManualPage.of(file).text())
        .anyMatch(source -> test.matcher(source).find() && !source.contains("@Disabled"));
  }

  private static List<String> links(ManualPage page) {
    return found("\\]\\((?!https?:)([^)\\s]+)\\)", page.prose());
  }

  /** As a Git host makes them from the headings. */
  private static List<String> anchors(Path page) {
    return found("(?m)^#+ (.*)$", ManualPage.of(page).prose()).stream()
        .map(title -> title.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-'))
        .toList();
  }

  private static List<Path> sources(String folder) throws IOException {
    List<Path> files = new ArrayList<>();
    for (String module : MODULES) {
      filesUnder(ROOT.resolve(module).resolve("src")).stream()
          .filter(file -> file.startsWith(ROOT.resolve(module).resolve(folder)))
          .forEach(files::add);
    }
    return files;
  }

  private static List<Path> filesUnder(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(Files::isRegularFile).toList();
    }
  }
}
