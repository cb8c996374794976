package dev.wetwell.hmi.web.records;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.wetwell.controller.history.History;
import dev.wetwell.hmi.web.route.Refusal;
import org.junit.jupiter.api.Test;

class ConcurrencyLimitTest {
  @Test
  void oneTooManyIsRefusedAtOnceAndAFailureGivesItsTurnBack() throws Exception {
    ConcurrencyLimit turns = new ConcurrencyLimit(1, 0, "busy");
    Refusal busy = assertThrows(Refusal.class, () -> turns.take(() -> turns.take(() -> "second")));
    assertEquals("503 busy", busy.status() + " " + busy.getMessage());

    Refusal slow =
        assertThrows(
            Refusal.class,
            () ->
                turns.take(
                    () -> {
                      throw new History.Unavailable("the disk is slow", null);
                    }));
    assertEquals("503 the disk is slow", slow.status() + " " + slow.getMessage());
    assertEquals("third", turns.take(() -> "third"));
  }
}
