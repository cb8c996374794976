package dev.wetwell.engineering.report;

import dev.wetwell.engineering.design.Finding.Verdict;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A page being written. Text is always escaped; tags, classes and markup are our own constants. */
public final class Html {
  private static final Pattern CUBIC = Pattern.compile("(?<=\\d (?:m|ft))3\\b");

  private final StringBuilder page = new StringBuilder();

  private Html() {}

  /**
   * Begins a page that needs no other file and runs no script, with its title.
   *
   * @param kind our own words, such as "design check"
   */
  public static Html begin(String stationId, String stationName, String kind) {
    String footer = stationId.replaceAll("[^\\w-]", "_") + ": " + kind;
    String head =
        """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        <title>%s</title>
        <style>
        %s@page { @bottom-left { content: "%s"; font: 8pt sans-serif; } }
        </style>
        </head>
        <body>
        """
            .formatted(escaped(stationName + ": " + kind), styles(), footer);
    return new Html().markup(head).add("p.kind", "Pump station " + kind).add("h1", stationName);
  }

  public Html markup(String markup) {
    page.append(markup);
    return this;
  }

  /** As "p" or "p.note". */
  public Html open(String element) {
    String[] parts = element.split("\\.", 2);
    return markup(
        "<"
            + parts[0]
            + (parts.length == 1 ? "" : " class=\"" + parts[1].replace('.', ' ') + "\"")
            + ">");
  }

  public Html close(String element) {
    return markup("</" + element.split("\\.", 2)[0] + ">\n");
  }

  public Html text(String text) {
    return markup(CUBIC.matcher(escaped(text)).replaceAll("<sup>3</sup>"));
  }

  public Html add(String element, String text) {
    return open(element).text(text).close(element);
  }

  Html head(List<String> headings) {
    markup("<thead><tr>");
    headings.forEach(heading -> add("th", heading));
    return markup("</tr></thead>\n");
  }

  /** Begins a row with these cells, and leaves it open for more. */
  Html row(List<String> cells) {
    markup("<tbody><tr>");
    cells.forEach(cell -> add("td", cell));
    return this;
  }

  Html endRow() {
    return markup("</tr></tbody>\n");
  }

  Html table(List<String> headings, List<List<String>> rows) {
    open("table.figures").head(headings);
    rows.forEach(row -> row(row).endRow());
    return close("table");
  }

  Html result(Verdict result) {
    return open("td").add("span.result." + result.key(), result.key()).close("td");
  }

  Html remedy(@Nullable String remedy) {
    return remedy == null ? this : open("p").add("b", "Remedy:").text(remedy).close("p");
  }

  public Html fact(String name, String value) {
    return markup("<tbody><tr>").add("th", name).add("td", value).endRow();
  }

  Html figure(String title, String caption, Plot plot) {
    return open("figure")
        .markup(plot.svg(title))
        .open("figcaption")
        .add("b", title + ".")
        .text(caption)
        .close("figcaption")
        .close("figure");
  }

  /** A line to sign for each role. */
  public Html signatures(List<String> roles) {
    open("table.signatures").head(List.of("", "Name", "Licence or position", "Signature", "Date"));
    for (String role : roles) {
      markup("<tbody><tr>").add("th", role).markup("<td></td>".repeat(4)).endRow();
    }
    return close("table");
  }

  public String end() {
    return markup("</body>\n</html>\n").toString();
  }

  private static String styles() {
    try (InputStream css = Objects.requireNonNull(Html.class.getResourceAsStream("report.css"))) {
      return new String(css.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replaceAll("[\\p{Cc}&&[^\n]]", " ");
  }

  @Override
  public String toString() {
    return page.toString();
  }
}
