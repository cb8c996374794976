package dev.wetwell.hmi.sparkplug;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class BirthBackoffTest {
  @Test
  void theWaitBeginsAfterEightBirthsAndDoublesUpToFiveMinutes() {
    BirthBackoff pace = new BirthBackoff();
    List<Long> waitsS = new ArrayList<>();
    for (int birth = 0; birth < 100; birth++) {
      waitsS.add(pace.waitMs() / 1000);
      pace.born();
    }
    assertEquals(Collections.nCopies(8, 0L), waitsS.subList(0, 8));
    assertEquals(List.of(5L, 10L, 20L, 40L, 80L, 160L), waitsS.subList(8, 14));
    assertEquals(Collections.nCopies(86, 300L), waitsS.subList(14, 100));
    pace.reset();
    assertEquals(0, pace.waitMs());
  }
}
