package dev.wetwell.hmi.web.server;

import java.util.Collection;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** A hold on something of which there are only so many. */
interface Claim {

  /** A lower one gives way first. */
  int rank();

  String holder();

  /** Of the lowest rank, the first of the holder who has most. */
  static <T extends Claim> Optional<T> weakest(Collection<T> oldestFirst) {
    Map<String, Long> held =
        oldestFirst.stream().collect(Collectors.groupingBy(Claim::holder, Collectors.counting()));
    return oldestFirst.stream()
        .min(
            Comparator.<T>comparingInt(Claim::rank)
                .thenComparingLong(claim -> -held.getOrDefault(claim.holder(), 0L)));
  }
}
