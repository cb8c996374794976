package dev.wetwell.hmi.web.server;

import java.util.Collection;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** A hold on something of which there are only so many. */
interface Permit {

  boolean isLoggedIn();

  String holder();

  /** Strangers first, and then the oldest claim of whoever holds most. */
  static <T extends Permit> Optional<T> weakest(Collection<T> oldestFirst) {
    Map<String, Long> held =
        oldestFirst.stream().collect(Collectors.groupingBy(Permit::holder, Collectors.counting()));
    return oldestFirst.stream()
        .min(
            Comparator.<T, Boolean>comparing(Permit::isLoggedIn)
                .thenComparingLong(claim -> -held.getOrDefault(claim.holder(), 0L)));
  }
}
