package dev.wetwell.hmi.web.server;

import java.util.Collection;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** A client's use of one of a limited number of connections or streams. */
interface Permit {

  boolean isLoggedIn();

  String holder();

  /** The one to give up: an anonymous one first, and then the oldest of whoever holds most. */
  static <T extends Permit> Optional<T> weakest(Collection<T> oldestFirst) {
    Map<String, Long> held =
        oldestFirst.stream().collect(Collectors.groupingBy(Permit::holder, Collectors.counting()));
    return oldestFirst.stream()
        .min(
            Comparator.<T, Boolean>comparing(Permit::isLoggedIn)
                .thenComparingLong(claim -> -held.getOrDefault(claim.holder(), 0L)));
  }
}
