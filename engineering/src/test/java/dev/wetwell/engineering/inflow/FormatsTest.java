package dev.wetwell.engineering.inflow;

import static dev.wetwell.engineering.inflow.Workbooks.HEADINGS;
import static dev.wetwell.engineering.inflow.Workbooks.ramp;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.engineering.inflow.InflowFile.Options;
import dev.wetwell.foundation.text.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each record here rises from 0 to 2 m3/s in half an hour. A tilde ends each line. */
class FormatsTest {
  private static final Options IN_CMS = new Options("cms", null, null, null, null, null);
  private static final String MODEL =
      """
      [OPTIONS]
      FLOW_UNITS LPS
      [RAINGAGES]
      G1 INTENSITY 0:05 1.0 TIMESERIES Rain
      [TIMESERIES]
      ;;Name Date Time Value
      Rain 0:00 5
      North 0 0 0:15 1000 ;two on a line
      North 0.5 2000
      South 1/31/2026 23:45 0
      South 24.25 500
      Far FILE "far.dat"
      """;
  private static final String RDB =
      """
      # A made-up gauge
      agency_cd,site_no,datetime,tz_cd,7_00065,7_00065_cd,8_30208,8_30208_cd
      5s,15s,20d,6s,14n,10s,14n,10s
      USGS,0400,2026-11-01 01:45,EDT,3.1,P,0,P
      USGS,0400,2026-11-01 01:00,EST,3.2,P,Eqp,P
      USGS,0400,2026-11-01 01:15,EST,3.3,P,2.00,P:e
      """
          .replace(',', '\t');

  @TempDir Path folder;

  private Path text(String name, String lines) throws IOException {
    return Files.writeString(folder.resolve(name), lines.replace('~', '\n'));
  }

  private static List<String> assertRamp(Path file, Options options) throws BadInput {
    InflowFile read = InflowFile.read(file, options);
    assertEquals(1_800_000, read.hydrograph().durationMs());
    assertEquals(1800, read.hydrograph().totalM3(1_800_000), 1e-9);
    return read.warnings();
  }

  private static void assertRefused(String cause, Path file, Options options) {
    String message =
        assertThrows(BadInput.class, () -> InflowFile.read(file, options)).getMessage();
    assertTrue(message.startsWith(file + ":") && message.contains(cause), message);
  }

  private static Options column(String name) {
    return new Options(null, name, null, null, null, null);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0 0~0.5 2",
        ";north~0:00 0~.25 1 ;rising~0:30 2",
        "01/02/2026 23:45 0~01/03/2026 00:00 1~00:15 2",
        "JAN-31-2026\t23.75\t0~\t24.25\t2",
        "EPASWMM Time Series Data~north inlet~0 0~0.5 2",
        "North 01/31/2026 8:00 0~North 8:30 2"
      })
  void readsASwmmSeries(String lines) throws Exception {
    assertRamp(text("in.dat", lines), IN_CMS);
    assertRefused("--flow-unit", text("in.dat", lines), Options.NONE);
  }

  @Test
  void onlySwmmsOwnFilesHaveBareHours() throws Exception {
    assertRefused("--time-unit", text("in.txt", "0 0~30 2"), IN_CMS);
    assertRamp(text("in.dat", "0 0~30 2"), new Options("cms", null, "min", null, null, null));
  }

  @Test
  void readsTheSeriesThatAModelFeedsToANode() throws Exception {
    assertRamp(text("m.inp", MODEL + "[INFLOWS]~Well FLOW north"), Options.NONE);
    Path two = text("m.inp", MODEL + "[INFLOWS]~Well FLOW North~Sump FLOW South FLOW 1.0 4");
    assertRefused("--column", two, Options.NONE);
    assertRefused("may be rain", text("rain.inp", MODEL), Options.NONE);
    assertTrue(assertRamp(two, column("sump")).get(0).contains("multiplied by 4"));
    assertRefused("no one series of flow", two, column("Rain"));
    assertRefused("\"far.dat\" as the inflow, with --flow-unit LPS", two, column("Far"));
  }

  @Test
  void readsUsgsDischargeThroughTheEndOfSummerTime() throws Exception {
    assertTrue(assertRamp(text("g.rdb", RDB), Options.NONE).get(0).contains("g.rdb:5: "));
    assertRamp(text("g.rdb", RDB.toUpperCase(Locale.ROOT)), Options.NONE);
    assertRefused("no discharge", text("g.rdb", RDB.replace("30208", "00010")), IN_CMS);
    assertRefused("second site", text("g.rdb", RDB + RDB.replace("0400", "0500")), Options.NONE);
  }

  @Test
  void readsAWorkbooksDatesTimesAndFormulas() throws Exception {
    for (boolean from1904 : List.of(false, true)) {
      assertRamp(workbook(from1904, ramp(1, "46053.9895833333", "46054.0104166667")), Options.NONE);
      assertRamp(
          workbook(from1904, ramp(2, "0.989583333333333", "1.01041666666667")), Options.NONE);
    }
  }

  @Test
  void datesOfEitherSystemFallOnTheirDays() throws Exception {
    Options zoned = new Options(null, null, null, null, ZoneId.of("America/Detroit"), null);
    // 01:45 to 03:15 on 8 March 2026, when that zone skips an hour.
    assertRamp(workbook(false, ramp(1, "46089.0729166667", "46089.1354166667")), zoned);
    assertRamp(workbook(true, ramp(1, "44627.0729166667", "44627.1354166667")), zoned);
  }

  @Test
  void aFlagSettlesWhichSheet() throws Exception {
    String ramp = ramp(2, "0", "0.0208333333333333");
    assertRamp(workbook(false, HEADINGS, ramp), Options.NONE);
    Path two = workbook(false, ramp(2, "0", "0.5"), ramp);
    assertRefused("--sheet: \"S1\" or \"S2\"", two, Options.NONE);
    assertRamp(two, new Options(null, null, null, null, null, "s2"));
  }

  @Test
  void namesWorkbooksThatItCannotRead() throws Exception {
    Path old = Files.write(folder.resolve("in.xls"), new byte[] {-48, -49, 17, -32, 0, 0});
    assertRefused("old .xls", old, Options.NONE);
    assertRefused(".ods", zip(Map.of("content.xml", "")), Options.NONE);
    assertRefused("damaged", workbook(false, "<row"), Options.NONE);
  }

  private Path workbook(boolean from1904, String... sheets) throws IOException {
    return zip(Workbooks.parts(from1904, sheets));
  }

  private Path zip(Map<String, String> parts) throws IOException {
    return Files.write(folder.resolve("in.xlsx"), Workbooks.zipped(parts));
  }
}
