package dev.wetwell.controller.cause;

import static dev.wetwell.controller.cause.Hindrance.PUMPS;

import dev.wetwell.controller.alarm.Alarm;
import dev.wetwell.controller.cause.LikelyCause.Kind;
import dev.wetwell.controller.floattest.FloatTestRun;
import dev.wetwell.controller.owner.Owner;
import dev.wetwell.controller.point.PointIds;
import dev.wetwell.controller.power.Power;
import dev.wetwell.controller.pump.Fault;
import dev.wetwell.controller.pump.FaultMonitor;
import dev.wetwell.controller.pump.Mode;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.signal.Device;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Finds what held up a pump at a moment. Of several things, it is the one that leads to the rest.
 */
final class Hindrances {
  static final Hindrance CONTROLLER_DOWN =
      new Hindrance(
          Kind.CONTROLLER_DOWN,
          "the controller not running, as in a power cut",
          "The controller was not running.",
          "");

  static final Hindrance FLOAT_TEST =
      new Hindrance(
          Kind.HELD_BACK,
          "a float test, which held the pumps back",
          "A float test held the pumps back, to let the water rise.",
          "The float test let the pumps go.");

  private static final String LIKELY_POWER_LOSS = "likely_power_loss";
  private static final String KEPT = ", which kept " + PUMPS + " from pumping.";

  private final FloodFacts facts;

  Hindrances(FloodFacts facts) {
    this.facts = facts;
  }

  /** Of a pump that was not seen to run. */
  Optional<Hindrance> of(PumpSettings pump, long atMs) {
    if (facts.absences.stream().anyMatch(gap -> gap.fromMs() <= atMs && atMs < gap.untilMs())) {
      return Optional.of(CONTROLLER_DOWN);
    }
    if (facts.trace(PointIds.pumpRunning(pump.id())).isOn(atMs)) {
      return Optional.empty();
    }
    return device(pump, atMs)
        .or(() -> maintenance(pump, atMs))
        .or(() -> off(pump, atMs))
        .or(() -> power(pump, atMs))
        .or(() -> trip(pump, atMs))
        .or(() -> unavailable(pump, atMs))
        .or(
            () ->
                Optional.of(FLOAT_TEST)
                    .filter(
                        test -> facts.is(FloodFacts.FLOAT_TEST, FloatTestRun.Phase.RISING, atMs)));
  }

  /** Those that begin and end by themselves, even where another hides them. */
  List<Hindrance> standing(PumpSettings pump, long atMs) {
    Stream<Optional<Hindrance>> all =
        facts.trace(PointIds.pumpRunning(pump.id())).isOn(atMs)
            ? Stream.of(maintenance(pump, atMs))
            : Stream.of(
                maintenance(pump, atMs), off(pump, atMs), power(pump, atMs), trip(pump, atMs));
    return all.flatMap(Optional::stream).toList();
  }

  /** Where the station has transducers, and could not rely on any. */
  Optional<Hindrance> ofLevel(long atMs) {
    if (facts.levelTrusted.isOn(atMs)) {
      return Optional.empty();
    }
    String back = "The level could be read again.";
    if (facts.alarm("level_supply").isOn(atMs)) {
      return Optional.of(
          new Hindrance(
              Kind.LEVEL_INSTRUMENT,
              "a loss of power to the level instruments",
              "The level instruments lost their power, so the level could not call the pumps.",
              back));
    }
    Optional<Hindrance> silent =
        facts.settings.level().sensors().stream()
            .map(sensor -> sensor.input().device())
            .filter(device -> device != null && isSilent(device, atMs))
            .findFirst()
            .map(Hindrances::silent);
    return silent
        .or(
            () ->
                active(atMs, alarm -> alarm.owner().kind() == Owner.Kind.SENSOR)
                    .findFirst()
                    .map(
                        alarm ->
                            new Hindrance(
                                Kind.LEVEL_INSTRUMENT,
                                "a fault of level transducer " + alarm.owner().id(),
                                "Level transducer "
                                    + alarm.owner().id()
                                    + " was found faulty, so its reading could not call the pumps.",
                                back)))
        .or(() -> quietLossOfLevel(atMs, back));
  }

  /** The station's maintenance quietens the transducers' alarms. */
  private Optional<Hindrance> quietLossOfLevel(long atMs, String back) {
    return !facts.settings.level().sensors().isEmpty()
            && facts.trace(FloodFacts.STATION_MAINTENANCE).isOn(atMs)
            && Double.isNaN(facts.levelM(atMs))
        ? Optional.of(
            new Hindrance(
                Kind.LEVEL_INSTRUMENT,
                "a loss of the level's reading during the station's maintenance",
                "The level could not be read while the station was under maintenance.",
                back))
        : Optional.empty();
  }

  private Optional<Hindrance> device(PumpSettings pump, long atMs) {
    Device device = pump.run().device();
    if (device == null) {
      return Optional.empty();
    }
    if (isSilent(device, atMs)) {
      return Optional.of(silent(device));
    }
    Owner owner = Owner.Kind.DEVICE.of(device.id());
    String name = "I/O device " + device.id();
    // Its alarm of silence outlasts the silence by the off-delay.
    return active(atMs, alarm -> alarm.owner().equals(owner) && alarm.tier() == Alarm.Tier.SUPPLY)
        .filter(alarm -> wasAnsweringAsItRose(alarm, device, atMs))
        .findFirst()
        .map(
            alarm ->
                new Hindrance(
                    Kind.IO_LOST,
                    name + " refusing to switch its outputs",
                    name + " refused to switch its outputs" + KEPT,
                    name + " switched its outputs again."));
  }

  private boolean wasAnsweringAsItRose(Alarm alarm, Device device, long atMs) {
    return !isSilent(device, facts.alarm(alarm.id()).sinceMs(facts.fromMs(), atMs));
  }

  private boolean isSilent(Device device, long atMs) {
    return facts.trace(FloodFacts.online(device.id())).isOff(atMs);
  }

  private static Hindrance silent(Device device) {
    String name = "I/O device " + device.id();
    return new Hindrance(
        Kind.IO_LOST,
        "the loss of " + name,
        name + " did not answer, so what is wired to it could be neither read nor switched.",
        name + " answered again.");
  }

  private Optional<Hindrance> maintenance(PumpSettings pump, long atMs) {
    String id = pump.id();
    return facts.trace(FloodFacts.maintenance(pump)).isOn(atMs)
        ? Optional.of(
            new Hindrance(
                Kind.PUMPS_OFF,
                id,
                "being under maintenance",
                id + " was put under maintenance.",
                "The maintenance of " + id + " ended."))
        : Optional.empty();
  }

  private Optional<Hindrance> off(PumpSettings pump, long atMs) {
    Trace modes = facts.trace(PointIds.pumpMode(pump.id()));
    Trace maintenance = facts.trace(FloodFacts.maintenance(pump));
    Object mode = modes.at(atMs);
    String id = pump.id();
    String back = id + " was put back in service.";
    // The mode reads off throughout a maintenance, so it does not show when somebody chose that.
    if (Mode.OFF.key().equals(mode) && !maintenance.isOn(atMs)) {
      boolean afterWork =
          maintenance.firstOn(modes.sinceMs(facts.fromMs(), atMs), atMs).isPresent();
      String began =
          id + (afterWork ? " was left Off after its maintenance." : " was switched Off.");
      return Optional.of(new Hindrance(Kind.PUMPS_OFF, id, "being left Off", began, back));
    }
    return Mode.HELD_OUT.key().equals(mode)
        ? Optional.of(
            new Hindrance(Kind.PUMPS_OFF, id, "being held out", id + " was held out.", back))
        : Optional.empty();
  }

  private Optional<Hindrance> power(PumpSettings pump, long atMs) {
    if (!pump.isElectric()) {
      return Optional.empty();
    }
    String back = "The motors had power again.";
    Trace source = facts.trace(FloodFacts.POWER_SOURCE);
    Predicate<Object> dead =
        now ->
            Stream.of(Power.Source.NONE, Power.Source.TO_GENERATOR, Power.Source.TO_MAINS)
                .anyMatch(each -> FloodFacts.key(each).equals(now));
    Object now = source.at(atMs);
    boolean byAlarms =
        facts.alarm("mains_failed").isOn(atMs) || facts.alarm("phase_failed").isOn(atMs);
    if (facts.is(FloodFacts.POWER_SOURCE, Power.Source.TO_MAINS, atMs) && !byAlarms) {
      return Optional.of(
          new Hindrance(
              Kind.POWER,
              "the transfer back to the mains",
              "The supply was being transferred back to the mains" + KEPT,
              back));
    }
    if (now == null ? byAlarms && facts.settings.power().generator() == null : dead.test(now)) {
      // The alarms that tell more come later, after their delays.
      long untilMs =
          source.first(atMs, facts.toMs(), it -> it != null && !dead.test(it)).orElse(facts.toMs());
      String what =
          facts.alarm("phase_failed").firstOn(atMs, untilMs).isPresent()
              ? "a phase of the mains"
              : "the mains";
      if (generatorHasCarried(atMs)) {
        return Optional.of(
            new Hindrance(
                Kind.POWER,
                "a failure of " + what + ", and then of the generator",
                "The generator dropped out before the mains were back" + KEPT,
                back));
      }
      return Optional.of(
          facts.alarm("generator_failed").firstOn(atMs, untilMs).isPresent()
              ? new Hindrance(
                  Kind.POWER,
                  "a failure of " + what + " and of the generator",
                  capital(what) + " failed and the generator did not take over" + KEPT,
                  back)
              : new Hindrance(
                  Kind.POWER, "a failure of " + what, capital(what) + " failed" + KEPT, back));
    }
    Trace failed = facts.alarm(Fault.FAIL_TO_START.alarmId(pump.id()));
    long failedUntilMs =
        failed.first(atMs, facts.toMs(), on -> !Objects.equals(on, true)).orElse(facts.toMs());
    return facts.alarm(LIKELY_POWER_LOSS).firstOn(atMs, failedUntilMs).isPresent()
        ? Optional.of(
            new Hindrance(
                Kind.POWER,
                "a loss of power, since every pump failed to start",
                PUMPS + " failed to start, one after another, which is likely a loss of power.",
                "A motor ran again."))
        : Optional.empty();
  }

  /** At any time in the failure of the mains that stands. */
  private boolean generatorHasCarried(long atMs) {
    String generator = FloodFacts.key(Power.Source.GENERATOR);
    return Stream.of("mains_failed", "phase_failed")
        .map(facts::alarm)
        .filter(failed -> failed.isOn(atMs))
        .anyMatch(
            failed ->
                facts
                    .trace(FloodFacts.POWER_SOURCE)
                    .first(failed.sinceMs(facts.fromMs(), atMs), atMs, generator::equals)
                    .isPresent());
  }

  private Optional<Hindrance> trip(PumpSettings pump, long atMs) {
    String id = pump.id();
    Trace tripped = facts.trace(FloodFacts.tripped(pump));
    // An alarm that a maintenance quietens comes late, or never.
    long lastMs =
        tripped.isOn(atMs)
            ? tripped
                .first(atMs, facts.toMs(), on -> !Objects.equals(on, true))
                .orElse(facts.toMs())
            : atMs;
    return tripAlarmed(pump, atMs, atMs)
        .or(() -> tripAlarmed(pump, atMs, lastMs))
        .map(
            fault ->
                fault == Fault.NO_DISCHARGE ? blocked(pump) : trip(id, " (" + fault.words() + ")"))
        .or(
            () -> {
              long sinceMs = tripped.sinceMs(facts.fromMs(), atMs);
              boolean held = facts.trace(FloodFacts.STATION_MAINTENANCE).isOn(sinceMs);
              return tripped.isOn(atMs)
                  ? Optional.of(
                      trip(id, held ? " while the station's maintenance held back retries" : ""))
                  : Optional.empty();
            });
  }

  private Optional<Fault> tripAlarmed(PumpSettings pump, long fromMs, long toMs) {
    return pump.guards().stream()
        .filter(guard -> guard.response().trips())
        .map(FaultMonitor::fault)
        .filter(fault -> facts.alarm(fault.alarmId(pump.id())).firstOn(fromMs, toMs).isPresent())
        .findFirst();
  }

  private static Hindrance trip(String id, String how) {
    return new Hindrance(
        Kind.TRIP,
        id,
        "tripping" + how,
        id + " tripped" + how + ", which kept it from pumping.",
        "The trip of " + id + " was over.");
  }

  static Hindrance blocked(PumpSettings pump) {
    return new Hindrance(
        Kind.WEAK_PUMP,
        pump.id(),
        "being blocked or air-locked",
        pump.id() + " ran and seemed to move no water.",
        "");
  }

  private Optional<Hindrance> unavailable(PumpSettings pump, long atMs) {
    String id = pump.id();
    // Before its switch has been read, a pump is neither available nor at fault.
    return facts.trace(PointIds.pumpAvailable(id)).isOff(atMs)
            && facts.trace(PointIds.pumpMode(id)).at(atMs) != null
        ? Optional.of(
            new Hindrance(
                Kind.UNAVAILABLE,
                id,
                "not being available",
                id + " was not available; its reason says why.",
                id + " was available again."))
        : Optional.empty();
  }

  private Stream<Alarm> active(long atMs, Predicate<Alarm> such) {
    return facts.control.alarms().stream()
        .filter(such)
        .filter(alarm -> facts.alarm(alarm.id()).isOn(atMs));
  }

  private static String capital(String words) {
    return Character.toUpperCase(words.charAt(0)) + words.substring(1);
  }
}
