package dev.wetwell.historian.history;

import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.point.PointValue;
import java.util.List;

/** What waits in memory to be written, with the time by both clocks. */
record PendingRecord(long serial, long wallMs, long monotonicMs, Content content) {
  private static final int OVERHEAD_BYTES = 120;

  /** Roughly what it takes of the heap. */
  int bytes() {
    return OVERHEAD_BYTES + content.bytes();
  }

  /** What was seen. */
  sealed interface Content {
    default int bytes() {
      return 0;
    }
  }

  record Happened(Event event) implements Content {
    @Override
    public int bytes() {
      return (event.audit() == null ? 100 : 300) + 2 * event.text().length();
    }
  }

  /** A point's new value. The point is given by its place among the trended ones. */
  record Change(int place, PointValue value) {}

  record Changed(List<Change> changes) implements Content {
    @Override
    public int bytes() {
      return 72 * changes.size();
    }
  }

  record Counted(Counters counters) implements Content {
    @Override
    public int bytes() {
      return 120 + 80 * counters.pumps().size();
    }
  }

  /** From here on no point's value is known, until its next change. */
  record Stopped() implements Content {}
}
