package dev.wetwell.foundation.csv;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.junit.jupiter.api.Test;

class CsvWriterTest {
  @Test
  void formulasBecomeText() throws IOException {
    for (String formula :
        List.of("=1+1", "+1", "-1", "@SUM(A1)", "\tx", "\rx", "  =1", "\u00a0=1", "＝1", "\"=1")) {
      assertEquals("'" + formula, readBack(formula));
    }
    assertEquals("a;'=1|' -2\n'@b", readBack("a;=1| -2\n@b"));
    assertEquals("?=1", readBack("\0=1"));
  }

  @Test
  void otherTextIsUnchanged() throws IOException {
    for (String text : List.of("night-shift", "level = 1, -0.5 m", "a \"b\"; c\nd", "Süd", "")) {
      assertEquals(text, readBack(text));
    }
  }

  @Test
  void noSeparatorLaysAFormulaBare() throws IOException {
    Random random = new Random(6);
    String letters = "=+-@;,|\t\r\n \"a1";
    Pattern formula = Pattern.compile("[ \"]*[-=+@]");
    for (int i = 0; i < 3000; i++) {
      StringBuilder text = new StringBuilder();
      random.ints(6, 0, letters.length()).forEach(index -> text.append(letters.charAt(index)));
      String row = row(text.toString(), text.toString());
      for (String cell : row.split("[;|\t\r\n]", -1)) {
        assertFalse(formula.matcher(cell).lookingAt(), row);
      }
      assertFalse(formula.matcher(readBack(text.toString())).lookingAt(), row);
    }
  }

  @Test
  void numbersStayNumbersAndTimesHaveTheirOffset() throws IOException {
    StringBuilder out = new StringBuilder();
    CsvWriter sheet =
        new CsvWriter(out, ZoneId.of("America/Detroit"))
            .time(Instant.parse("2026-07-01T03:00:00Z"));
    sheet
        .number(-1.25)
        .number(1e10)
        .number(-1e-9)
        .number(0.1 + 0.2)
        .number(Double.NaN)
        .count(-3)
        .endRow();
    assertEquals("2026-06-30T23:00:00.000-04:00,-1.25,10000000000,0,0.3,,-3\n", out.toString());
  }

  private static String row(String... cells) throws IOException {
    StringBuilder out = new StringBuilder();
    new CsvWriter(out, ZoneOffset.UTC).text(cells).endRow();
    return out.toString();
  }

  private static String readBack(String text) throws IOException {
    return CSVParser.parse(row(text), CSVFormat.RFC4180).getRecords().get(0).get(0);
  }
}
