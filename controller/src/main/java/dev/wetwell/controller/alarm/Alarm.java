package dev.wetwell.controller.alarm;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * One alarm's definition.
 *
 * @param message what is wrong
 * @param advice what to do about it
 * @param detail what to add, of the moment, when it is announced
 * @param repeats whether it is announced again for as long as it lasts
 * @param causes while the condition of one of these holds, this alarm is only its consequence
 */
public record Alarm(
    String id,
    Priority priority,
    String message,
    String advice,
    long onDelayMs,
    long offDelayMs,
    boolean repeats,
    AlarmCondition condition,
    List<Alarm> causes,
    Function<AlarmInputs, String> detail) {

  static Alarm of(
      String id, Priority priority, String message, String advice, AlarmCondition condition) {
    return new Alarm(
        id, priority, message, advice, 0, 0, false, condition, List.of(), alarmInputs -> "");
  }

  Alarm delayed(long onMs, long offMs) {
    return new Alarm(
        id, priority, message, advice, onMs, offMs, repeats, condition, causes, detail);
  }

  Alarm repeating() {
    return repeatingIf(true);
  }

  Alarm repeatingIf(boolean again) {
    return new Alarm(
        id, priority, message, advice, onDelayMs, offDelayMs, again, condition, causes, detail);
  }

  Alarm detailed(Function<AlarmInputs, String> with) {
    return new Alarm(
        id, priority, message, advice, onDelayMs, offDelayMs, repeats, condition, causes, with);
  }

  Alarm causedBy(List<Alarm> more) {
    return new Alarm(
        id,
        priority,
        message,
        advice,
        onDelayMs,
        offDelayMs,
        repeats,
        condition,
        Stream.concat(causes.stream(), more.stream()).toList(),
        detail);
  }

  Alarm with(AlarmSettings.Site site) {
    return new Alarm(
        id,
        Objects.requireNonNullElse(site.priority(), priority),
        message,
        (advice + " " + site.note()).strip(),
        site.onDelayMs().orElse(onDelayMs),
        site.offDelayMs().orElse(offDelayMs),
        repeats,
        condition,
        causes,
        detail);
  }

  boolean isConsequence(AlarmInputs alarmInputs) {
    return causes.stream().anyMatch(cause -> cause.condition().test(alarmInputs, false).isOn());
  }
}
