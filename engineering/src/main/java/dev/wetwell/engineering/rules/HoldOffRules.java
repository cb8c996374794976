package dev.wetwell.engineering.rules;

import dev.wetwell.controller.demand.DemandSettings;
import dev.wetwell.controller.instrument.FloatSettings;
import dev.wetwell.controller.instrument.LevelSettings;
import dev.wetwell.controller.instrument.SensorSettings;
import dev.wetwell.controller.power.PowerSettings;
import dev.wetwell.controller.pump.Fault;
import dev.wetwell.controller.pump.FaultMonitor;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.engineering.design.Design;
import dev.wetwell.engineering.design.DesignPump;
import dev.wetwell.engineering.design.Figure;
import dev.wetwell.engineering.design.Finding;
import dev.wetwell.engineering.design.Finding.Verdict;
import dev.wetwell.engineering.design.InstrumentRange;
import dev.wetwell.engineering.design.LimitCheck;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What in the file can keep every main pump off while the well overflows. Each may be meant, so
 * none fails. No manual has this rule.
 */
record HoldOffRules(Design design) {
  private static final String RULE = "pumps-held-off";
  private static final String SOURCE = "Wetwell's own rule";
  private static final String HOLDS = " can hold every pump off during an overflow";

  List<Finding> findings() {
    List<Finding> found =
        Stream.of(
                permissives(),
                latchingFaults(),
                cycleTimes(),
                whenLost(),
                lowFloat(),
                loneSensor(),
                powerContacts(),
                panelSwitches())
            .flatMap(Function.identity())
            .toList();
    if (!found.isEmpty()) {
      return found;
    }
    return List.of(
        new LimitCheck(design, RULE, "station", SOURCE)
            .measured("The number of settings that" + HOLDS, Figure.COUNT, 0)
            .atMost(0, Verdict.WARN, "")
            .finding());
  }

  private Stream<Finding> permissives() {
    if (!everyPump(pump -> !pump.permissives().isEmpty())) {
      return Stream.empty();
    }
    List<Integer> all =
        mainPumps().flatMap(pump -> pump.permissives().stream()).distinct().toList();
    List<Integer> shared =
        all.stream()
            .filter(input -> everyPump(pump -> pump.permissives().contains(input)))
            .toList();
    String remedy =
        "If a spill is the lesser harm, take it out of one pump's permissives; otherwise see that"
            + " its alarm calls somebody out.";
    if (shared.isEmpty()) {
      String ids = all.stream().map(this::inputId).collect(Collectors.joining(", "));
      return warning(
          "permissives",
          "The permissives " + ids + " between them",
          "each pump has one in its permissives, and high water overrides none.",
          "If a spill is the lesser harm, leave one pump without permissives.");
    }
    return shared.stream()
        .map(this::inputId)
        .flatMap(
            id ->
                warning(
                    "permissive " + id,
                    "Site input " + id,
                    "it is in the permissives of every main pump, high water does not override"
                        + " it, and it keeps its last verdict while it cannot be read.",
                    remedy));
  }

  private Stream<Finding> latchingFaults() {
    if (!everyPump(pump -> pump.guards().stream().anyMatch(HoldOffRules::latches))) {
      return Stream.empty();
    }
    String keys =
        mainPumps()
            .flatMap(pump -> pump.guards().stream())
            .filter(HoldOffRules::latches)
            .map(guard -> "on_fault." + guard.fault().key())
            .distinct()
            .collect(Collectors.joining(", "));
    return warning(
        "on_fault",
        keys,
        "every main pump has a fault that latches, at once or when its retries are used up, and"
            + " then waits for a reset although the cause has gone.",
        "Leave on_fault to its default on one pump at least.");
  }

  /** A failure to discharge only sends the pump to the back of the order. */
  private static boolean latches(FaultMonitor guard) {
    return guard.fault() != Fault.NO_DISCHARGE && guard.response().latches();
  }

  private Stream<Finding> cycleTimes() {
    if (design.settings().dispatch().highLevelOverridesCycle()
        || !everyPump(pump -> pump.minCycleMs() > 0)) {
      return Stream.empty();
    }
    return warning(
        "cycle time",
        "control.high_level_overrides_cycle: false",
        "each pump waits out its min_cycle_time, however high the water is.",
        "Remove control.high_level_overrides_cycle, unless the motors cannot bear an early start.");
  }

  private Stream<Finding> whenLost() {
    DemandSettings.Action action = design.settings().demand().whenLost().action();
    if (action == DemandSettings.Action.TIMED) {
      return Stream.empty();
    }
    return warning(
        "lost level",
        "level.when_lost: " + action.name().toLowerCase(Locale.ROOT),
        "while no level instrument can be read, no pump is started.",
        "Remove level.when_lost, so that the pumps run by the clock.");
  }

  /** A wet float above it, or a sound transducer, overrules a low float that is down. */
  private Stream<Finding> lowFloat() {
    if (hasFloatThatStarts()) {
      return Stream.empty();
    }
    return new InstrumentRange(design)
        .floats(FloatSettings.Role.LOW).stream()
            .limit(1)
            .flatMap(
                low ->
                    warning(
                        "float " + low.id(),
                        "level.floats[" + low.id() + "]",
                        "if this low float sticks down or loses its power while no transducer is"
                            + " trusted, nothing overrules it.",
                        "Add a float with role: high."));
  }

  /** The sensor that simulations supply for a design with no instruments is on no device. */
  private Stream<Finding> loneSensor() {
    List<SensorSettings> sensors = level().sensors();
    if (sensors.size() != 1 || sensors.get(0).input().device() == null || hasFloatThatStarts()) {
      return Stream.empty();
    }
    String id = sensors.get(0).id();
    return warning(
        "sensor " + id,
        "level.sensors[" + id + "]",
        "it is the only instrument that can call a pump, and nothing shows it up if it reads low.",
        "Add a float with role: high, or a second sensor.");
  }

  /** With a generator, a contact that fails only starts the generator. */
  private Stream<Finding> powerContacts() {
    PowerSettings power = design.settings().power();
    if (power.generator() != null || !everyPump(PumpSettings::isElectric)) {
      return Stream.empty();
    }
    return Stream.concat(
            Stream.ofNullable(power.mains()).map(any -> "power.mains"),
            Stream.ofNullable(power.phaseFault()).map(any -> "power.phase_fault"))
        .flatMap(
            key ->
                warning(
                    key,
                    key,
                    "if this one contact or its wire fails, that reads as a loss of power, and no"
                        + " pump is called.",
                    "Prove the contact at each inspection, and see that its alarm calls somebody"
                        + " out."));
  }

  private Stream<Finding> panelSwitches() {
    if (!everyPump(pump -> pump.auto() != null)) {
      return Stream.empty();
    }
    return warning(
        "panel switches",
        "The auto contact of each pump",
        "an open contact reads as Off, so a lost common wire takes out every pump, as do"
            + " switches left at Off.",
        "Feed the switches from separate fuses, and see that no_pump_available calls somebody"
            + " out.");
  }

  private Stream<Finding> warning(String subject, String what, String how, String remedy) {
    String left = what + HOLDS + ": " + how + " The number of main pumps then left to run";
    return Stream.of(
        new LimitCheck(design, RULE, subject, SOURCE)
            .measured(left, Figure.COUNT, 0)
            .atLeast(1, Verdict.WARN, remedy)
            .finding());
  }

  private boolean hasFloatThatStarts() {
    return level().hasFloat(FloatSettings.Role.HIGH) || level().floatsCanControl();
  }

  private boolean everyPump(Predicate<PumpSettings> test) {
    return mainPumps().allMatch(test);
  }

  private Stream<PumpSettings> mainPumps() {
    return design.mainPumps().stream().map(DesignPump::settings);
  }

  private String inputId(int place) {
    return design.settings().site().inputs().get(place).id();
  }

  private LevelSettings level() {
    return design.settings().level();
  }
}
