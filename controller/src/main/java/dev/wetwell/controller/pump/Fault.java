package dev.wetwell.controller.pump;

import java.util.Locale;

/** What can be wrong with a pump. Each is also an alarm. */
public enum Fault {
  FAIL_TO_START(
      0,
      "failure to start",
      "It was called and does not run: check its breaker, starter and control fuse."),
  FAIL_TO_STOP(
      1,
      "failure to stop",
      "It runs although its call has ended: look for a welded contactor, and isolate it before it runs dry."),
  /** The starter's common fault contact. */
  FAULT(2, "starter fault", "Read the fault at its starter or drive, and clear it there."),
  OVERLOAD(3, "overload", "Look for a blockage or a lost phase, and reset the overload relay."),
  OVER_TEMPERATURE(
      4,
      "over-temperature",
      "Let it cool, and find the cause: dry running, a blockage or too many starts."),
  SEAL_LEAK(
      5,
      "seal leak",
      "Water has passed its seal: lift it for service before the windings get wet."),
  OVER_CURRENT(6, "over-current", "Look for a ragged impeller, a failing bearing or low voltage."),
  UNDER_CURRENT(
      7, "under-current", "Look for dry running, an air lock, a closed valve or a broken shaft."),
  SPEED_CONTROL(
      8,
      "failed speed control",
      "Its drive does not follow the speed that it is told: see that it is in remote, and not at its current limit."),
  VALVE_FAIL_TO_OPEN(
      9,
      "a valve that did not open",
      "Check the valve's actuator, its supply and its limit switches."),
  VALVE_FAIL_TO_CLOSE(
      10,
      "a valve that did not close",
      "Check the valve's actuator, its supply and its limit switches."),
  /** Alone among the faults, this only sends the pump to the back of the order. */
  NO_DISCHARGE(
      11,
      "failure to discharge",
      "It runs and seems to move no water: look for an air lock, a closed valve, a blockage or a pump off its seat.");

  private final int alarmNumber;
  private final String words;
  private final String advice;

  Fault(int alarmNumber, String words, String advice) {
    this.alarmNumber = alarmNumber;
    this.words = words;
    this.advice = advice;
  }

  /** Its name in the station file and in alarm ids. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String alarmId(String pumpId) {
    return pumpId + "_" + key();
  }

  /** Its place among a pump's alarms in the Modbus map. Other alarms have 12 and 13. */
  public int alarmNumber() {
    return alarmNumber;
  }

  /** Its name in a sentence. */
  public String words() {
    return words;
  }

  public String advice() {
    return advice;
  }

  /** No default latches. The faults that heat a motor wait longest. */
  public FaultResponse defaultResponse() {
    return switch (this) {
      case SEAL_LEAK, SPEED_CONTROL -> FaultResponse.WARN;
      case FAIL_TO_START, FAULT, FAIL_TO_STOP, VALVE_FAIL_TO_OPEN, VALVE_FAIL_TO_CLOSE ->
          FaultResponse.retry(60_000);
      case OVERLOAD, OVER_CURRENT -> FaultResponse.retry(360_000);
      case OVER_TEMPERATURE, UNDER_CURRENT -> FaultResponse.retry(600_000);
      case NO_DISCHARGE -> FaultResponse.retry(1_800_000);
    };
  }

  /** Whether it shows only while the pump is called, so that only a run can show it gone. */
  public boolean needsATry() {
    return switch (this) {
      case FAIL_TO_START, OVER_CURRENT, UNDER_CURRENT, VALVE_FAIL_TO_OPEN, NO_DISCHARGE -> true;
      case FAIL_TO_STOP,
          FAULT,
          OVERLOAD,
          OVER_TEMPERATURE,
          SEAL_LEAK,
          SPEED_CONTROL,
          VALVE_FAIL_TO_CLOSE ->
          false;
    };
  }
}
