package dev.wetwell.foundation.json;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.DayOfWeek;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class JsonTest {
  private record Row(
      double peakLevelM, List<Double> flowsM3s, Instant at, DayOfWeek day, String note) {}

  @Test
  void aRecordIsWrittenInTheWordsOfTheInterface() {
    assertEquals(
        "{\"peak_level_m\":null,\"flows_m3s\":[0.5,null],\"at\":\"1970-01-01T00:00:00.000Z\",\"day\":\"monday\",\"note\":null}",
        Json.text(
            new Row(
                Double.NaN,
                List.of(0.5, Double.POSITIVE_INFINITY),
                Instant.EPOCH,
                DayOfWeek.MONDAY,
                null)));
  }
}
