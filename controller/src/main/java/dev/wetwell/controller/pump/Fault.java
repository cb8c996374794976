package dev.wetwell.controller.pump;

import java.util.Locale;

/** What can be wrong with a pump. */
public enum Fault {
  FAIL_TO_START,
  FAIL_TO_STOP,
  /** The starter's common fault contact. */
  FAULT,
  OVERLOAD,
  OVER_TEMPERATURE,
  SEAL_LEAK,
  OVER_CURRENT,
  UNDER_CURRENT,
  SPEED_CONTROL,
  VALVE_FAIL_TO_OPEN,
  VALVE_FAIL_TO_CLOSE,
  /** Alone among the faults, this only sends the pump to the back of the order. */
  NO_DISCHARGE;

  /** Its name in the station file and in alarm ids. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String alarmId(String pumpId) {
    return pumpId + "_" + key();
  }

  /** Its name in a sentence. */
  public String words() {
    return switch (this) {
      case FAIL_TO_START -> "failure to start";
      case FAIL_TO_STOP -> "failure to stop";
      case FAULT -> "starter fault";
      case OVERLOAD -> "overload";
      case OVER_TEMPERATURE -> "over-temperature";
      case SEAL_LEAK -> "seal leak";
      case OVER_CURRENT -> "over-current";
      case UNDER_CURRENT -> "under-current";
      case SPEED_CONTROL -> "failed speed control";
      case VALVE_FAIL_TO_OPEN -> "a valve that did not open";
      case VALVE_FAIL_TO_CLOSE -> "a valve that did not close";
      case NO_DISCHARGE -> "failure to discharge";
    };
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
