package dev.wetwell.scenarios.trial;

import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.command.Command;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.power.GeneratorSettings;
import dev.wetwell.controller.pump.Mode;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.signal.Device;
import dev.wetwell.controller.signal.Input;
import dev.wetwell.controller.signal.Times;
import dev.wetwell.controller.site.SiteInput;
import dev.wetwell.hydraulics.plant.InjectedFault;
import dev.wetwell.hydraulics.plant.Plant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * What is really so in a trial: the water, the faults and the operators' orders. The safety rules
 * judge the controller against this, by its outputs and alarms alone.
 */
final class PlantTruth {
  final StationSettings station;
  final Plant plant;
  private final List<InjectedFault> planned = new ArrayList<>();
  private List<InjectedFault> present = List.of();
  private final boolean[] ranBeforeScan;
  private final Set<Device> unheard = new HashSet<>();
  private long firstHeardAtMs = Times.LONG_AGO;
  private long reviewAtMs;
  private int liars;
  private boolean transferred;
  private long siteTroubledAtMs = Times.LONG_AGO;
  private long unfedAtMs = Times.LONG_AGO;
  private long mainsOutAtMs = Times.LONG_AGO;
  private final boolean[] orderedOff;
  private final boolean[] maintained;
  private boolean stationMaintained;
  private final @Nullable Mode[] leased;
  private final long[] leaseEndsMs;

  /** Leases run on the controller's clock, which stands still in a power cut. */
  private long controllerMs;

  PlantTruth(StationSettings station, Plant plant) {
    this.station = station;
    this.plant = plant;
    orderedOff = new boolean[station.pumps().size()];
    maintained = new boolean[orderedOff.length];
    leased = new Mode[orderedOff.length];
    leaseEndsMs = new long[orderedOff.length];
    ranBeforeScan = new boolean[orderedOff.length];
    unheard.addAll(station.devices());
  }

  /**
   * The controller is not running. It will remember a permissive's alarm, and hear every device
   * anew.
   */
  void down() {
    for (int pump = 0; pump < maintained.length; pump++) {
      if (maintained[pump]) {
        endHand(pump);
      }
    }
    unheard.addAll(station.devices());
    siteTroubledAtMs = nowMs() - siteTroubledAtMs < 20_000 ? nowMs() : siteTroubledAtMs;
  }

  void beforeScan() {
    for (int pump = 0; pump < ranBeforeScan.length; pump++) {
      ranBeforeScan[pump] = plant.isRunning(pump);
    }
  }

  boolean ranBeforeScan(int pump) {
    return ranBeforeScan[pump];
  }

  /** Whether the controller says that it took the pump over, and could have found it running. */
  boolean isTakenOver(int pump, Observed seen) {
    PumpSettings its = station.pumps().get(pump);
    return seen.told(its.id(), Event.Kind.CONTROLLER)
        && seen.isCalled(pump)
        && (ranBeforeScan[pump] || its.running() == null);
  }

  /** Whether the controller may still be waiting for a device's first answer since its start. */
  boolean isWaitingForIo() {
    return !unheard.isEmpty() && nowMs() - firstHeardAtMs <= 10_000;
  }

  void plan(InjectedFault injectedFault) {
    planned.add(injectedFault);
    plant.plan(injectedFault);
    reviewAtMs = 0;
  }

  void scanned(long atControllerMs, Observed seen) {
    controllerMs = atControllerMs;
    long nowMs = nowMs();
    if (nowMs >= reviewAtMs) {
      present =
          planned.stream()
              .filter(each -> each.fromMs() <= nowMs && nowMs < each.untilMs())
              .toList();
      reviewAtMs =
          planned.stream()
              .flatMapToLong(each -> LongStream.of(each.fromMs(), each.untilMs()))
              .filter(atMs -> atMs > nowMs)
              .min()
              .orElse(Times.NEVER);
    }
    firstHeardAtMs = !unheard.isEmpty() && unheard.removeIf(this::isUp) ? nowMs : firstHeardAtMs;
    followSupply(seen);
    for (int index = 0; index < present.size(); index++) {
      InjectedFault each = present.get(index);
      liars |= isLie(each) ? 1 << each.subject() : 0;
      siteTroubledAtMs =
          each.kind().part() == InjectedFault.Part.SITE
                  || each.kind().part() == InjectedFault.Part.DEVICE
              ? nowMs
              : siteTroubledAtMs;
    }
    for (int pump = 0; pump < leased.length; pump++) {
      boolean panelTookOver = leased[pump] == Mode.HAND && (seenAtOff(pump) || seenAtHand(pump));
      leased[pump] = controllerMs >= leaseEndsMs[pump] || panelTookOver ? null : leased[pump];
    }
  }

  private void followSupply(Observed seen) {
    GeneratorSettings generator = station.power().generator();
    boolean onGenerator =
        generator != null && generator.transfer() != null && seen.isOn(generator.transfer());
    boolean unsure = station.power().mains() != null && !canSee(station.power().mains());
    unfedAtMs =
        (plant.hasPower() && !plant.feedsMotors())
                || onGenerator != transferred
                || unsure
                || seen.suspectsAnOutage()
            ? nowMs()
            : unfedAtMs;
    mainsOutAtMs = areMainsOut() || onGenerator ? nowMs() : mainsOutAtMs;
    transferred = onGenerator;
  }

  void carriedOut(Command command) {
    if (command instanceof Command.SetMaintenance set) {
      maintain(set.pump(), set.on());
    }
    if (command instanceof Command.RecoverHolds late) {
      late.pumps()
          .forEach((id, holds) -> maintained[station.pumpIndex(id)] |= holds.maintenance() != null);
      stationMaintained |= late.station() != null;
    }
    if (command instanceof Command.SetMode set) {
      int pump = station.pumpIndex(set.pump());
      boolean lease = set.mode() == Mode.HAND || set.mode() == Mode.HELD_OUT;
      long limitMs =
          set.mode() == Mode.HAND
              ? station.dispatch().handLimitMs()
              : station.dispatch().holdOutLimitMs();
      leased[pump] = lease ? set.mode() : null;
      leaseEndsMs[pump] = controllerMs + set.forMs().orElse(limitMs);
      orderedOff[pump] = lease ? orderedOff[pump] : set.mode() == Mode.OFF;
    }
  }

  private void maintain(@Nullable String id, boolean on) {
    if (id == null) {
      if (on && !stationMaintained) {
        IntStream.range(0, leased.length).forEach(this::endHand);
      }
      stationMaintained = on;
    } else if (maintained[station.pumpIndex(id)] != on) {
      maintained[station.pumpIndex(id)] = on;
      endHand(station.pumpIndex(id));
    }
  }

  private void endHand(int pump) {
    leased[pump] = leased[pump] == Mode.HAND ? null : leased[pump];
  }

  boolean isStationMaintained() {
    return stationMaintained;
  }

  long nowMs() {
    return plant.ageMs();
  }

  boolean has(InjectedFault.Kind kind, int subject) {
    for (int index = 0; index < present.size(); index++) {
      if (present.get(index).kind() == kind && present.get(index).subject() == subject) {
        return true;
      }
    }
    return false;
  }

  boolean isTroubled(InjectedFault.Part part, int subject) {
    for (int index = 0; index < present.size(); index++) {
      InjectedFault each = present.get(index);
      if (each.kind().part() == part
          && each.subject() == subject
          && each.kind() != InjectedFault.Kind.NOISE) {
        return true;
      }
    }
    return false;
  }

  boolean isUp(@Nullable Device device) {
    return device == null
        || present.isEmpty()
        || !isTroubled(InjectedFault.Part.DEVICE, device.slot());
  }

  /** Whether the input is wired and can be read. */
  boolean canSee(@Nullable Input input) {
    return input != null && isUp(input.device());
  }

  /** Whether the transducer tells the truth. */
  boolean isHonest(int sensor) {
    return !isTroubled(InjectedFault.Part.SENSOR, sensor)
        && reaches(station.level().sensors().get(sensor).input());
  }

  /** Whether it gives a wrong reading that looks like a right one. */
  boolean lies(int sensor) {
    return has(InjectedFault.Kind.FROZEN, sensor) || has(InjectedFault.Kind.OFFSET, sensor);
  }

  boolean isHonestFloat(int place) {
    return !isTroubled(InjectedFault.Part.FLOAT, place)
        && reaches(station.level().floats().get(place).input());
  }

  int injectedFaultCount() {
    return present.size();
  }

  /** When the latest of the present lies began. */
  long lastLieBegunMs() {
    return present.stream()
        .filter(PlantTruth::isLie)
        .mapToLong(InjectedFault::fromMs)
        .max()
        .orElse(Times.LONG_AGO);
  }

  /** Whether one of the transducers has never misled the controller. */
  boolean hasNeverLied() {
    return Integer.bitCount(liars) < station.level().sensors().size()
        && isHonest(Integer.numberOfTrailingZeros(~liars));
  }

  private static boolean isLie(InjectedFault injectedFault) {
    return injectedFault.kind() == InjectedFault.Kind.FROZEN
        || injectedFault.kind() == InjectedFault.Kind.OFFSET;
  }

  boolean lacksPermissive(int pump) {
    return station.pumps().get(pump).permissives().stream()
        .anyMatch(input -> has(InjectedFault.Kind.HIGH, input));
  }

  boolean canSeePermissives(int pump) {
    return station.pumps().get(pump).permissives().stream()
        .allMatch(
            input ->
                station.site().inputs().get(input).source() instanceof SiteInput.Contact contact
                    && canSee(contact.input()));
  }

  /** Whether its permissives may hold it: they do, or did a moment ago, or cannot be read. */
  boolean mayLackPermissive(int pump) {
    return !station.pumps().get(pump).permissives().isEmpty()
        && nowMs() - siteTroubledAtMs < 20_000;
  }

  /** How many motors the supply plainly carries now. */
  int supplyCarries(Observed seen) {
    GeneratorSettings generator = station.power().generator();
    if (nowMs() - unfedAtMs < station.dispatch().powerOnDelayMs() + 20_000) {
      return 0;
    }
    boolean transferred =
        generator != null && generator.transfer() != null && seen.isOn(generator.transfer());
    // With the mains back, the motors may be off for the transfer.
    return !transferred ? Integer.MAX_VALUE : areMainsOut() ? generator.maxPumps() : 0;
  }

  /** Whether the controller may take the motors to be without power. */
  boolean maySeemUnfed() {
    return nowMs() - Math.max(unfedAtMs, mainsOutAtMs) < 900_000;
  }

  private boolean areMainsOut() {
    return has(InjectedFault.Kind.MAINS_FAILURE, 0) || has(InjectedFault.Kind.PHASE_FAILURE, 0);
  }

  boolean isOff(int pump) {
    boolean ordered =
        leased[pump] == Mode.HELD_OUT
            || ((orderedOff[pump] || maintained[pump]) && leased[pump] == null);
    return seenAtOff(pump) || (ordered && !seenAtHand(pump));
  }

  boolean mayBeInHand(int pump) {
    return leased[pump] == Mode.HAND || has(InjectedFault.Kind.HAND, pump);
  }

  boolean isLeftAlone(int pump) {
    return leased[pump] == null && !orderedOff[pump] && !maintained[pump];
  }

  private boolean seenAtOff(int pump) {
    return has(InjectedFault.Kind.OFF, pump) && canSee(station.pumps().get(pump).auto());
  }

  private boolean seenAtHand(int pump) {
    return has(InjectedFault.Kind.HAND, pump)
        && !has(InjectedFault.Kind.OFF, pump)
        && canSee(station.pumps().get(pump).hand());
  }

  private boolean reaches(Input instrument) {
    return canSee(instrument) && !has(InjectedFault.Kind.SUPPLY_LOST, 0);
  }
}
