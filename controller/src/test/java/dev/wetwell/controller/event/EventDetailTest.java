package dev.wetwell.controller.event;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import org.junit.jupiter.api.Test;

class EventDetailTest {
  private static final Event.Audit DONE = new Event.Audit("ann", "panel", true);

  @Test
  void aReleasedJournalRowGivesItsDetail() {
    assertEquals(
        new EventDetail.Comment("all alarms acknowledged"),
        EventDetail.ofStored("ann: comment: all alarms acknowledged", DONE));
    assertEquals(
        new EventDetail.AllAcknowledged(),
        EventDetail.ofStored("ann: all alarms acknowledged", DONE));
  }

  @Test
  void otherRowsHaveNone() {
    assertNull(EventDetail.ofStored("ann: acknowledged", DONE));
    assertNull(EventDetail.ofStored("ann: comment: x", new Event.Audit("ann", "panel", false)));
    assertNull(EventDetail.ofStored("ann: comment: x", null));
  }
}
