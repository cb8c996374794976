package dev.wetwell.controller.alternation;

import dev.wetwell.controller.pump.PumpSettings;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * The starting order of the pumps that serve the stages.
 *
 * @param ranks by pump. A pump changes places only with those of its own rank
 * @param next a pump that is to start out of its turn, to relieve another; or -1
 * @param underWay whether a pump has started since the last complete sequence
 */
public record Order(
    Alternation alternation, List<Integer> pumps, List<Integer> ranks, boolean underWay, int next) {

  /** Standby pumps come last, and with {@code smallestFirst} the rest by size. */
  public static Order of(
      Alternation alternation,
      boolean smallestFirst,
      List<PumpSettings> pumps,
      List<String> lastOrder,
      boolean underWay) {
    List<Integer> ranks =
        pumps.stream()
            .map(
                pump ->
                    (pump.role() == PumpSettings.Role.STANDBY ? pumps.size() : 0)
                        + (smallestFirst
                            ? (int)
                                pumps.stream()
                                    .filter(other -> other.capacityM3s() < pump.capacityM3s())
                                    .count()
                            : 0))
            .toList();
    List<Integer> serving =
        IntStream.range(0, pumps.size())
            .filter(pump -> pumps.get(pump).servesStages())
            .boxed()
            .toList();
    return new Order(alternation, serving, ranks, false, -1)
        .sorted(
            pump -> alternation == Alternation.FIXED ? 0 : place(lastOrder, pumps.get(pump).id()),
            underWay);
  }

  /** A new pump joins at the back. */
  private static int place(List<String> order, String id) {
    return order.contains(id) ? order.indexOf(id) : order.size();
  }

  public Order begun() {
    return new Order(alternation, pumps, ranks, true, -1);
  }

  public Order withNext(int pump) {
    return new Order(alternation, pumps, ranks, underWay, pump);
  }

  public Order afterStop(int stopped, IntToLongFunction runMs) {
    return switch (alternation) {
      case FIXED, ROTATE -> this;
      case LEAST_HOURS -> sorted(runMs, underWay);
      case FIRST_ON_FIRST_OFF -> sorted(pump -> pump == stopped ? 1 : 0, underWay);
    };
  }

  /** The last becomes first. One that cannot run is passed over, so that the rest share alike. */
  public Order completed(IntPredicate available) {
    if (alternation != Alternation.ROTATE) {
      return new Order(alternation, pumps, ranks, false, -1);
    }
    Map<Integer, Integer> newLeadPlaces = new HashMap<>();
    for (int place = 0; place < pumps.size(); place++) {
      if (available.test(pumps.get(place))) {
        newLeadPlaces.put(ranks.get(pumps.get(place)), place);
      }
    }
    return sorted(
        pump -> pumps.indexOf(pump) >= newLeadPlaces.getOrDefault(ranks.get(pump), 0) ? 0 : 1,
        false);
  }

  private Order sorted(IntToLongFunction withinRank, boolean stillUnderWay) {
    Comparator<Integer> byRank = Comparator.comparing(ranks::get);
    return new Order(
        alternation,
        pumps.stream().sorted(byRank.thenComparingLong(withinRank::applyAsLong)).toList(),
        ranks,
        stillUnderWay,
        stillUnderWay ? next : -1);
  }
}
