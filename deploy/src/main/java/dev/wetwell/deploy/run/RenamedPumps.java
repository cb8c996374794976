package dev.wetwell.deploy.run;

import dev.wetwell.config.StationFile;
import dev.wetwell.config.station.Station;
import dev.wetwell.config.station.StationSource;
import dev.wetwell.controller.Retained;
import dev.wetwell.controller.alarm.UnconfirmedModes;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.pump.RetainedPump;
import dev.wetwell.controller.signal.Output;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.historian.StationStorage;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A start cannot refuse an edit as a reload does, so there a pump's holds follow its motor. */
final class RenamedPumps {
  private static final Logger LOG = LoggerFactory.getLogger(RenamedPumps.class);

  private RenamedPumps() {}

  /**
   * A pump on the terminal of one that was held has that one's state. The modes are then
   * unconfirmed, as they are when a held pump has gone and any new one has come.
   */
  static Retained held(Retained saved, StationStorage memory, StopPlan now) {
    Set<String> held = saved.holds().keySet();
    if (held.isEmpty()) {
      return saved;
    }
    Map<String, RetainedPump> pumps = new HashMap<>(saved.pumps());
    memory
        .lastGood()
        .filter(source -> !source.equals(memory.station().source()))
        .flatMap(RenamedPumps::plan)
        .ifPresent(before -> follow(new Rewiring(before, now), saved, pumps));
    List<String> ids = now.settings().pumps().stream().map(PumpSettings::id).toList();
    boolean replaced = !ids.containsAll(held) && !saved.pumps().keySet().containsAll(ids);
    return replaced || !pumps.equals(saved.pumps())
        ? saved.withPumps(pumps).unconfirmed(UnconfirmedModes.RENAMED)
        : saved;
  }

  private static void follow(Rewiring edit, Retained saved, Map<String, RetainedPump> pumps) {
    Set<String> held = saved.holds().keySet();
    for (PumpSettings was : edit.before().settings().pumps()) {
      List<Output> takers = held.contains(was.id()) ? edit.takersOf(was.run()) : List.of();
      for (PumpSettings pump : edit.after().settings().pumps()) {
        if (takers.contains(pump.run())
            && (!held.contains(pump.id())
                || (isUnderMaintenance(saved, was) && !isUnderMaintenance(saved, pump)))) {
          pumps.put(pump.id(), saved.pumps().get(was.id()));
        }
      }
    }
  }

  private static boolean isUnderMaintenance(Retained saved, PumpSettings pump) {
    return saved.pumps().getOrDefault(pump.id(), RetainedPump.NONE).maintenance() != null;
  }

  private static Optional<StopPlan> plan(StationSource source) {
    try {
      Station station = StationFile.parseSafe(source).sourced().station();
      return Optional.of(new StopPlan(station.settings(), station.wiring()));
    } catch (BadInput e) {
      LOG.warn("Cannot tell which terminals the pumps had before this start: {}", e.getMessage());
      return Optional.empty();
    }
  }
}
