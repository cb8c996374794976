package dev.wetwell.controller;

import dev.wetwell.controller.alternation.LeadOrder;
import dev.wetwell.controller.demand.Stage;
import dev.wetwell.controller.dispatch.Lineup;
import dev.wetwell.controller.dispatch.RunLimits;
import dev.wetwell.controller.power.PowerSettings;
import dev.wetwell.controller.pump.Pump;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.signal.InputImage;
import dev.wetwell.controller.signal.Output;
import dev.wetwell.controller.signal.OutputImage;
import dev.wetwell.controller.signal.Renumbering;
import dev.wetwell.controller.site.Site;
import dev.wetwell.controller.site.SiteInput;
import dev.wetwell.controller.site.SiteOutput;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Fits a running station's state to an edited station file. Equipment is matched by id and signals
 * by name. What is new, or has changed its kind, is as a restart would have it.
 */
final class CarryOver {
  private final StationSettings was;
  private final StationSettings now;
  private final State live;
  private final State booted;
  private final Renumbering pumps;

  /** Takes the live state under the old settings, and what a restart gives under the new. */
  CarryOver(StationSettings was, State live, StationSettings now, State booted) {
    this.was = was;
    this.now = now;
    this.live = live;
    this.booted = booted;
    pumps = Renumbering.of(was.pumps(), now.pumps(), PumpSettings::id);
  }

  State state() {
    boolean sameWell = holdsTheSame(was.alarms().highLevelM());
    return new State(
        image(),
        was.zone().equals(now.zone()) ? live.wallClock() : booted.wallClock(),
        live.level().carried(was.level(), now.level(), booted.level(), sameWell),
        site(),
        pumps.keepsPlaces() && sameWell ? live.discharge() : booted.discharge(),
        sameWell ? live.meter().carried(pumps, booted.meter()) : booted.meter(),
        booted.profile().withLimitLifted(live.profile().limitLifted()),
        live.demand().carried(stages(), now.demand().stages(), pumps),
        live.routines().carried(now.routines(), pumps),
        booted.servicing(),
        losesAPart(was.power(), now.power()) ? booted.power() : live.power(),
        lineup(),
        holdsALevel(was) == holdsALevel(now) ? live.levelLoop() : booted.levelLoop(),
        booted.alarms(),
        live.unconfirmedModes(),
        live.panel().withButtonsUnread(),
        live.ioWait().carried(was.devices(), now.devices(), live.nowMs()),
        outputs());
  }

  private boolean holdsTheSame(double levelM) {
    return was.storage().volumeM3(levelM) == now.storage().volumeM3(levelM);
  }

  private InputImage image() {
    return new InputImage(
        live.nowMs(),
        Renumbering.of(slotNames(was), slotNames(now), name -> name)
            .carry(live.image().readings(), booted.image().readings()));
  }

  private static List<String> slotNames(StationSettings settings) {
    String[] names = new String[settings.inputSlots()];
    settings.devices().forEach(device -> names[device.slot()] = "device " + device.id());
    settings.inputs().forEach(input -> names[input.slot()] = "input " + input.name());
    return Arrays.asList(names);
  }

  private OutputImage outputs() {
    Renumbering slots = Renumbering.of(was.outputs(), now.outputs(), Output::name);
    OutputImage image = booted.outputs();
    for (Output output : was.outputs()) {
      int slot = slots.placeOf(output.slot());
      image = slot < 0 ? image : image.with(now.outputs().get(slot), live.outputs().value(output));
    }
    return image;
  }

  private Site site() {
    return new Site(
        Renumbering.of(was.site().inputs(), now.site().inputs(), SiteInput::id)
            .carry(live.site().signals(), booted.site().signals()),
        Renumbering.of(was.site().outputs(), now.site().outputs(), SiteOutput::id)
            .carry(live.site().relays(), booted.site().relays()));
  }

  /** Stages have no id: where their number changes, equal ones pair off first, then the rest. */
  private Renumbering stages() {
    List<Stage> before = was.demand().stages();
    List<Stage> after = now.demand().stages();
    List<Integer> free = new ArrayList<>(IntStream.range(0, after.size()).boxed().toList());
    if (before.size() == after.size()) {
      return new Renumbering(free);
    }
    List<Integer> places = new ArrayList<>();
    for (Stage stage : before) {
      Integer equal =
          free.stream().filter(place -> after.get(place).equals(stage)).findFirst().orElse(-1);
      free.remove(equal);
      places.add(equal);
    }
    places.replaceAll(place -> place >= 0 || free.isEmpty() ? place : free.remove(0));
    return new Renumbering(places);
  }

  private Lineup lineup() {
    Lineup lineup = live.lineup();
    // A new pump begins at rest: its wire may have been another's, and must not stay on for that.
    List<Pump> carried =
        pumps.carry(
            lineup.pumps(),
            booted.lineup().pumps().stream().map(pump -> pump.letGo(live.nowMs())).toList());
    LeadOrder order = lineup.order().carried(pumps, booted.lineup().order());
    RunLimits limits = lineup.limits();
    return new Lineup(
        IntStream.range(0, carried.size())
            .mapToObj(index -> carried.get(index).fitted(now.pumps().get(index)))
            .toList(),
        order,
        new RunLimits(
            limits.maxRunning(),
            limits.maxElectric(),
            limits.bootedAtMs(),
            limits.poweredAtMs(),
            limits.outage(),
            limits.ioWaitUntilMs(),
            limits.supplyKnown(),
            limits.likelyOutage(),
            pumps.bitsOf(limits.failedWithPower())),
        lineup.lastStartMs(),
        lineup.lastStopMs(),
        lineup.maintenance());
  }

  private static boolean losesAPart(PowerSettings before, PowerSettings after) {
    return (before.mains() != null && after.mains() == null)
        || (before.phaseFault() != null && after.phaseFault() == null)
        || (before.generator() != null && after.generator() == null);
  }

  private static boolean holdsALevel(StationSettings settings) {
    return settings.speed() != null && settings.speed().constantLevel() != null;
  }
}
