package dev.wetwell.controller.alarm;

import dev.wetwell.controller.signal.Bit;
import java.util.Locale;

/** What the program around the logic can find wrong with itself. Each is an alarm, and no more. */
public enum SystemFault {
  STORAGE_FAILED(
      32,
      Priority.HIGH,
      "The station cannot keep its records.",
      "Pumping goes on. The journal or the log says what cannot be kept, and why: mend that before a restart."),
  STORAGE_DAMAGED(
      33,
      Priority.MEDIUM,
      "A stored file was damaged, and has been set aside.",
      "Check each pump's mode and the setpoints. If it happens again, replace the disk."),
  STATION_FILE_BROKEN(
      34,
      Priority.HIGH,
      "The station file cannot be used, so the last good one is in force.",
      "The log names the mistakes: mend them, and reload."),
  CERTIFICATE_DUE(
      36,
      Priority.LOW,
      "A certificate of the station must be renewed.",
      "For OPC UA run wetwell cert renew, and have each client trust the new one. For the web page replace the files of web.tls."),
  BROKER_LOST(
      37,
      Priority.LOW,
      "The station cannot reach its MQTT broker.",
      "Pumping goes on, but the office sees nothing new: check the link and the broker."),
  NOTIFICATION_FAILED(
      38,
      Priority.HIGH,
      "A notification could not be delivered.",
      "Alarms may not be reaching people: mend the cause, and try it with wetwell notify-test."),
  UNSAFE_SETTING(
      39,
      Priority.HIGH,
      "A setting would defeat the station's protection. Where it has a safe value, that is in force.",
      "Pumping goes on, and the journal says what would be right. Mend a key in the station file, and reload; change or revert a setpoint."),
  SERVICES_DOWN(
      40,
      Priority.HIGH,
      "The station's page, protocols, notifications and records are not running.",
      "Pumping goes on, and they are started again. If this stays or returns, read the log."),
  REPORT_NOT_SENT(
      51,
      Priority.LOW,
      "The monthly operating report could not be mailed.",
      "It is tried again every hour: mend the cause, or save the report from the page.");

  private static final AlarmCondition ANY = (now, active) -> Bit.of(!now.systemFaults().isEmpty());

  private final int number;
  private final Priority priority;
  private final String message;
  private final String advice;

  SystemFault(int number, Priority priority, String message, String advice) {
    this.number = number;
    this.priority = priority;
    this.message = message;
    this.advice = advice;
  }

  /** Of its alarm. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  void declare(AlarmList alarms) {
    AlarmCondition found = (now, active) -> Bit.of(now.systemFaults().containsKey(this));
    alarms
        .add(id(), number, priority, found)
        .says(message, advice)
        .oneOf(ANY)
        .detailed(
            now -> now.systemFaults().containsKey(this) ? " " + now.systemFaults().get(this) : "");
  }
}
