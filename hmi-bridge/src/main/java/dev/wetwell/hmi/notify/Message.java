package dev.wetwell.hmi.notify;

import java.time.Instant;
import java.util.List;

/** All that one recipient is due at one time, worst first. With no items it is a test. */
record Message(String sender, Instant time, List<Item> items) {

  /** What there is to say of an alarm. */
  enum News {
    ALARM,
    REMINDER,
    /** It was over before this recipient could be told. */
    CAME_AND_WENT,
    NORMAL
  }

  /** The alarm has been raised {@code times} times without a quiet hour between. */
  record Item(AlarmNotice notice, News news, boolean acknowledged, int times) {}
}
