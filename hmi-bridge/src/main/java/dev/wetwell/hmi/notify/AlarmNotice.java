package dev.wetwell.hmi.notify;

import dev.wetwell.controller.alarm.Priority;
import java.time.Instant;
import java.util.List;

/**
 * An alarm, in the words that people are sent.
 *
 * @param key the same each time that this alarm is raised
 * @param lines how things stand, such as the level and the time to overflow
 * @param test whether only a simulated level raised it
 */
public record AlarmNotice(
    String key,
    String station,
    Priority priority,
    String problem,
    String advice,
    List<String> lines,
    Instant time,
    boolean test) {

  /** Of a real alarm. */
  public AlarmNotice(
      String key,
      String station,
      Priority priority,
      String problem,
      String advice,
      List<String> lines,
      Instant time) {
    this(key, station, priority, problem, advice, lines, time, false);
  }

  AlarmNotice withLines(List<String> latest) {
    return new AlarmNotice(key, station, priority, problem, advice, latest, time, test);
  }
}
