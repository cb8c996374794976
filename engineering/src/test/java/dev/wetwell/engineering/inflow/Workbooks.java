package dev.wetwell.engineering.inflow;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Small xlsx workbooks, as parts that a test can change. */
public final class Workbooks {
  public static final String HEADINGS =
      "<row r='1'><c r='A1' t='s'><v>0</v></c><c r='B1' t='inlineStr'><is><t>Q (m3/s)</t></is></c></row>";

  private Workbooks() {}

  public static String ramp(int style, String from, String to) {
    return HEADINGS
        + """
        <row r='2'><c r='A2' s='%d'><v>%s</v></c><c r='B2'><v>0</v></c></row>
        <row r='4'><c r='A4' s='%d'><v>%s</v></c><c r='B4'><f>B2+2</f><v>2</v></c></row>
        """
            .formatted(style, from, style, to);
  }

  public static Map<String, String> parts(boolean from1904, String... sheets) {
    String kinds = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
    String links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    Map<String, String> parts = new LinkedHashMap<>();
    StringBuilder names = new StringBuilder();
    StringBuilder targets = new StringBuilder();
    for (int n = 1; n <= sheets.length; n++) {
      names.append("<sheet name='S%d' sheetId='%d' r:id='r%d'/>".formatted(n, n, n));
      targets.append(
          "<Relationship Id='r%d' Type='%s/worksheet' Target='worksheets/sheet%d.xml'/>"
              .formatted(n, links, n));
      parts.put(
          "xl/worksheets/sheet" + n + ".xml",
          "<worksheet><sheetData>" + sheets[n - 1] + "</sheetData></worksheet>");
    }
    parts.put(
        "[Content_Types].xml",
        """
        <Types><Override PartName='/xl/workbook.xml' ContentType='%ssheet.main+xml'/>
        <Override PartName='/xl/sharedStrings.xml' ContentType='%ssharedStrings+xml'/>
        <Override PartName='/xl/styles.xml' ContentType='%sstyles+xml'/></Types>
        """
            .formatted(kinds, kinds, kinds));
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns:r='%s'><workbookPr date1904='%d'/><sheets>%s</sheets></workbook>"
            .formatted(links, from1904 ? 1 : 0, names));
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + targets + "</Relationships>");
    parts.put("xl/sharedStrings.xml", "<sst><si><t>Time</t></si></sst>");
    parts.put(
        "xl/styles.xml",
        """
        <styleSheet><numFmts><numFmt numFmtId='164' formatCode='dd/mm/yy\\ hh:mm'/></numFmts>
        <cellXfs><xf numFmtId='0'/><xf numFmtId='164'/><xf numFmtId='46'/></cellXfs></styleSheet>
        """);
    return parts;
  }

  public static byte[] zipped(Map<String, String> parts) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(Deflater.BEST_SPEED);
      for (Map.Entry<String, String> part : parts.entrySet()) {
        ZipEntry entry = new ZipEntry(part.getKey());
        entry.setTime(0);
        zip.putNextEntry(entry);
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return bytes.toByteArray();
  }
}
