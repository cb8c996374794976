package dev.wetwell.hmi.report;

import dev.wetwell.hmi.print.PrintedPage;
import java.util.List;

/** One section of the report, with its facts gathered. */
interface ReportPart {
  /** Its sentences in the summary. */
  List<String> findings();

  void write(PrintedPage page);
}
