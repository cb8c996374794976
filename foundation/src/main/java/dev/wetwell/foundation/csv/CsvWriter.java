package dev.wetwell.foundation.csv;

import dev.wetwell.foundation.text.Words;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** CSV, cell by cell. All text passes through here, so none can become a formula. */
public final class CsvWriter {
  private static final CSVFormat FORMAT =
      CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSxxx", Locale.ROOT);
  private static final int DECIMALS = 6;
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\t\r\n]]");

  /**
   * A spreadsheet that expects another separator ignores our quotes, so for it a cell also begins
   * after each of its separators and line ends. Some take the full-width signs for plain ones.
   */
  private static final Pattern BEFORE_FORMULA =
      Pattern.compile("^(?=[\t\r])|(?:^|(?<=[;|\t\r\n]))(?=[\\h\\v\\p{Cf}\"]*+[-=+@＝＋－＠])");

  private final CSVPrinter printer;
  private final ZoneId zone;

  public CsvWriter(Appendable out, ZoneId zone) throws IOException {
    printer = new CSVPrinter(out, FORMAT);
    this.zone = zone;
  }

  public static String withUnit(String name, String unit) {
    return unit.isEmpty() ? name : name + " (" + unit + ")";
  }

  public CsvWriter text(String... cells) throws IOException {
    for (String text : cells) {
      printer.print(BEFORE_FORMULA.matcher(CONTROL.matcher(text).replaceAll("?")).replaceAll("'"));
    }
    return this;
  }

  public CsvWriter time(Instant time) throws IOException {
    printer.print(TIME.format(time.atZone(zone)));
    return this;
  }

  public CsvWriter count(long count) throws IOException {
    printer.print(count);
    return this;
  }

  /** Empty if it is not known. */
  public CsvWriter number(double number) throws IOException {
    printer.print(
        Double.isFinite(number)
            ? BigDecimal.valueOf(number)
                .setScale(DECIMALS, RoundingMode.HALF_EVEN)
                .stripTrailingZeros()
                .toPlainString()
            : "");
    return this;
  }

  public CsvWriter word(Enum<?> word) throws IOException {
    return text(Words.lower(word.name()));
  }

  public CsvWriter clock(boolean uncertain) throws IOException {
    return text(uncertain ? "uncertain" : "good");
  }

  public void endRow() throws IOException {
    printer.println();
  }
}
