package dev.wetwell.controller;

import static dev.wetwell.controller.CommandAnswer.STATION;
import static dev.wetwell.controller.CommandAnswer.refused;

import dev.wetwell.controller.command.CommandResult;
import dev.wetwell.controller.command.CommandResult.Outcome;
import dev.wetwell.controller.instrument.FloatSwitch;
import dev.wetwell.controller.level.LevelState;
import dev.wetwell.controller.level.Sensor;
import dev.wetwell.controller.maintenance.Maintenance;
import dev.wetwell.controller.meter.Meter;
import dev.wetwell.controller.power.GeneratorSettings;
import dev.wetwell.controller.power.Power;
import dev.wetwell.controller.pump.Mode;
import dev.wetwell.controller.pump.Protection;
import dev.wetwell.controller.pump.Pump;
import dev.wetwell.controller.pump.Trip;
import dev.wetwell.controller.routine.Routines;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.controller.signal.Times;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Ends the faults whose cause has gone, and says which still stand. */
final class ResetCommands {
  private final StationSettings settings;
  private final PumpReport report;

  ResetCommands(StationSettings settings, PumpReport report) {
    this.settings = settings;
    this.report = report;
  }

  CommandAnswer pump(NextState state, int index) {
    String id = settings.pumps().get(index).id();
    Pump reset = reset(state, index);
    String standing = String.join("; ", standing(index, reset.protection()));
    boolean awaitsStarter = awaitsStarter(state, index, reset);
    if (reset.protection().lockout() != null && !awaitsStarter) {
      return refused(
          id, standing + starterDoubt(state, index).map(why -> ", and " + why).orElse(""));
    }
    state.lineup = state.lineup.with(index, reset);
    state.meter = remeasured(state.meter, index);
    if (awaitsStarter) {
      return CommandAnswer.pending(id, sentToStarter(index, reset));
    }
    return new CommandAnswer(
        id,
        after ->
            standing.isEmpty()
                ? new CommandResult(Outcome.DONE, id + " reset; it " + report.doing(after, index))
                : new CommandResult(
                    Outcome.PARTLY_DONE,
                    "%s reset, but %s; it %s".formatted(id, standing, report.doing(after, index))));
  }

  CommandAnswer all(NextState state) {
    List<Pump> pumps = new ArrayList<>();
    List<Integer> freed = new ArrayList<>();
    List<String> standing = new ArrayList<>();
    List<String> sent = new ArrayList<>();
    Meter meter = state.meter;
    boolean restoresRetries = false;
    for (int index = 0; index < settings.pumps().size(); index++) {
      Pump pump = state.lineup.pump(index);
      Maintenance work = pump.maintenance();
      if (work != null) {
        pumps.add(pump);
        standing(index, pump.protection())
            .forEach(each -> standing.add(each + ", and is " + work.words()));
        continue;
      }
      // Somebody may be working on a pump that is out of service.
      boolean inService = pump.mode() == Mode.AUTO || pump.mode() == Mode.HAND;
      Pump reset = inService ? reset(state, index) : pump.reset();
      Protection protection = reset.protection();
      pumps.add(reset);
      restoresRetries |= retriesUsed(protection) < retriesUsed(pump.protection());
      meter = remeasured(meter, index);
      if (awaitsStarter(state, index, reset)) {
        sent.add(sentToStarter(index, reset));
      } else {
        standing.addAll(standing(index, protection));
      }
      if (faults(protection).size() < faults(pump.protection()).size()) {
        freed.add(index);
      }
    }
    LevelState level = state.level.afterReset();
    Power power = state.power.reset();
    Routines routines = state.routines.with(state.routines.floatTest().afterReset());
    standing.addAll(standingInTheWell(state.level, level));
    GeneratorSettings generator = settings.power().generator();
    if (generator != null && state.image.bit(generator.fault()).isOn()) {
      standing.add("the generator still shows a fault");
    }
    boolean endsNothing =
        freed.isEmpty()
            && sent.isEmpty()
            && !restoresRetries
            && meter.equals(state.meter)
            && level.equals(state.level)
            && routines.equals(state.routines)
            && power.equals(state.power);
    if (endsNothing && !standing.isEmpty()) {
      return refused(STATION, "nothing can be reset: " + String.join("; ", standing));
    }
    state.lineup = state.lineup.with(List.copyOf(pumps));
    state.meter = meter;
    state.level = level;
    state.power = power;
    state.routines = routines;
    return new CommandAnswer(STATION, after -> told(after, freed, standing, sent));
  }

  private Pump reset(NextState state, int index) {
    return state.lineup.pump(index).resetWithStarter(settings.pumps().get(index), state.nowMs);
  }

  /** Whether a fault stands that the reset now going to its starter may yet end. */
  private boolean awaitsStarter(NextState state, int index, Pump reset) {
    return reset.starterReset().on()
        && !faults(reset.protection()).isEmpty()
        && starterDoubt(state, index).isEmpty();
  }

  private Optional<String> starterDoubt(NextState state, int index) {
    return PumpReport.doubt(settings.pumps().get(index).reset(), state.image);
  }

  private String sentToStarter(int index, Pump reset) {
    return "%s's starter is sent a reset, and the %s will end if its cause has gone"
        .formatted(
            settings.pumps().get(index).id(), String.join(" and ", faults(reset.protection())));
  }

  private CommandResult told(
      State after, List<Integer> freed, List<String> standing, List<String> sent) {
    StringBuilder text = new StringBuilder("every fault whose cause has gone is reset");
    if (!standing.isEmpty()) {
      text.append(", but ").append(String.join("; ", standing));
    }
    for (int index : freed) {
      text.append(
          "; %s %s".formatted(settings.pumps().get(index).id(), report.doing(after, index)));
    }
    sent.forEach(each -> text.append("; ").append(each));
    Outcome whole = sent.isEmpty() ? Outcome.DONE : Outcome.PENDING;
    return new CommandResult(standing.isEmpty() ? whole : Outcome.PARTLY_DONE, text.toString());
  }

  private List<String> standing(int pump, Protection protection) {
    List<String> faults = faults(protection);
    return faults.isEmpty()
        ? List.of()
        : List.of(settings.pumps().get(pump).id() + " still shows " + String.join(" and ", faults));
  }

  private static int retriesUsed(Protection protection) {
    return protection.trips().stream().mapToInt(Trip::retries).sum();
  }

  private static List<String> faults(Protection protection) {
    return protection.trips().stream()
        .filter(Trip::isStanding)
        .map(trip -> trip.fault().words())
        .toList();
  }

  private List<String> standingInTheWell(LevelState before, LevelState reset) {
    List<String> standing = new ArrayList<>();
    for (int index = 0; index < reset.sensors().size(); index++) {
      Sensor sensor = reset.sensors().get(index);
      if (sensor.quality() == Quality.BAD || sensor.isFrozen()) {
        standing.add(
            "transducer %s still gives no good reading"
                .formatted(settings.level().sensors().get(index).id()));
      }
    }
    List<FloatSwitch> floats = before.floats().floats();
    IntStream.range(0, floats.size())
        .filter(at -> floats.get(at).isStuck() && floats.get(at).wrongSinceMs() != Times.NEVER)
        .mapToObj(at -> settings.level().floats().get(at).id())
        .forEach(id -> standing.add("float " + id + " still contradicts the transducer"));
    if (reset.floats().orderFault() != null) {
      standing.add("a float is still up while one below it is down");
    }
    return standing;
  }

  /**
   * Forgets a pump's measured capacity only if it was low, since a good measurement is still valid.
   */
  private Meter remeasured(Meter meter, int pump) {
    double leastM3s =
        settings.pumps().get(pump).capacityM3s()
            * (1 - settings.meter().capacityLoss().orElse(1) / 2);
    return meter.capacity(pump).hasSampleUnder(leastM3s) ? meter.forgetting(pump) : meter;
  }
}
