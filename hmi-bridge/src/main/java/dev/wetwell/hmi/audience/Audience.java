package dev.wetwell.hmi.audience;

import dev.wetwell.controller.alarm.Alarm;
import dev.wetwell.controller.alarm.SystemFault;
import dev.wetwell.controller.point.Snapshot;
import dev.wetwell.controller.service.Servicing;
import dev.wetwell.hmi.gate.Caller;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Who an answer is for. People's names, their comments and network addresses are only for those who
 * have logged in. Each is withheld by where it comes from, never by what it looks like.
 */
public enum Audience {
  LOGGED_IN,
  ANONYMOUS;

  private static final String SOMEBODY = "a user";

  /** The alarms that are announced with a {@link #cause}, or with people's own words. */
  private static final Set<String> RESTRICTED =
      Stream.concat(
              Stream.of(SystemFault.values()).map(SystemFault::id),
              Stream.of(Servicing.DUE_ALARM, Servicing.DOUBT_ALARM))
          .collect(Collectors.toUnmodifiableSet());

  public static Audience of(Caller caller) {
    return caller.role() == null ? ANONYMOUS : LOGGED_IN;
  }

  /** The value, or what stands in for it. */
  public <T> T sees(T restricted, T instead) {
    return this == LOGGED_IN ? restricted : instead;
  }

  public @Nullable String address(@Nullable String address) {
    return this == LOGGED_IN ? address : null;
  }

  /** Why a device, a store or a link fails, which may quote an address or a recipient. */
  public String cause(String cause) {
    return sees(cause, "Log in to see the cause.");
  }

  /** A scan to read points from. Whatever is worded from it can name only those that it holds. */
  public Snapshot view(Snapshot scan) {
    return this == LOGGED_IN ? scan : WithoutNames.of(scan, SOMEBODY);
  }

  /** What an alarm said as it was raised. */
  public String announcement(Alarm alarm, String text) {
    return RESTRICTED.contains(alarm.id()) ? sees(text, alarm.text()) : text;
  }
}
