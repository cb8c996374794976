package dev.wetwell.config.inflow.table;

import dev.wetwell.config.text.BadInput;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Holds a workbook to the limits before it is read, since a small one can unpack to gigabytes. */
final class Unpacking {
  private static final long MOST_BYTES = 1L << 30;
  private static final int MOST_PARTS = 10_000;

  /** The shared strings, the styles and the list of sheets are held in memory. */
  private static final long MOST_HELD_BYTES = 16 << 20;

  private static final long LONGEST_ROW_BYTES = 4 << 20;
  private static final int ROW_TAG = '<' << 24 | 'r' << 16 | 'o' << 8 | 'w';
  private static final int PREFIXED_ROW_TAG = ':' << 24 | 'r' << 16 | 'o' << 8 | 'w';

  private Unpacking() {}

  static void check(Source source) throws BadInput {
    try (ZipFile zip = new ZipFile(source.content().toFile())) {
      if (zip.getEntry("content.xml") != null || zip.getEntry("xl/workbook.bin") != null) {
        throw source.refusal("this is an .ods or .xlsb workbook; save it as .xlsx or CSV");
      }
      if (zip.stream().noneMatch(part -> part.getName().contains("xl/"))) {
        throw source.refusal("this is a zip archive and no workbook; unpack it");
      }
      if (zip.size() > MOST_PARTS) {
        throw source.refusal("the workbook has more than " + MOST_PARTS + " parts; save it as CSV");
      }
      List<? extends ZipEntry> parts =
          zip.stream().filter(part -> part.getName().matches("(?i).*\\.(xml|rels)")).toList();
      if (parts.stream().mapToDouble(ZipEntry::getSize).sum() > MOST_BYTES) {
        throw source.refusal("the workbook unpacks to more than the limit, 1 GiB; save it as CSV");
      }
      for (ZipEntry part : parts) {
        if (isHeld(part) && part.getSize() > MOST_HELD_BYTES) {
          throw source.refusal(
              "the workbook's text or styles pass the limit, 16 MiB; save the sheet as CSV");
        }
        try (InputStream in = zip.getInputStream(part)) {
          measure(source, part, in);
        }
      }
    } catch (IOException | IllegalArgumentException e) {
      throw damaged(source);
    }
  }

  static BadInput damaged(Source source) {
    return source.refusal(
        "the workbook is damaged or of an unusual kind; save it again as .xlsx or CSV");
  }

  private static boolean isHeld(ZipEntry part) {
    return part.getName().matches("(?i).*(sharedStrings|styles|workbook|content_types)[^/]*");
  }

  private static void measure(Source source, ZipEntry part, InputStream in)
      throws IOException, BadInput {
    boolean sheet = part.getName().contains("worksheets/");
    byte[] buffer = new byte[1 << 16];
    long total = 0;
    long rowStart = 0;
    int lastFour = 0;
    for (int size = in.read(buffer); size >= 0; size = in.read(buffer)) {
      for (int i = 0; i < size; i++) {
        lastFour = lastFour << 8 | (buffer[i] & 0xFF);
        rowStart = lastFour == ROW_TAG || lastFour == PREFIXED_ROW_TAG ? total + i : rowStart;
      }
      total += size;
      if (total > part.getSize()) {
        throw damaged(source);
      }
      if (sheet && total - rowStart > LONGEST_ROW_BYTES) {
        throw source.refusal("a row of the workbook passes the limit, 4 MiB; save it as CSV");
      }
    }
  }
}
