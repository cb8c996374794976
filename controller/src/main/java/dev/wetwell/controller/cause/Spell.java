package dev.wetwell.controller.cause;

import dev.wetwell.controller.pump.PumpSettings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * A time for which one hindrance stood.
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
    for (long atMs : facts.moments(facts.fromMs(), facts.toMs())) {
      Map<Hindrance, Set<String>> now = new HashMap<>();
      for (PumpSettings pump : facts.settings.pumps()) {
        hindrances
            .of(pump, atMs)
            .ifPresent(its -> now.computeIfAbsent(its, any -> new TreeSet<>()).add(pump.id()));
      }
      hindrances.ofLevel(atMs).ifPresent(its -> now.putIfAbsent(its, Set.of()));
      for (Spell spell : List.copyOf(open.values())) {
        if (!now.containsKey(spell.hindrance)) {
          open.remove(spell.hindrance);
          ended.add(new Spell(spell.hindrance, spell.fromMs, atMs, spell.pumps));
        }
      }
      now.forEach(
          (its, pumps) ->
              open.computeIfAbsent(its, any -> new Spell(its, atMs, STANDS, new TreeSet<>()))
                  .pumps
                  .addAll(pumps));
    }
    ended.addAll(open.values());
    return ended;
  }
}
