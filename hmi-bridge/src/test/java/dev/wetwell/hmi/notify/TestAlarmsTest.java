package dev.wetwell.hmi.notify;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.wetwell.controller.alarm.Priority;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An alarm that a simulated level raised never stands in the way of a real one. */
class TestAlarmsTest {
  private static final AlarmNotice TEST =
      new AlarmNotice(
          "high_level",
          "Mill Lane",
          Priority.CRITICAL,
          "TEST: The well is high.",
          "Acknowledge it.",
          List.of(),
          OnCall.MONDAY,
          true);

  @Test
  void theRealAlarmIsSentThoughItsTestIsStillUnacknowledged(@TempDir Path folder) throws Exception {
    OnCall onCall = new OnCall(OnCall.TWO, folder);
    onCall.notifier.raised(TEST);
    onCall.until(60);
    assertEquals(List.of("sent to duty: high_level (alarm, a test)"), onCall.journal);
    onCall.restart();
    onCall.raise("high_level", Priority.CRITICAL);
    onCall.until(120);
    assertEquals(
        List.of(
            "CRITICAL Mill Lane: TEST: The well is high.", "CRITICAL Mill Lane: The well is high."),
        onCall.messages.stream().map(MessageText::subject).toList());
  }

  @Test
  void aLesserRealAlarmLeadsAMessageThatItSharesWithATest() throws Exception {
    OnCall onCall = new OnCall(OnCall.TWO, null);
    onCall.notifier.raised(TEST);
    onCall.raise("P1_fault", Priority.HIGH);
    onCall.until(60);
    assertEquals(
        List.of("P1_fault", "high_level"),
        onCall.messages.get(0).items().stream().map(item -> item.notice().key()).toList());
  }
}
