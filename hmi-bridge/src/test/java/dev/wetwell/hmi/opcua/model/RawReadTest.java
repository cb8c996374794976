package dev.wetwell.hmi.opcua.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.controller.history.History;
import dev.wetwell.controller.point.PointValue;
import dev.wetwell.controller.signal.Quality;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadRawModifiedDetails;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Times are minutes after five o'clock; a bound that was not found is in brackets. */
class RawReadTest {
  private static final Instant FIVE = Instant.parse("2026-01-31T05:00:00Z");
  private static final List<Instant> RECORDED =
      Stream.of(0, 2, 3, 5, 6).map(RawReadTest::at).toList();

  @ParameterizedTest
  @CsvSource({
    "0, 5, 0, true, 0 2 3 5",
    "0, 5, 0, false, 0 2 3",
    "1, 4, 0, true, 0 2 3 5",
    "1, 4, 0, false, 2 3",
    "5, 0, 0, true, 5 3 2 0",
    "5, 0, 0, false, 5 3 2",
    "4, 1, 0, true, 5 3 2 0",
    "-1, 5, 0, true, (-1) 0 2 3 5",
    "1, 7, 0, true, 0 2 3 5 6 (7)",
    "7, -1, 2, true, (7) 6 5 3 2 0 (-1)",
    "-1, 7, 1, false, 0 2 3 5 6",
    "5, 5, 0, true, 5 6",
    "5, 5, 0, false, 5",
    "4, 4, 0, false, ''",
    "-12, -12, 0, true, (-12) 0",
    "0, , 3, true, 0 2 3",
    "1, , 3, false, 2 3 5",
    "0, , 6, true, 0 2 3 5 6 (6)",
    "1, , 0, false, 2 3 5 6",
    ", 6, 3, false, 6 5 3",
    ", 7, 3, true, (7) 6 5",
    ", 6, 6, true, 6 5 3 2 0 (0)",
    ", , 2, true, 6 5",
    ", , 0, true, 6 5 3 2 0"
  })
  void pagesOfAnySizeGiveTheSameValues(
      Integer start, Integer end, int count, boolean bounds, String expected) throws Exception {
    ReadRawModifiedDetails details =
        new ReadRawModifiedDetails(false, time(start), time(end), UInteger.valueOf(count), bounds);
    for (int size = 1; size <= 8; size++) {
      StringJoiner found = new StringJoiner(" ");
      RawRead read = RawRead.begin(history(), "well/level", details);
      while (read != null) {
        RawRead.Page page = read.page(history(), size);
        assertTrue(page.rows().size() <= (count == 0 ? size : Math.min(size, count)));
        assertTrue(expected.isEmpty() || !page.rows().isEmpty(), "an empty page");
        for (RawRead.Row row : page.rows()) {
          long minute = Duration.between(FIVE, row.time()).toSeconds() / 60;
          found.add(row.value() == null ? "(" + minute + ")" : "" + minute);
        }
        read = page.rest();
      }
      assertEquals(expected, found.toString(), "in pages of " + size);
    }
  }

  private static History history() {
    return (History)
        Proxy.newProxyInstance(
            History.class.getClassLoader(),
            new Class<?>[] {History.class},
            (self, method, given) ->
                method.getName().equals("samples")
                    ? samples(
                        (Instant) given[1], (Instant) given[2], (int) given[3], (boolean) given[4])
                    : samples(Instant.MIN, (Instant) given[1], 1, true).stream().findFirst());
  }

  private static List<History.Sample> samples(
      Instant from, Instant to, int most, boolean newestFirst) {
    return RECORDED.stream()
        .filter(time -> !time.isBefore(from) && time.isBefore(to))
        .sorted(
            newestFirst ? Comparator.<Instant>reverseOrder() : Comparator.<Instant>naturalOrder())
        .limit(most)
        .map(time -> new History.Sample(time, new PointValue(1.0, Quality.GOOD)))
        .toList();
  }

  private static DateTime time(Integer minute) {
    return minute == null ? DateTime.MIN_VALUE : new DateTime(at(minute));
  }

  private static Instant at(int minute) {
    return FIVE.plusSeconds(60L * minute);
  }
}
