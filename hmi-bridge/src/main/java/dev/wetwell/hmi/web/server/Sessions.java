package dev.wetwell.hmi.web.server;

import dev.wetwell.hmi.account.Account;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.function.Predicate;

/** The page's logins. They are in memory only, so a restart ends them. */
final class Sessions {
  static final int MAX_SESSIONS = 256;
  static final int MAX_FOR_AN_ACCOUNT = 32;
  static final Duration UNUSED_FOR = Duration.ofHours(12);
  static final Duration MAX_AGE = Duration.ofDays(7);

  private record Session(Account account, long beganMs, long usedMs) {}

  private final SecureRandom random = new SecureRandom();
  private final Predicate<Account> isCurrent;
  private final LongSupplier clockMs;

  /** By token, with the longest unused first. */
  private final Map<String, Session> sessions = new LinkedHashMap<>();

  Sessions(Predicate<Account> isCurrent, LongSupplier clockMs) {
    this.isCurrent = isCurrent;
    this.clockMs = clockMs;
  }

  /** Returns its token. */
  synchronized String begin(Account account) {
    // A script that logs in for ever displaces its own sessions, and nobody else's.
    List<String> own =
        sessions.entrySet().stream()
            .filter(each -> each.getValue().account().equals(account))
            .map(Map.Entry::getKey)
            .toList();
    if (own.size() >= MAX_FOR_AN_ACCOUNT) {
      sessions.remove(own.get(0));
    } else if (sessions.size() >= MAX_SESSIONS) {
      sessions.remove(sessions.keySet().iterator().next());
    }
    byte[] secret = new byte[32];
    random.nextBytes(secret);
    String token = Base64.getUrlEncoder().withoutPadding().encodeToString(secret);
    long nowMs = clockMs.getAsLong();
    sessions.put(token, new Session(account, nowMs, nowMs));
    return token;
  }

  /** Empty once it has ended. */
  synchronized Optional<Account> use(String token) {
    Session session = sessions.remove(token);
    long nowMs = clockMs.getAsLong();
    if (session == null
        || nowMs - session.usedMs() >= UNUSED_FOR.toMillis()
        || nowMs - session.beganMs() >= MAX_AGE.toMillis()
        || !isCurrent.test(session.account())) {
      return Optional.empty();
    }
    sessions.put(token, new Session(session.account(), session.beganMs(), nowMs));
    return Optional.of(session.account());
  }

  /** Or one that lies unused would come back, if its account's old role did. */
  synchronized void endAllOf(String name) {
    sessions
        .values()
        .removeIf(
            each ->
                each.account().name().equalsIgnoreCase(name) && !isCurrent.test(each.account()));
  }

  synchronized void end(String token) {
    sessions.remove(token);
  }
}
