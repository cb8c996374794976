package dev.wetwell.foundation.time;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.wetwell.foundation.text.BadInput;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.junit.jupiter.api.Test;

class TypedTimeTest {
  private final TypedTime typed =
      new TypedTime(ZoneId.of("America/Detroit"), Instant.parse("2026-02-02T03:00:00Z"));

  @Test
  void aDayIsTheStationsWholeDay() throws BadInput {
    expect(
        "2026-01-31T05:00:00Z",
        "2026-02-01T05:00:00Z",
        "2026-01-31",
        " 2026/1/31 ",
        "2026–01–31",
        "20260131",
        "31.1.2026",
        "31/01/2026",
        "1/31/2026",
        "31 Jan 2026",
        "31-JAN-2026",
        "January 31, 2026",
        "Yesterday");
    expect("9999-12-31T05:00:00Z", "+10000-01-01T05:00:00Z", "99991231", "9999.12/31");
    expect("2026-03-08T05:00:00Z", "2026-03-09T04:00:00Z", "2026-03-08");
  }

  @Test
  void monthsAndYears() throws BadInput {
    expect("2026-02-01T05:00:00Z", "2026-03-01T05:00:00Z", "2026-02", "feb 2026");
    expect("2026-01-01T05:00:00Z", "2027-01-01T05:00:00Z", "2026");
  }

  @Test
  void times() throws BadInput {
    expect(
        "2026-02-01T05:00:00Z",
        "2026-02-01T05:00:00Z",
        "2026-02-01 0:00",
        "2026-02-01T00:00:00.000-05:00",
        "2026-02-01T05:00Z",
        "2026-02-01 05:00 UTC",
        "2026-02-01 06:00+0100",
        "1 Feb 2026, 12:00 a.m.",
        "2026-01-31 24:00",
        "today 00:00");
    expect("2026-02-02T01:05:06.500Z", "2026-02-02T01:05:06.500Z", "2026-02-01 8:05:06.5 PM");
  }

  @Test
  void refusesWhatIsNoTimeOrCouldBeTwo() {
    for (String text :
        List.of(
            "",
            "soon",
            "2026-02-30",
            "2026-13",
            "2026-01-31 24:01",
            "2026-01-31 13:00 pm",
            "2026-01-31 08:00+99",
            "31/1/26")) {
      assertThrows(BadInput.class, () -> typed.read(text), text);
    }
    assertEquals(
        "\"01/02/2026\" could be either of two days; write 2026-01-02 or 2026-02-01",
        assertThrows(BadInput.class, () -> typed.read("01/02/2026")).getMessage());
  }

  private void expect(String from, String to, String... texts) throws BadInput {
    for (String text : texts) {
      assertEquals(new TimeRange(Instant.parse(from), Instant.parse(to)), typed.read(text), text);
    }
  }
}
