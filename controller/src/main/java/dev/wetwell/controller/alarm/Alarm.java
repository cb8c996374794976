package dev.wetwell.controller.alarm;

import dev.wetwell.controller.owner.Owner;
import dev.wetwell.controller.service.Servicing;
import java.util.List;
import java.util.function.Function;

/**
 * One alarm's definition.
 *
 * @param owner the equipment that it is about, or the station
 * @param number its place among its owner's alarms in the Modbus map; a released one never changes
 * @param tier its place in the chain from a cause to a flood
 * @param message what is wrong
 * @param advice what to do about it
 * @param repeats whether it is announced again for as long as it lasts
 * @param reminder whether it leaves the horn and the beacon alone, since it can wait
 * @param family holds whenever the condition does; alarms that share one are scanned faster
 * @param causes while one of these holds, this alarm is only its consequence
 * @param work the maintenance during which it is only a consequence too
 * @param headline the message, with the name that its pump has at the time
 * @param detail what to add, of the moment, when it is announced
 * @param forecast follows the detail, and holds only at that moment
 */
public record Alarm(
    String id,
    Owner owner,
    int number,
    Priority priority,
    Tier tier,
    String message,
    String advice,
    long onDelayMs,
    long offDelayMs,
    boolean repeats,
    boolean reminder,
    AlarmCondition condition,
    AlarmCondition family,
    List<AlarmCondition> causes,
    Work work,
    Function<Servicing, String> headline,
    Function<AlarmInputs, String> detail,
    Function<AlarmInputs, String> forecast) {

  /** An alarm may lead to those of the later tiers. */
  public enum Tier {
    /** It is no part of the chain. */
    NONE,
    /** The power or the I/O. */
    SUPPLY,
    /** One pump or one instrument. */
    EQUIPMENT,
    /** The station cannot pump, or cannot see the water. */
    STATION,
    WATER,
    OVERFLOW
  }

  /** What is wrong, and what to do. */
  public String text() {
    return message + " " + advice;
  }

  /** The same, with its pump's name. */
  public String text(Servicing names) {
    return headline.apply(names) + " " + advice;
  }

  boolean isConsequence(AlarmInputs inputs) {
    return work.mayCause(inputs.lineup(), inputs.image().nowMs())
        || causes.stream().anyMatch(cause -> cause.test(inputs, false).isOn());
  }
}
