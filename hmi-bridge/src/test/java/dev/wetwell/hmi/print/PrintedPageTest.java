package dev.wetwell.hmi.print;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PrintedPageTest {
  @Test
  void whateverItIsGivenStaysText() {
    String typed = "</style><i>\"A & B\"";
    PrintedTable table =
        new PrintedTable().brief(typed).text(typed).row(PrintedTable.Badge.FAIL, typed);

    String html =
        new PrintedPage(typed, typed, "test record")
            .summary(PrintedPage.Tone.BAD, typed, List.of(typed))
            .section(typed)
            .facts(Map.of(typed, typed))
            .table(table)
            .signedBy(typed, List.of(typed));

    assertFalse(html.contains("<i>"), html);
    assertEquals(2, html.split("</style>", -1).length);
    assertTrue(html.contains("<h1>&lt;/style&gt;&lt;i&gt;&quot;A &amp; B&quot;</h1>"), html);
    assertTrue(html.endsWith("</html>\n"));
  }

  @Test
  void aRowMustFillItsColumns() {
    assertThrows(IllegalArgumentException.class, () -> new PrintedTable().text("A").row("1", "2"));
  }
}
