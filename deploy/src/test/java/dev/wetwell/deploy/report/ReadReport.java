package dev.wetwell.deploy.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.deploy.testing.Cli;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A report as its reader sees it. */
record ReadReport(String html) {
  private static final Pattern CELL = Pattern.compile("(?s)<t[dh][ >].*?</t[dh]>");
  private static final Pattern NUMBER = Pattern.compile("\\d[\\d,.]*");

  static ReadReport of(Path data, String... flags) {
    List<String> args = new ArrayList<>(List.of("report", "--data-dir", "" + data, "-o", "-"));
    args.addAll(List.of(flags));
    Cli done = Cli.run(args.toArray(String[]::new));
    assertEquals(0, done.status(), done.err());
    return new ReadReport(done.out());
  }

  /** The first in the text. */
  static double number(String text) {
    Matcher found = NUMBER.matcher(text);
    assertTrue(found.find(), text);
    return Double.parseDouble(found.group().replace(",", ""));
  }

  ReadReport section(String heading) {
    int from = html.indexOf("<h2>" + heading);
    assertTrue(from >= 0, heading);
    return new ReadReport(html.substring(from, html.indexOf("<h2>", from + 1)));
  }

  /** The cells of the first row that begins with these words. */
  List<String> row(String start) {
    return Stream.of(html.split("<tr>", -1))
        .map(row -> CELL.matcher(row).results().map(cell -> plain(cell.group())).toList())
        .filter(cells -> !cells.isEmpty() && cells.get(0).startsWith(start))
        .findFirst()
        .orElseThrow(() -> new AssertionError("No row " + start + " in " + plain(html)));
  }

  ReadReport says(String words) {
    assertTrue(plain(html).contains(words), () -> words + " is not in " + plain(html));
    return this;
  }

  ReadReport lacks(String words) {
    assertFalse(plain(html).contains(words), () -> words + " is in " + plain(html));
    return this;
  }

  private static String plain(String html) {
    return html.replaceAll("(?s)<style>.*</style>|<[^>]*>", " ")
        .replaceAll("[\\s\\h]+", " ")
        .strip();
  }
}
