package dev.wetwell.engineering.inflow.table;

import dev.wetwell.foundation.text.BadInput;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;

/** Holds a workbook to the limits before it is read, since a small one can unpack to gigabytes. */
final class Unpacking {
  private static final long MAX_BYTES = 1L << 30;
  private static final int MAX_PARTS = 10_000;

  private Unpacking() {}

  static void check(InflowSource source) throws BadInput {
    try (ZipFile zip = new ZipFile(source.content().toFile())) {
      if (zip.getEntry("content.xml") != null || zip.getEntry("xl/workbook.bin") != null) {
        throw source.refusal("this is an .ods or .xlsb workbook; save it as .xlsx or CSV");
      }
      if (zip.stream().noneMatch(part -> part.getName().contains("xl/"))) {
        throw source.refusal("this is a zip archive and no workbook; unpack it");
      }
      if (zip.size() > MAX_PARTS) {
        throw source.refusal("the workbook has more than " + MAX_PARTS + " parts; save it as CSV");
      }
      if (zip.stream().mapToDouble(ZipEntry::getSize).sum() > MAX_BYTES) {
        throw source.refusal("the workbook unpacks to more than the limit, 1 GiB; save it as CSV");
      }
      XMLInputFactory parsers = XMLInputFactory.newFactory();
      parsers.setProperty(XMLInputFactory.SUPPORT_DTD, false);
      parsers.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
      for (ZipEntry part : zip.stream().toList()) {
        try (InputStream in = zip.getInputStream(part)) {
          PartCheck.check(source, parsers, in, part.getSize());
        }
      }
    } catch (IOException | IllegalArgumentException e) {
      throw damaged(source);
    }
  }

  static BadInput damaged(InflowSource source) {
    return source.refusal(
        "the workbook is damaged or of an unusual kind; save it again as .xlsx or CSV");
  }
}
