package dev.wetwell.engineering.printout;

import dev.wetwell.engineering.check.LevelAdvice;
import dev.wetwell.engineering.design.Finding;
import dev.wetwell.engineering.design.Finding.Verdict;
import dev.wetwell.engineering.faultcheck.FaultOutcome;
import dev.wetwell.engineering.report.FaultTable;
import dev.wetwell.engineering.report.FindingCounts;
import java.io.PrintWriter;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A check for people. The failures come last, where a terminal leaves them in sight. */
public record CheckText(PrintWriter out) {
  private static final int WIDTH = 100;
  private static final String INDENT = "      ";

  /** A number stays on the line of its unit. */
  private static final Pattern BREAK = Pattern.compile("(?<!\\d) ");

  public void write(String heading, FindingCounts counts, @Nullable LevelAdvice advice) {
    out.println(heading);
    brief("skip", counts.skippedOnce());
    brief("pass", counts.with(Verdict.PASS));
    counts.with(Verdict.WARN).forEach(finding -> full("WARN", finding));
    counts.with(Verdict.FAIL).forEach(finding -> full("FAIL", finding));
    if (advice != null) {
      out.println();
      out.println(
          advice.suggestion().fits()
              ? "# Suggested levels, to replace these keys in the station file:"
              : "# No levels can be suggested.");
      advice.suggestion().yaml().lines().forEach(out::println);
      advice.notes().forEach(note -> wrap("# ", "# ", note));
    }
    out.printf("%n%s: %s.%n", counts.verdict(), counts.count());
  }

  public void write(FaultTable table) {
    out.printf("%s, under every fault that it can have%n%n", table.station().name());
    table.method().forEach(note -> wrap("", "  ", note));
    List<FaultOutcome> listed = table.listed();
    int[] widths = FaultTable.HEADINGS.stream().mapToInt(String::length).toArray();
    for (FaultOutcome outcome : listed) {
      List<String> cells = table.cells(outcome);
      IntStream.range(0, cells.size())
          .forEach(column -> widths[column] = Math.max(widths[column], cells.get(column).length()));
    }
    String row = "%-4s  %-" + widths[0] + "s  %" + widths[1] + "s  %" + widths[2] + "s  %s%n";
    out.println();
    row(row, "", FaultTable.HEADINGS);
    for (FaultOutcome outcome : listed) {
      Verdict result = FaultTable.result(outcome);
      row(row, result == Verdict.PASS ? result.key() : result.name(), table.cells(outcome));
      if (result != Verdict.PASS) {
        wrap(INDENT + "  ", INDENT + "  ", FaultTable.cause(outcome));
      }
      if (outcome.remedy() != null) {
        wrap(INDENT + "  ", INDENT + "  ", "Remedy: " + outcome.remedy());
      }
    }
    table.unlisted().ifPresent(note -> out.printf("%n%s%n", note));
    out.println();
    wrap("", "", table.verdict() + ": " + table.count() + ".");
  }

  private void row(String format, String mark, List<String> cells) {
    out.printf(format, mark, cells.get(0), cells.get(1), cells.get(2), cells.get(3));
  }

  private void brief(String mark, List<Finding> findings) {
    if (!findings.isEmpty()) {
      out.println();
    }
    for (Finding finding : findings) {
      wrap(
          mark + "  ",
          INDENT,
          finding.title() + ": " + finding.summary() + " [" + finding.source() + "]");
    }
  }

  private void full(String mark, Finding finding) {

    out.printf("%n%s  %s [%s]%n", mark, finding.title(), finding.source());
    wrap(INDENT, INDENT, finding.summary());
    if (finding.remedy() != null) {
      wrap(INDENT, INDENT, "Remedy: " + finding.remedy());
    }
    finding
        .command()
        .ifPresent(flags -> out.println(INDENT + Finding.REPEAT.stripLeading() + flags));
  }

  private void wrap(String first, String rest, String text) {
    StringBuilder line = new StringBuilder(first);
    String gap = "";
    for (String word : BREAK.split(text.replace('\n', ' '), -1)) {
      if (!gap.isEmpty() && line.length() + 1 + word.length() > WIDTH) {
        out.println(line);
        line = new StringBuilder(rest);
        gap = "";
      }
      line.append(gap).append(word);
      gap = " ";
    }
    out.println(line);
  }
}
