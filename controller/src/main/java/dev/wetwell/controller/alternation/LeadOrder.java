package dev.wetwell.controller.alternation;

import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.signal.Lists;
import dev.wetwell.controller.signal.Renumbering;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The starting order of the pumps that serve the stages.
 *
 * @param ranks by pump. A pump changes places only with those of its own rank
 * @param next a pump that is to start out of its turn, to relieve another; or -1
 * @param underWay whether a pump has started since the last complete sequence
 * @param stopped the pumps that have had a turn in this sequence, the latest last
 * @param firstOff running pumps that have handed their stage on to a later one
 */
public record LeadOrder(
    Alternation alternation,
    List<Integer> pumps,
    List<Integer> ranks,
    boolean underWay,
    int next,
    List<Integer> stopped,
    List<Integer> firstOff) {
  private static final int CHOSEN_RANK = -1;

  /** Standby pumps come last, and with {@code smallestFirst} the rest by size. */
  public static LeadOrder of(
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
    return new LeadOrder(alternation, serving, ranks, false, -1, List.of(), List.of())
        .sorted(
            pump -> alternation == Alternation.FIXED ? 0 : place(lastOrder, pumps.get(pump).id()),
            underWay);
  }

  /** A new pump joins at the back. */
  private static int place(List<String> order, String id) {
    return order.contains(id) ? order.indexOf(id) : order.size();
  }

  /** The order that a restart gives after an edit, with the turns of the sequence under way. */
  public LeadOrder carried(Renumbering places, LeadOrder booted) {
    int stillNext = places.placeOf(next);
    return new LeadOrder(
        booted.alternation,
        booted.pumps,
        booted.ranks,
        underWay,
        booted.pumps.contains(stillNext) ? stillNext : -1,
        places.placesOf(stopped).stream().filter(booted.pumps::contains).toList(),
        places.placesOf(firstOff).stream().filter(booted.pumps::contains).toList());
  }

  /** A chosen lead has a rank of its own, so the others alternate behind it. With -1 none has. */
  public LeadOrder ledBy(int lead) {
    if (!pumps.contains(lead)) {
      return this;
    }
    List<Integer> led = Lists.with(ranks, lead, CHOSEN_RANK);
    return new LeadOrder(alternation, pumps, led, underWay, next, stopped, firstOff)
        .sorted(pump -> 0, underWay);
  }

  /** The other's order and ranks, with the turns of the sequence under way. */
  public LeadOrder rankedAs(LeadOrder other) {
    return new LeadOrder(alternation, other.pumps, other.ranks, underWay, next, stopped, firstOff);
  }

  /** Sorted again, where run hours decide. */
  public LeadOrder byHours(IntToLongFunction runMs) {
    return alternation == Alternation.LEAST_HOURS ? sorted(runMs, underWay) : this;
  }

  public LeadOrder begun() {
    return new LeadOrder(alternation, pumps, ranks, true, -1, stopped, firstOff);
  }

  /**
   * The order in which idle pumps start now. Until the sequence is complete, one that has had its
   * turn goes behind its equals, so that they share the work in a station that never stops.
   */
  public List<Integer> starting() {
    if (alternation != Alternation.ROTATE || stopped.isEmpty()) {
      return pumps;
    }
    return sorted(stopped::indexOf, underWay).pumps();
  }

  /** Where the lag goes on cycling, an equal that has run long hands its stage to the new pump. */
  public LeadOrder handedOn(int started, IntPredicate hasRunLong) {
    if (stopped.isEmpty() || alternation == Alternation.FIXED) {
      return this;
    }
    List<Integer> relieved =
        pumps.stream()
            .filter(
                pump ->
                    firstOff.contains(pump)
                        || (ranks.get(pump).equals(ranks.get(started)) && hasRunLong.test(pump)))
            .toList();
    return new LeadOrder(alternation, pumps, ranks, underWay, next, stopped, relieved);
  }

  public LeadOrder withNext(int pump) {
    return new LeadOrder(alternation, pumps, ranks, underWay, pump, stopped, firstOff);
  }

  public LeadOrder afterStop(int pump, IntToLongFunction runMs) {
    if (!pumps.contains(pump)) {
      return this;
    }
    LeadOrder after =
        new LeadOrder(
            alternation,
            pumps,
            ranks,
            underWay,
            next,
            Stream.concat(stopped.stream().filter(each -> each != pump), Stream.of(pump)).toList(),
            firstOff.stream().filter(each -> each != pump).toList());
    return switch (alternation) {
      case FIXED, ROTATE -> after;
      case LEAST_HOURS -> after.sorted(runMs, underWay);
      case FIRST_ON_FIRST_OFF -> after.sorted(each -> each == pump ? 1 : 0, underWay);
    };
  }

  /**
   * Among the pumps that lead, the last becomes first; one that cannot run is passed over, so that
   * the rest share alike. Larger and standby pumps, which run only now and then, keep their turns.
   */
  public LeadOrder completed(IntPredicate available) {
    if (alternation != Alternation.ROTATE) {
      return sorted(pump -> 0, false);
    }
    int leadRank = ranks.get(pumps.get(0));
    int newLead =
        IntStream.range(0, pumps.size())
            .filter(
                place ->
                    ranks.get(pumps.get(place)) == leadRank && available.test(pumps.get(place)))
            .max()
            .orElse(0);
    return sorted(
        pump ->
            ranks.get(pump) != leadRank
                ? stopped.indexOf(pump)
                : pumps.indexOf(pump) >= newLead ? 0 : 1,
        false);
  }

  private LeadOrder sorted(IntToLongFunction withinRank, boolean stillUnderWay) {
    Comparator<Integer> byRank = Comparator.comparing(ranks::get);
    return new LeadOrder(
        alternation,
        pumps.stream().sorted(byRank.thenComparingLong(withinRank::applyAsLong)).toList(),
        ranks,
        stillUnderWay,
        stillUnderWay ? next : -1,
        stillUnderWay ? stopped : List.of(),
        stillUnderWay ? firstOff : List.of());
  }
}
