package dev.wetwell.engineering.inflow.table;

import dev.wetwell.foundation.text.BadInput;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * Counts what is in a workbook before it is read. The xlsx library has no limits of its own, and a
 * few bytes can make it ask for gigabytes. Each instance is the stream of one part.
 */
final class WorkbookLimits extends FilterInputStream {
  static final String DAMAGED =
      "the workbook is damaged or of an unusual kind; save it again as .xlsx or CSV";

  private enum Limit {
    DEPTH(50, "the workbook is nested too deeply; the limit is 50 levels"),
    TOKEN_BYTES(512 << 10, "a tag or a text of the workbook passes the limit, 512 KiB"),
    ROW_BYTES(4 << 20, "a row of the workbook passes the limit, 4 MiB"),
    TEXT_BYTES(4 << 20, "a text of the workbook passes the limit, 4 MiB"),
    HELD_BYTES(16 << 20, "the workbook's text or styles pass the limit, 16 MiB"),
    CELL_LENGTH(32_767, "a cell of the workbook has more than 32767 characters"),
    FORMULA_LENGTH(4 << 20, "the shared formulas of a sheet pass the limit, 4 MiB"),
    SHARED_FORMULAS(50_000, "the workbook has more than 50000 shared formulas in a sheet"),
    ARRAY_FORMULAS(1000, "the workbook has more than 1000 array formulas in a sheet"),
    TEXTS(400_000, "the workbook has more than 400000 different texts"),
    STYLES(140_000, "the workbook has more than 140000 styles"),
    SHEETS(1000, "the workbook has more than 1000 sheets"),
    LINKS(70_000, "the workbook has more than 70000 links in one part");

    private final int max;
    private final String refusal;

    Limit(int max, String refusal) {
      this.max = max;
      this.refusal = refusal + "; save the sheet as CSV";
    }
  }

  /** The roots of the parts that the library keeps in memory. It streams a sheet by rows. */
  private static final Set<String> HELD =
      Set.of("sst", "styleSheet", "workbook", "Types", "Relationships");

  private static final Map<String, Limit> HELD_ELEMENTS =
      Map.of(
          "si", Limit.TEXTS,
          "xf", Limit.STYLES,
          "numFmt", Limit.STYLES,
          "sheet", Limit.SHEETS,
          "Relationship", Limit.LINKS);

  private final long size;
  private final Map<Limit, Long> counts = new EnumMap<>(Limit.class);
  private final Set<String> names = new HashSet<>();
  private long bytes;
  private boolean held;
  private boolean inKeptFormula;
  private @Nullable String refusal;

  private WorkbookLimits(InputStream part, long size) {
    super(part);
    this.size = size;
  }

  static void check(InflowSource source) throws BadInput {
    try (ZipFile zip = new ZipFile(source.content().toFile())) {
      if (zip.getEntry("content.xml") != null || zip.getEntry("xl/workbook.bin") != null) {
        throw source.refusal("this is an .ods or .xlsb workbook; save it as .xlsx or CSV");
      }
      if (zip.stream().noneMatch(part -> part.getName().contains("xl/"))) {
        throw source.refusal("this is a zip archive and no workbook; unpack it");
      }
      if (zip.size() > 10_000) {
        throw source.refusal("the workbook has more than 10000 parts; save it as CSV");
      }
      if (zip.stream().mapToDouble(ZipEntry::getSize).sum() > 1 << 30) {
        throw source.refusal("the workbook unpacks to more than the limit, 1 GiB; save it as CSV");
      }
      XMLInputFactory parsers = XMLInputFactory.newFactory();
      parsers.setProperty(XMLInputFactory.SUPPORT_DTD, false);
      parsers.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
      for (ZipEntry entry : zip.stream().toList()) {
        WorkbookLimits part = new WorkbookLimits(zip.getInputStream(entry), entry.getSize());
        try (part) {
          part.walk(parsers.createXMLStreamReader(part));
        } catch (IOException | XMLStreamException | RuntimeException e) {
          // Otherwise it is a picture, or damage at which the library will stop too.
          if (part.refusal != null) {
            throw source.refusal(part.refusal);
          }
        }
      }
    } catch (IOException | IllegalArgumentException e) {
      throw source.refusal(DAMAGED);
    }
  }

  /** Stops in a token or a row that is too long, before the parser holds all of it. */
  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int count = super.read(into, offset, length);
    bytes += Math.max(0, count);
    require(bytes <= size, DAMAGED);
    add(Limit.TOKEN_BYTES, count);
    add(held ? Limit.TEXT_BYTES : Limit.ROW_BYTES, count);
    return count;
  }

  private void walk(XMLStreamReader xml) throws IOException, XMLStreamException {
    while (xml.hasNext()) {
      int event = xml.next();
      if (xml.isStartElement()) {
        if (add(Limit.DEPTH, 1) == 1) {
          held = HELD.contains(xml.getLocalName());
          add(Limit.HELD_BYTES, held ? size : 0);
          if (!held && !xml.getLocalName().equals("worksheet")) {
            return; // The library never opens such a part: a chart, say.
          }
        }
        element(xml, xml.getLocalName());
      } else if (xml.isEndElement()) {
        add(Limit.DEPTH, -1);
        inKeptFormula = false;
      } else if ((xml.isCharacters() || event == XMLStreamReader.CDATA) && !xml.isWhiteSpace()) {
        add(Limit.CELL_LENGTH, xml.getTextLength());
        add(Limit.FORMULA_LENGTH, inKeptFormula ? xml.getTextLength() : 0);
      }
      counts.remove(Limit.TOKEN_BYTES);
    }
  }

  private void element(XMLStreamReader xml, String name) throws IOException {
    counts.remove(Limit.CELL_LENGTH);
    names.add(name);
    for (int index = 0; index < xml.getAttributeCount(); index++) {
      names.add(xml.getAttributeLocalName(index));
    }
    require(names.size() <= 2000, DAMAGED);
    Limit counted = held ? HELD_ELEMENTS.get(name) : null;
    // Rows are at the third level of a sheet, as are its merged cells and links.
    if (counted != null || add(Limit.DEPTH, 0) <= (held ? 2 : 3)) {
      counts.remove(Limit.ROW_BYTES);
      counts.remove(Limit.TEXT_BYTES);
    }
    if (counted != null) {
      add(counted, 1);
    } else if (!held && name.equals("c")) {
      // The library makes room for every column up to the cell's. The last in Excel is XFD.
      String cell = xml.getAttributeValue(null, "r");
      require(cell == null || cell.chars().skip(3).noneMatch(Character::isLetter), DAMAGED);
    } else if (name.equals("f") && xml.getAttributeValue(null, "ref") != null) {
      inKeptFormula = true;
      boolean array = "array".equals(xml.getAttributeValue(null, "t"));
      add(array ? Limit.ARRAY_FORMULAS : Limit.SHARED_FORMULAS, 1);
    }
  }

  private long add(Limit limit, long more) throws IOException {
    long count = counts.merge(limit, more, Long::sum);
    require(count <= limit.max, limit.refusal);
    return count;
  }

  /** The refusal is kept, because the parser wraps what its stream throws. */
  private void require(boolean holds, String otherwise) throws IOException {
    if (!holds) {
      refusal = otherwise;
      throw new IOException(otherwise);
    }
  }
}
