package dev.wetwell.hmi.web.server;

import java.util.Collection;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** A hold on something of which there are only so many. */
interface Claim {

  boolean isLoggedIn();

  String holder();

  /** Strangers first, and then the oldest claim of whoever holds most. */
  static <T extends Claim> Optional<T> weakest(Collection<T> oldestFirst) {
    Map<String, Long> held =
        oldestFirst.stream().collect(Collectors.groupingBy(Claim::holder, Collectors.counting()));
    return oldestFirst.stream()
        .min(
            Comparator.<T, Boolean>comparing(Claim::isLoggedIn)
                .thenComparingLong(claim -> -held.getOrDefault(claim.holder(), 0L)));
  }
}
