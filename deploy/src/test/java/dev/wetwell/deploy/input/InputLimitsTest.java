package dev.wetwell.deploy.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.config.StationFile;
import dev.wetwell.config.Texts;
import dev.wetwell.config.station.StationSource;
import dev.wetwell.config.telemetry.Secret;
import dev.wetwell.config.yaml.Document;
import dev.wetwell.engineering.inflow.InflowFile;
import dev.wetwell.engineering.inflow.Workbooks;
import dev.wetwell.engineering.swmm.SwmmStation;
import dev.wetwell.foundation.quantity.Quantity;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.office.settings.OfficeFile;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.Writer;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/** An input at a limit is read, and one just past it is refused in words that name the limit. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class InputLimitsTest {
  private static final String TABLE = "time (min),flow (cfs)\n0,0\n5,1\n";
  private static final String SERIES = "[OPTIONS]\n[TIMESERIES]\nQ 0 0 1 1\n[INFLOWS]\nN FLOW Q\n";
  private static final String SHEET = "xl/worksheets/sheet1.xml";
  private static final String TEXTS = "xl/sharedStrings.xml";
  private static final String STYLES = "xl/styles.xml";

  private interface Sized {
    void read(int size) throws BadInput, IOException;
  }

  @TempDir Path folder;

  @Test
  void yaml() throws Exception {
    edge(1 << 20, "limit is 1 MiB", n -> StationFile.load(saved(padded(Texts.DUPLEX, n))));
    edge(20, "limit is 20 levels", n -> new Document("y", "[".repeat(n) + "]".repeat(n)));
    edge(200, "limit is 200", n -> new Document("y", "[&a 1" + ", *a".repeat(n) + "]"));
    edge(30_000, "limit is 30000", n -> new Document("y", "- 1\n".repeat(n - 1)));
  }

  @Test
  void anAliasCountsAsAllThatItStandsFor() {
    String doubling = each(30, n -> "- &a%d [*a%d, *a%d]\n".formatted(n + 1, n, n));
    refused("an alias counts as all", () -> new Document("y", "- &a0 1\n" + doubling));
    refused("inside its own anchor", () -> new Document("y", "&a {b: *a}"));
  }

  @Test
  void aStationSharesItsLimitsWithItsProfiles() throws Exception {
    String station = Texts.changed(Texts.DUPLEX, "type: modbus-tcp", "profile: own");
    edge(
        1 << 20,
        "1 MiB for a station and its profiles together",
        n -> {
          String profile = padded("device: {type: modbus-tcp}\n", n - station.length());
          StationFile.parse(new StationSource("s", station, Map.of("profiles/own.yaml", profile)));
        });
  }

  @Test
  void aHundredProblemsAreListed() {
    assertEquals(100, Texts.problems(Texts.DUPLEX + each(100, n -> "k" + n + ": 1\n")).size());
    List<String> more = Texts.problems(Texts.DUPLEX + each(5000, n -> "k" + n + ": 1\n"));
    assertEquals(
        List.of("s.yaml: only the first 100 problems are listed"), more.subList(100, more.size()));
  }

  @Test
  void aLongRunOfReturnsIsRead() throws BadInput {
    StationFile.parse("s.yaml", "\r".repeat(300_000) + Texts.DUPLEX.strip());
  }

  @Test
  void quantities() throws Exception {
    edge(60, "is not a number", n -> Quantity.LENGTH.parse("0".repeat(n) + " m"));
    edge(100_000, "limit is 100 km", n -> Quantity.LENGTH.parse(n + " m"));
    edge(3650, "limit is 3650 d", n -> Quantity.DURATION.parse(n + " d"));
    edge(10_000, "limit is 10000 m3/s", n -> Quantity.FLOW.parse(n + " m3/s"));
  }

  @Test
  void tablesInText() throws Exception {
    edge(256 << 10, "limit is 256 KiB", n -> inflow(SERIES + ";".repeat(n - 1) + "\n"));
    // The CSV parser reads 8 KiB ahead.
    edge(12, "limit is 256 KiB", n -> inflow(TABLE + "#".repeat(n * 21_000) + "\n9,1\n"));
    edge(1000, "limit is 1000", n -> inflow(TABLE + "9,1" + ",".repeat(n - 2)));
    edge(1000, "limit is 1000", n -> inflow("t (s)  Q (cfs)\n0 0\n1 1\n#" + " x".repeat(n)));
    edge(500, "no row with both", n -> inflow("title\n".repeat(n - 2) + TABLE));
    refused("quote on it is never closed", () -> inflow(TABLE + "9,\"" + "1,2\n".repeat(70_000)));
    refused("20000000 lines", () -> inflow(saved(TABLE, "\r".repeat(5), 4_000_001)));
  }

  @Test
  void aFilePastItsSizeIsNotRead() throws IOException {
    Path sparse = saved("");
    try (RandomAccessFile file = new RandomAccessFile(sparse.toFile(), "rw")) {
      file.setLength((2L << 30) + 1);
    }
    refused("limit is 2 GiB", () -> inflow(sparse));
  }

  @Test
  void workbookRows() throws Exception {
    edge(50, "limit is 50 levels", n -> sheet("<a>".repeat(n - 1) + "</a>".repeat(n - 1)));
    edge(32_767, "32767 characters", n -> sheet("<v>" + "1".repeat(n) + "</v>"));
    edge(1000, "1000 array formulas", n -> sheet("<f t='array' ref='A1'/>".repeat(n)));
    edge(50_000, "50000 shared formulas", n -> sheet("<f t='shared' ref='A1'/>".repeat(n)));
    edge(4096, "4 MiB", n -> sheet(("<g><f ref='A1'>" + "1".repeat(1024) + "</f></g>").repeat(n)));
    // These two are measured as the parser fills its buffer, so only to a few KiB.
    edge(5, "512 KiB", n -> sheet("<a b='" + "1".repeat(n * 100_000) + "'/>"));
    String cell = "<c><v>" + "1".repeat(10_000) + "</v></c>";
    edge(41, "4 MiB", n -> sheet("<a><row>" + cell.repeat(10 * n) + "</row></a>"));
    refused("damaged", () -> workbook(SHEET, "</sheetData>", "<row r='9'><c r='ZZZZZZ9'/></row>"));
    refused("damaged", () -> sheet(each(2000, n -> "<a" + n + "/>")));
  }

  @Test
  void whatAWorkbookKeepsInMemory() throws Exception {
    edge(400_000, "400000 different", n -> workbook(TEXTS, "</sst>", "<si/>".repeat(n - 1)));
    edge(
        140_000,
        "140000 styles",
        n -> workbook(STYLES, "</cellXfs>", "<xf numFmtId='0'/>".repeat(n - 4)));
    String hidden = "<sheet name='H' sheetId='2' state='hidden' r:id='r1'/>";
    edge(1000, "1000 sheets", n -> workbook("xl/workbook.xml", "</sheets>", hidden.repeat(n - 1)));
    String link = "<Relationship Id='x' Target='x'/>";
    edge(
        70_000,
        "70000 links",
        n -> workbook("xl/_rels/workbook.xml.rels", "</Relationships>", link.repeat(n - 1)));
  }

  @Test
  void theNumberOfParts() throws Exception {
    edge(
        10_000,
        "10000 parts",
        n -> {
          Map<String, String> parts = Workbooks.parts(false, Workbooks.ramp(2, "0", "1"));
          IntStream.range(parts.size(), n).forEach(k -> parts.put("xl/" + k, ""));
          workbook(parts);
        });
  }

  @Test
  void aLargePartIsKnownByWhatItHoldsAndNotByItsName() throws Exception {
    edge(16 << 20, "16 MiB", n -> inflow(withPart("sst", n)));
    inflow(withPart("calcChain", 17 << 20));
  }

  @Test
  void theSeriesOfAModel() throws Exception {
    edge(100, "100 characters", n -> inflow(SERIES.replace("Q", "Q".repeat(n))));
    edge(
        20_000,
        "limit is 20000",
        n -> inflow(SERIES + "[TIMESERIES]\n" + each(n - 2, k -> k + "\n")));
  }

  @Test
  void theNetworkOfAModel() throws Exception {
    edge(1024, "1024 characters", n -> model("[DWF]\n", "a", n));
    // The model has 17 rows of its own, among them two pumps and three points.
    edge(300_000, "300000 lines", n -> model("[DWF]\n", "a\n", n - 17));
    edge(12_287, "12 MiB", n -> model("[DWF]\n", "a".repeat(1024) + "\n", n));
    edge(10_000, "limit is 10000", n -> model("[PUMPS]\n", "Far Bend River\n", n - 2));
    edge(
        100,
        "over 100 pumps",
        n -> model("[PUMPS]\n" + each(n - 2, k -> k + " Well Header Heads OFF 2 1\n"), "", 0));
    edge(10_000, "10000 points", n -> model(each(n - 3, k -> "Heads " + (21 + k) + " 0\n"), "", 0));
  }

  @Test
  void aForceMain() throws Exception {
    String link =
        "[JUNC]\nJ%1$d 9\n[CONDUITS]\nC%1$d J%1$d J%2$d 1 0.01 0 0\n[XSECT]\nC%1$d FORCE_MAIN 0.2 120\n";
    edge(
        2000,
        "over 2000 conduits",
        n ->
            imported(
                Texts.LIFT.replace("Well  Header", "Well J0").replace("River   20", "J" + n + " 20")
                    + each(n, k -> link.formatted(k, k + 1))));
  }

  @Test
  void aHundredNotesAreListed() throws Exception {
    String rules = each(500, n -> "RULE R" + n + "\nTHEN PUMP Lag STATUS = ON\n");
    List<String> notes = imported(Texts.LIFT + "[CONTROLS]\n" + rules).notes();
    assertEquals("and more; only the first 100 notes are listed", notes.get(100));
  }

  @Test
  void namesOfOneHashAreKeptApart() throws Exception {
    assertEquals("a@".hashCode(), "b!".hashCode());
    String alike = Texts.LIFT.replace("Header", "a@").replace("Bend", "b!");
    assertEquals(imported(Texts.LIFT).text(), imported(alike).text());
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void anEndlessDeviceIsRefused() {
    Path zeros = Path.of("/dev/zero");
    refused("1 MiB", () -> StationFile.load(zeros));
    refused("1 MiB", () -> OfficeFile.load(zeros));
    refused("not a text file", () -> inflow(zeros));
    refused("not a text file", () -> SwmmStation.read(zeros, null, Map.of()));
    String station = Texts.changed(Texts.DUPLEX, "type: modbus-tcp", "profile: /dev/zero");
    refused("a pipe or a device", () -> new Secret.InFile(zeros).read());
    refused("a pipe or a device", () -> StationFile.parse("s.yaml", station));
  }

  private static void edge(int limit, String words, Sized input) throws BadInput, IOException {
    input.read(limit);
    refused(words, () -> input.read(limit + 1));
  }

  private static void refused(String words, Executable reading) {
    String message = assertThrows(BadInput.class, reading, words).getMessage();
    assertTrue(message.contains(words), message);
  }

  /** With a comment that brings it to this length. */
  private static String padded(String text, int length) {
    return text + "#".repeat(length - text.length());
  }

  private static String each(int count, IntFunction<String> text) {
    return IntStream.range(0, count).mapToObj(text).collect(Collectors.joining());
  }

  private void inflow(String text) throws BadInput, IOException {
    inflow(saved(text));
  }

  private static void inflow(Path file) throws BadInput {
    InflowFile.read(file, InflowFile.Options.NONE);
  }

  /** After the rows, where it has no bearing on the table. */
  private void sheet(String xml) throws BadInput, IOException {
    workbook(SHEET, "</worksheet>", xml);
  }

  private void workbook(String part, String before, String xml) throws BadInput, IOException {
    Map<String, String> parts = Workbooks.parts(false, Workbooks.ramp(2, "0", "1"));
    parts.compute(part, (name, old) -> old.replace(before, xml + before));
    workbook(parts);
  }

  private void workbook(Map<String, String> parts) throws BadInput, IOException {
    inflow(Files.write(folder.resolve("in.xlsx"), Workbooks.zipped(parts)));
  }

  private Path withPart(String root, int size) throws IOException {
    Map<String, String> parts = Workbooks.parts(false, Workbooks.ramp(2, "0", "1"));
    Path file = Files.write(folder.resolve("in.xlsx"), Workbooks.zipped(parts));
    String text = "<si><t>" + "a".repeat(1008) + "</t></si>";
    int texts = size / text.length() - 1;
    String start = "<" + root + ">";
    String end = "</" + root + ">";
    Path part = saved(start, text, texts);
    int left = size - start.length() - texts * text.length() - end.length();
    Files.writeString(part, " ".repeat(left) + end, StandardOpenOption.APPEND);
    try (FileSystem zip = FileSystems.newFileSystem(file)) {
      Files.copy(part, zip.getPath("xl/a.bin"));
    }
    return file;
  }

  private void model(String more, String piece, int times) throws BadInput, IOException {
    SwmmStation.read(saved(Texts.LIFT + more, piece, times), "Well", Map.of());
  }

  private SwmmStation imported(String text) throws BadInput, IOException {
    return SwmmStation.read(saved(text), "Well", Map.of());
  }

  private Path saved(String text) throws IOException {
    return saved(text, "", 0);
  }

  /** Piece by piece, so that these tests also run in a small heap. */
  private Path saved(String start, String piece, int times) throws IOException {
    Path file = folder.resolve("in");
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(start);
      for (int i = 0; i < times; i++) {
        out.write(piece);
      }
    }
    return file;
  }
}
