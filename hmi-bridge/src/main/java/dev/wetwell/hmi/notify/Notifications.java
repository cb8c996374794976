package dev.wetwell.hmi.notify;

import dev.wetwell.hmi.station.ServedStation;

/** Tells people of alarms. */
public final class Notifications implements AutoCloseable {
  private Notifications() {}

  public static Notifications start(ServedStation station) {
    return new Notifications();
  }

  @Override
  public void close() {}
}
