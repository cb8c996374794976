package dev.wetwell.engineering.inflow.table;

import dev.wetwell.foundation.text.BadInput;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Walks one part of a workbook, and refuses what the reader would need too much memory for. */
final class PartCheck {
  private static final int DEEPEST = 50;
  private static final int MAX_NAMES = 2000;
  private static final int LONGEST_TOKEN_BYTES = 512 << 10;
  private static final int LONGEST_ROW_BYTES = 4 << 20;
  private static final int MAX_HELD_BYTES = 16 << 20;
  private static final int MAX_FORMULA_CHARACTERS = 4 << 20;

  /** Excel's own limit. A number of more digits would also take long to read. */
  private static final int LONGEST_CELL = 32_767;

  /** The roots of the parts that the reader keeps in memory. */
  private static final Set<String> HELD =
      Set.of("sst", "styleSheet", "workbook", "Types", "Relationships");

  private record Most(int count, String what) {}

  private static final Most STYLES = new Most(140_000, "styles");
  private static final Most SHARED_FORMULAS = new Most(50_000, "shared formulas in a sheet");

  /** The reader looks through all of them for every cell. */
  private static final Most ARRAY_FORMULAS = new Most(1000, "array formulas in a sheet");

  private static final Map<String, Most> HELD_ELEMENTS =
      Map.of(
          "si", new Most(400_000, "different texts"),
          "xf", STYLES,
          "numFmt", STYLES,
          "sheet", new Most(1000, "sheets"),
          "Relationship", new Most(70_000, "links in one part"));

  private final InflowSource source;
  private final Metered bytes;
  private final Set<String> names = new HashSet<>();
  private final Map<Most, Integer> counts = new HashMap<>();
  private boolean held;
  private int depth;
  private int textLength;
  private boolean inKeptFormula;
  private int formulaCharacters;

  private PartCheck(InflowSource source, InputStream in) {
    this.source = source;
    bytes = new Metered(in);
  }

  /** Takes the size that the archive gives for the part. */
  static void check(InflowSource source, XMLInputFactory parsers, InputStream in, long size)
      throws BadInput {
    new PartCheck(source, in).walk(parsers, size);
  }

  private void walk(XMLInputFactory parsers, long size) throws BadInput {
    try {
      XMLStreamReader xml = parsers.createXMLStreamReader(bytes);
      while (xml.hasNext() && take(xml.next(), xml, size)) {
        bytes.tokenStart = bytes.total;
        if (bytes.total > size) {
          throw Unpacking.damaged(source);
        }
      }
    } catch (XMLStreamException | RuntimeException notXml) {
      // A picture, or damage: the reader stops at the same place, if it needs this part at all.
    }
    if (bytes.isPastToken()) {
      throw past("a tag or a text of the workbook passes the limit, 512 KiB");
    }
    if (bytes.isPastRow()) {
      throw past((held ? "a text" : "a row") + " of the workbook passes the limit, 4 MiB");
    }
  }

  /** False for a part that the reader never opens, such as a chart. */
  private boolean take(int event, XMLStreamReader xml, long size) throws BadInput {
    switch (event) {
      case XMLStreamConstants.START_ELEMENT -> {
        if (depth == 0) {
          held = HELD.contains(xml.getLocalName());
          if (held && size > MAX_HELD_BYTES) {
            throw past("the workbook's text or styles pass the limit, 16 MiB");
          }
          if (!held && !xml.getLocalName().equals("worksheet")) {
            return false;
          }
        }
        start(xml);
      }
      case XMLStreamConstants.END_ELEMENT -> {
        depth--;
        inKeptFormula = false;
      }
      case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA -> text(xml);
      default -> {}
    }
    return true;
  }

  private void start(XMLStreamReader xml) throws BadInput {
    String name = xml.getLocalName();
    textLength = 0;
    if (++depth > DEEPEST) {
      throw past("the workbook is nested too deeply; the limit is " + DEEPEST + " levels");
    }
    names.add(name);
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      names.add(xml.getAttributeLocalName(i));
    }
    if (names.size() > MAX_NAMES) {
      throw Unpacking.damaged(source);
    }
    // Rows are the children of a sheet's child, as are its merged cells, links and the like.
    if (depth <= (held ? 2 : 3) || (held && HELD_ELEMENTS.containsKey(name))) {
      bytes.rowStart = bytes.total;
    }
    Most most = held ? HELD_ELEMENTS.get(name) : null;
    if (!held && name.equals("c")) {
      checkPlace(xml.getAttributeValue(null, "r"));
    } else if (name.equals("f") && xml.getAttributeValue(null, "ref") != null) {
      inKeptFormula = true;
      most = "array".equals(xml.getAttributeValue(null, "t")) ? ARRAY_FORMULAS : SHARED_FORMULAS;
    }
    if (most != null && counts.merge(most, 1, Integer::sum) > most.count()) {
      throw past("the workbook has more than " + most.count() + " " + most.what());
    }
  }

  /** The reader makes room for every column up to this one. The last in Excel is XFD. */
  private void checkPlace(@Nullable String cell) throws BadInput {
    if (cell != null && cell.length() > 3 && cell.chars().skip(3).anyMatch(Character::isLetter)) {
      throw Unpacking.damaged(source);
    }
  }

  private void text(XMLStreamReader xml) throws BadInput {
    int length = xml.isWhiteSpace() ? 0 : xml.getTextLength();
    textLength += length;
    formulaCharacters += inKeptFormula ? length : 0;
    if (textLength > LONGEST_CELL) {
      throw past("a cell of the workbook has more than " + LONGEST_CELL + " characters");
    }
    if (formulaCharacters > MAX_FORMULA_CHARACTERS) {
      throw past("the shared formulas of a sheet pass the limit, 4 MiB");
    }
  }

  private BadInput past(String limit) {
    return source.refusal(limit + "; save the sheet as CSV");
  }

  /** Ends early in a row or a token that is too long, before the parser holds all of it. */
  private static final class Metered extends InputStream {
    private final InputStream in;
    long total;
    long rowStart;
    long tokenStart;

    Metered(InputStream in) {
      this.in = in;
    }

    boolean isPastToken() {
      return total - tokenStart > LONGEST_TOKEN_BYTES;
    }

    boolean isPastRow() {
      return total - rowStart > LONGEST_ROW_BYTES;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count = isPastToken() || isPastRow() ? -1 : in.read(into, offset, length);
      total += Math.max(0, count);
      return count;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }
  }
}
