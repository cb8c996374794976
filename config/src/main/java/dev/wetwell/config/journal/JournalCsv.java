package dev.wetwell.config.journal;

import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.history.History;
import dev.wetwell.controller.history.JournalEntry;
import dev.wetwell.controller.history.JournalQuery;
import dev.wetwell.foundation.csv.CsvWriter;
import java.io.IOException;
import java.util.List;

/** The journal as CSV, for the command line and the screen alike. */
public final class JournalCsv {
  /** Answers one page of a query. */
  @FunctionalInterface
  public interface Pages {
    List<JournalEntry> of(JournalQuery query) throws IOException, History.Unavailable;
  }

  private JournalCsv() {}

  /** Writes every page, from this one on, and holds only one at a time. */
  public static void write(CsvWriter sheet, Pages pages, JournalQuery first)
      throws IOException, History.Unavailable {
    sheet
        .text("time", "sequence", "clock", "subject", "event", "text", "who", "from", "result")
        .endRow();
    List<JournalEntry> page = pages.of(first);
    while (!page.isEmpty()) {
      for (JournalEntry entry : page) {
        row(sheet, entry);
      }
      page = pages.of(first.pageBeyond(page.get(page.size() - 1).sequence()));
    }
  }

  private static void row(CsvWriter sheet, JournalEntry entry) throws IOException {
    sheet.time(entry.time()).count(entry.sequence()).clock(entry.timeUncertain());
    sheet.text(entry.subject(), entry.kind(), entry.text());
    Event.Audit audit = entry.audit();
    if (audit == null) {
      sheet.text("", "", "");
    } else {
      sheet.text(audit.who(), audit.from(), audit.carriedOut() ? "carried out" : "refused");
    }
    sheet.endRow();
  }
}
