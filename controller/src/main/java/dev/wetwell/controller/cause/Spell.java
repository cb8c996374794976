package dev.wetwell.controller.cause;

import dev.wetwell.controller.pump.PumpSettings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * A time for which one hindrance stood, with any part in which another hid it.
 *
 * @param untilMs {@link #STANDS} if it was not seen to end
 * @param pumps the ids of those that it held up
 */
record Spell(Hindrance hindrance, long fromMs, long untilMs, Set<String> pumps) {
  static final long STANDS = Long.MAX_VALUE;

  static List<Spell> all(FloodFacts facts) {
    Hindrances hindrances = new Hindrances(facts);
    List<Spell> ended = new ArrayList<>();
    Map<Hindrance, Spell> open = new LinkedHashMap<>();
    Map<Hindrance, Long> standsSinceMs = new HashMap<>();
    for (long atMs : facts.moments(facts.fromMs(), facts.toMs())) {
      Map<Hindrance, Set<String>> now = new HashMap<>();
      Set<Hindrance> standing = new HashSet<>();
      for (PumpSettings pump : facts.settings.pumps()) {
        standing.addAll(hindrances.standing(pump, atMs));
        hindrances
            .of(pump, atMs)
            .ifPresent(its -> now.computeIfAbsent(its, any -> new TreeSet<>()).add(pump.id()));
      }
      hindrances.ofLevel(atMs).ifPresent(its -> now.putIfAbsent(its, Set.of()));
      standing.addAll(now.keySet());
      standsSinceMs.keySet().retainAll(standing);
      standing.forEach(its -> standsSinceMs.putIfAbsent(its, atMs));
      for (Spell spell : List.copyOf(open.values())) {
        if (!standing.contains(spell.hindrance)) {
          open.remove(spell.hindrance);
          ended.add(new Spell(spell.hindrance, spell.fromMs, atMs, spell.pumps));
        }
      }
      now.forEach(
          (its, pumps) ->
              open.computeIfAbsent(
                      its,
                      any ->
                          new Spell(
                              its, standsSinceMs.getOrDefault(its, atMs), STANDS, new TreeSet<>()))
                  .pumps
                  .addAll(pumps));
    }
    ended.addAll(open.values());
    return ended;
  }
}
