package dev.wetwell.controller.alarm;

import java.util.Locale;

/** What the program around the logic can find wrong with itself. Each is an alarm, and no more. */
public enum SystemFault {
  STORAGE_FAILED(
      Priority.HIGH,
      "The station cannot keep its records.",
      "Pumping goes on, but a restart may forget modes and faults: free space in the data folder, or replace the disk."),
  STORAGE_DAMAGED(
      Priority.MEDIUM,
      "A stored file was damaged, and has been set aside.",
      "Check each pump's mode and the setpoints. If it happens again, replace the disk."),
  STATION_FILE_BROKEN(
      Priority.HIGH,
      "The station file cannot be used, so the last good one is in force.",
      "The log names the mistakes: mend them, and restart."),
  CERTIFICATE_DUE(
      Priority.LOW,
      "The station's OPC UA certificate must be renewed.",
      "Run wetwell cert renew, and have each OPC UA client trust the new certificate."),
  BROKER_LOST(
      Priority.LOW,
      "The station cannot reach its MQTT broker.",
      "Pumping goes on, but the office sees nothing new: check the link and the broker."),
  NOTIFICATION_FAILED(
      Priority.HIGH,
      "A notification could not be delivered.",
      "Alarms may not be reaching people: mend the cause, and try it with wetwell notify-test."),
  UNSAFE_SETTING(
      Priority.HIGH,
      "A setting would defeat the station's protection, so a safe value is in force.",
      "Pumping goes on, and the journal says what would be right. Mend a key in the station file, and restart; change or revert a setpoint.");

  private final Priority priority;
  private final String message;
  private final String advice;

  SystemFault(Priority priority, String message, String advice) {
    this.priority = priority;
    this.message = message;
    this.advice = advice;
  }

  Alarm alarm() {
    return Alarm.of(
            name().toLowerCase(Locale.ROOT), priority, message, advice, new ProgramCondition(this))
        .detailed(
            alarmInputs ->
                alarmInputs.systemFaults().containsKey(this)
                    ? " " + alarmInputs.systemFaults().get(this)
                    : "");
  }
}
