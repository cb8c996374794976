package dev.wetwell.engineering.inflow.table;

import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.time.TimeOfDay;
import dev.wetwell.foundation.time.WrittenDate;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Text in columns with spaces between them. A date and its time are one cell.
 *
 * @param trial whether to end quietly at a row of too many words
 */
record SpacedText(InflowSource source, boolean trial) implements Table {
  private static final Pattern WORD = Pattern.compile("\"[^\"]*\"|[(\\[][^()\\[\\]]*[)\\]]|\\S+");
  private static final Pattern WIDE_GAP = Pattern.compile("(?i)(?<!date)\\s{2,}(?![\\s(\\[])");

  @Override
  public char separator() {
    return ' ';
  }

  @Override
  public void read(RowReader reader) throws BadInput {
    source.readLines(
        (line, text) -> {
          String[] cells = cells(text);
          if (cells.length > MAX_COLUMNS && !trial) {
            throw source.refusal(line, TOO_WIDE);
          }
          return cells.length <= MAX_COLUMNS && reader.take(TableRow.of(line, cells));
        });
  }

  private static String[] cells(String text) {
    List<String> cells = new ArrayList<>();
    for (String word : WORD.matcher(text).results().map(MatchResult::group).toList()) {
      int last = cells.size() - 1;
      if (last >= 0 && !cells.get(last).isEmpty() && continues(cells.get(last), word)) {
        cells.set(last, cells.get(last) + " " + word);
      } else {
        cells.add(word.replace("\"", ""));
      }
    }
    if (!Character.isDigit(text.charAt(0)) && cells.stream().noneMatch(TableRow::isValue)) {
      String[] headings = WIDE_GAP.split(text.replace("\"", ""), -1);
      if (headings.length > 1) {
        return headings;
      }
    }
    return cells.toArray(String[]::new);
  }

  private static boolean continues(String cell, String word) {
    if (word.startsWith("(") || word.startsWith("[")) {
      return Character.isLetter(cell.charAt(cell.length() - 1));
    }
    return cell.equals("#")
        || (cell.equalsIgnoreCase("date") && word.equalsIgnoreCase("time"))
        || (cell.contains(":")
            ? TimeOfDay.isSuffix(word)
            : word.contains(":") && WrittenDate.fills(cell));
  }
}
