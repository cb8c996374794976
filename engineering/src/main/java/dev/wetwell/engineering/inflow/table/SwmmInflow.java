package dev.wetwell.engineering.inflow.table;

import dev.wetwell.foundation.quantity.Numeral;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.FileMessages;
import dev.wetwell.foundation.text.Words;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** One time series of a SWMM model, as the inflow that the model makes of it. */
final class SwmmInflow implements Table {
  private static final int MAX_NAMES = 20_000;
  private static final int LONGEST_NAME = 100;
  private static final int INFLOW_WORDS = 8;
  private static final int NAMES_SHOWN = 20;

  /** A line of [INFLOWS]. */
  private record Inflow(int line, String node, String series, List<String> words) {
    String word(int index, String otherwise) {
      return index < words.size() && !words.get(index).isEmpty() ? words.get(index) : otherwise;
    }
  }

  @FunctionalInterface
  private interface SectionReader {
    boolean take(String section, int line, List<String> words) throws BadInput;
  }

  private final InflowSource source;
  private final Set<String> series = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
  private final Set<String> rain = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
  private final List<Inflow> inflows = new ArrayList<>();
  private final String chosen;
  private String flowUnits = "CFS";
  private BigDecimal factor = BigDecimal.ONE;
  private BigDecimal baseline = BigDecimal.ZERO;

  SwmmInflow(InflowSource source, @Nullable String name, FileMessages warnings) throws BadInput {
    this.source = source;
    readSections(this::note);
    series.removeAll(rain);
    List<Inflow> fed = inflows.stream().filter(inflow -> fits(inflow, name)).toList();
    if (fed.size() == 1) {
      chosen = fed.get(0).series();
      scaleAs(fed.get(0), warnings);
    } else if (name != null && series.contains(name) && !fed.isEmpty()) {
      chosen = name;
    } else if (name == null
        ? series.size() == 1 && rain.isEmpty() && fed.isEmpty()
        : series.contains(name)) {
      chosen = name == null ? series.iterator().next() : name;
      warnings.add(
          1, Words.shown(chosen), "no node has this series as its inflow; it is read as one");
    } else {
      throw source.refusal(whyNone(name));
    }
  }

  static boolean isOne(InflowSource source) throws BadInput {
    boolean[] found = {false};
    source.readLines(
        (line, text) -> {
          found[0] = text.matches("(?i)\\[(TITLE|OPTIONS)].*");
          return text.startsWith(";");
        });
    return found[0] || source.hasExtension(".inp");
  }

  @Override
  public boolean isSwmm() {
    return true;
  }

  @Override
  public void read(RowReader reader) throws BadInput {
    reader.take(TableRow.of(0, "time", "flow (" + flowUnits + ")"));
    SwmmSeries.Entries entries = new SwmmSeries.Entries(source);
    readSections(
        (section, line, words) -> {
          if (!section.startsWith("[timeseries") || !words.get(0).equalsIgnoreCase(chosen)) {
            return true;
          }
          if (words.size() > 2 && words.get(1).equalsIgnoreCase("file")) {
            throw source.refusal(
                line,
                "the series is in another file; give %s as the inflow, with --flow-unit %s"
                    .formatted(Words.quoted(words.get(2)), flowUnits));
          }
          return entries.read(
              line, words.subList(1, words.size()), row -> reader.take(scaled(row)));
        });
  }

  private boolean fits(Inflow inflow, @Nullable String name) {
    return series.contains(inflow.series())
        && (name == null
            || name.equalsIgnoreCase(inflow.node())
            || name.equalsIgnoreCase(inflow.series()));
  }

  private boolean note(String section, int line, List<String> words) throws BadInput {
    String first = words.get(0);
    if (section.startsWith("[option") && first.equalsIgnoreCase("flow_units") && words.size() > 1) {
      flowUnits = Words.shown(words.get(1));
    } else if (section.startsWith("[timeseries")) {
      series.add(kept(line, first));
    } else if (section.startsWith("[raingage") && words.size() > 5) {
      rain.add(kept(line, words.get(5)));
    } else if (section.startsWith("[inflow") && words.size() > 2) {
      if (words.get(1).equalsIgnoreCase("flow")) {
        List<String> used = new ArrayList<>();
        for (String word : words.subList(0, Math.min(words.size(), INFLOW_WORDS))) {
          used.add(kept(line, word));
        }
        inflows.add(new Inflow(line, first, words.get(2), used));
      }
    }
    if (series.size() + rain.size() + inflows.size() > MAX_NAMES) {
      throw source.refusal(line, "too many series and inflows; the limit is " + MAX_NAMES);
    }
    return true;
  }

  private String kept(int line, String name) throws BadInput {
    if (name.length() > LONGEST_NAME) {
      throw source.refusal(
          line, Words.quoted(name) + " is too long; the limit is " + LONGEST_NAME + " characters");
    }
    return name;
  }

  private void scaleAs(Inflow inflow, FileMessages warnings) throws BadInput {
    factor = number(inflow, inflow.word(5, "1"));
    baseline = number(inflow, inflow.word(6, "0"));
    if (factor.compareTo(BigDecimal.ONE) != 0 || baseline.signum() != 0) {
      warnings.add(
          inflow.line(),
          Words.shown(inflow.node()),
          "the series is multiplied by %s and %s is added, as this line says%s"
              .formatted(
                  factor,
                  baseline,
                  inflow.word(7, "").isEmpty() ? "" : "; the baseline's pattern is not applied"));
    }
  }

  private BigDecimal number(Inflow inflow, String word) throws BadInput {
    return Numeral.withPoint(word)
        .orElseThrow(
            () ->
                source.refusal(
                    inflow.line(), "found " + Words.quoted(word) + "; expected a number"));
  }

  private TableRow scaled(TableRow row) {
    return Numeral.withPoint(row.cell(1))
        .map(
            flow ->
                TableRow.of(
                    row.line(), row.cell(0), flow.multiply(factor).add(baseline).toString()))
        .orElse(row);
  }

  private String whyNone(@Nullable String name) {
    if (series.isEmpty()) {
      return "the model has no time series of flow"
          + (rain.isEmpty() ? "" : ", only of rain")
          + "; run it in SWMM, and save the well's total inflow as a table";
    }
    Set<String> choices = new TreeSet<>();
    inflows.stream().filter(each -> fits(each, null)).forEach(each -> choices.add(each.node()));
    String unclear =
        choices.isEmpty()
            ? "no node has a time series as its inflow, so the series may be rain or levels"
            : "it is not clear which series is the inflow";
    choices.addAll(series);
    return (name == null ? unclear : "no one series of flow fits " + Words.quoted(name))
        + "; name a series or its node with --column: "
        + Words.either(choices.stream().limit(NAMES_SHOWN).map(Words::quoted).toList());
  }

  private void readSections(SectionReader reader) throws BadInput {
    String[] section = {""};
    source.readLines(
        (line, text) -> {
          if (text.startsWith("[")) {
            section[0] = Words.lower(text);
            return true;
          }
          List<String> words = SwmmSeries.words(text);
          return words.isEmpty() || reader.take(section[0], line, words);
        });
  }
}
