package dev.wetwell.controller.pump;

import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.event.EventLog;
import dev.wetwell.controller.maintenance.Maintenance;
import dev.wetwell.controller.signal.InputImage;
import dev.wetwell.controller.signal.Reuse;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One pump's state.
 *
 * @param speed what its drive is told, as a fraction; 1 where it has none
 * @param missing the permissive that it lacks, in words
 */
public record Pump(
    Motor motor,
    Selector selector,
    Protection protection,
    DischargeValve valve,
    OwnLevelCall ownLevelCall,
    double speed,
    @Nullable String missing,
    Resumption resumption,
    StarterReset starterReset) {
  /**
   * What the rest of the station knows of a pump.
   *
   * @param handedOver whether the heartbeat has stopped, so that the backup floats may run it
   * @param underMaintenance whether the station is
   */
  public record Surroundings(
      DischargeVerdict discharge,
      boolean powered,
      boolean handedOver,
      boolean waterHigh,
      boolean underMaintenance,
      @Nullable String missing) {}

  /** Reads its switch, its feedback and its faults. */
  public Pump observe(PumpSettings settings, InputImage image, Surroundings around, EventLog log) {
    Motor nextMotor = motor.next(settings, image);
    Selector nextSelector = selector.next(settings, image);
    boolean firstReadAsAuto = selector.panel() == null && nextSelector.panel() == Mode.AUTO;
    if (nextSelector.mode() != mode() && !firstReadAsAuto) {
      String why =
          nextSelector.panel() == selector.panel()
              ? ": the time of its " + mode().key() + " ran out"
              : " by the panel switch";
      log.add(settings.id(), Event.Kind.MODE, nextSelector.mode().key() + why);
    }
    if (motor.link() == Motor.Link.STOP_UNSENT && nextMotor.isReachable()) {
      log.add(settings.id(), Event.Kind.STOP, "its I/O is back, and is sent the stop", true);
    } else if (motor.link() == Motor.Link.STOP_REFUSED
        && nextMotor.link() == Motor.Link.UP
        && !motor.called()) {
      log.add(settings.id(), Event.Kind.STOP, "its I/O has now taken the stop", true);
    } else if (!motor.isStopOwed() && nextMotor.isStopOwed()) {
      log.add(
          settings.id(),
          Event.Kind.CONTROLLER,
          "its I/O refuses the stop, so it may still be running",
          true);
    }
    DischargeValve was = valve;
    Resumption resume = resumption;
    if (nextMotor.takeover().isUndecided() && nextMotor.running().isOff()) {
      if (nextMotor.takeover() == Takeover.EXPECTED) {
        log.add(
            settings.id(), Event.Kind.STOP, "found at rest after the controller's restart", true);
        resume = resume.withDue(true);
      }
      nextMotor = nextMotor.letGo(image.nowMs());
      was = DischargeValve.atBoot(settings);
    }
    boolean undecided = nextMotor.takeover().isUndecided();
    DischargeValve nextValve =
        undecided
            ? was.found(settings.valve(), nextMotor, image)
            : was.next(settings.valve(), nextMotor, around.powered(), image);
    double actual =
        nextMotor.takeover() == Takeover.POSSIBLE ? settings.actualSpeed(image) : Double.NaN;
    double nextSpeed = Double.isNaN(actual) ? speed : Math.min(1, actual);
    boolean same =
        Reuse.isSame(nextMotor, motor)
            && Reuse.isSame(nextSelector, selector)
            && Reuse.isSame(nextValve, valve)
            && nextSpeed == speed
            && Objects.equals(around.missing(), missing);
    Pump seen =
        same
            ? this
            : new Pump(
                nextMotor,
                nextSelector,
                protection,
                nextValve,
                ownLevelCall,
                nextSpeed,
                around.missing(),
                resume,
                starterReset);
    Pump judged =
        seen.with(protection.next(settings, new FaultInputs(settings, seen, around, image), log));
    if (judged.selector.isBumped() && !(around.powered() && judged.isFit())) {
      log.add(settings.id(), Event.Kind.MODE, "off: its Hand under maintenance was cut short");
      judged = judged.with(judged.selector.withoutHand());
    }
    return settings.reset() == null ? judged : judged.followingReset(image.nowMs());
  }

  private Pump followingReset(long nowMs) {
    Pump freed = starterReset.commanded() ? with(protection.reset(starterReset::covers)) : this;
    return freed.with(starterReset.next(nowMs));
  }

  /** After a person's reset of the faults whose cause has gone. */
  public Pump reset() {
    return with(protection.reset(trip -> true));
  }

  /** The same, and of its starter if possible. */
  public Pump resetWithStarter(PumpSettings settings, long nowMs) {
    return StarterReset.isPossible(settings, this)
        ? reset().with(starterReset.commanded(settings, nowMs))
        : reset();
  }

  public Mode mode() {
    return selector.mode();
  }

  /** Of this pump alone; the station's is the lineup's. */
  public @Nullable Maintenance maintenance() {
    return selector.maintenance();
  }

  /** Whether it would pump if the water called for it, its timers and its power aside. */
  public boolean isAvailable() {
    return (mode() == Mode.AUTO || mode() == Mode.HAND) && maintenance() == null && isFit();
  }

  private boolean isFit() {
    return motor.isReachable() && protection.lockout() == null && missing == null;
  }

  /** Whether it is called, has long given no run feedback, and is kept called all the same. */
  public boolean isUnanswered() {
    return protection.lastResort() && trip(Fault.FAIL_TO_START).phase() == Trip.Phase.WARNING;
  }

  /** Whether it is called, and not already on its way to a stop. */
  public boolean isWorking() {
    return motor.called() && !valve.parking();
  }

  /** Whether it runs with nothing between it and the force main. */
  public boolean isPumping() {
    return motor.running().isOn() && valve.isOpen();
  }

  public Trip trip(Fault fault) {
    return Trip.among(protection.trips(), fault);
  }

  public Pump started(long nowMs) {
    return with(motor.started(nowMs), valve).with(resumption.started(nowMs));
  }

  /** Its run goes on under this controller. */
  public Pump takenOver(OwnLevelCall call) {
    return with(motor.takenOver(), valve).with(call);
  }

  /** It is not taken over, so its outputs go off. */
  public Pump letGo(long nowMs) {
    return with(motor.letGo(nowMs), valve.closed(nowMs, false));
  }

  /** Its valve or clutch closes, and its motor runs on meanwhile. */
  public Pump parked(long nowMs) {
    return with(motor, valve.closed(nowMs, true));
  }

  /** It ran for this long while the controller was down. */
  public Pump ranUnseen(long forMs) {
    return with(motor.ranUnseen(forMs), valve);
  }

  /** Its run hours and starts begin afresh. */
  public Pump replaced() {
    return with(motor.replaced(), valve);
  }

  public Pump stopped(long nowMs) {
    return with(motor.stopped(nowMs), valve.closed(nowMs, false));
  }

  public Pump with(Selector next) {
    return new Pump(
        motor, next, protection, valve, ownLevelCall, speed, missing, resumption, starterReset);
  }

  public Pump with(Protection next) {
    return Reuse.isSame(next, protection)
        ? this
        : new Pump(
            motor, selector, next, valve, ownLevelCall, speed, missing, resumption, starterReset);
  }

  public Pump with(OwnLevelCall next) {
    return next == ownLevelCall
        ? this
        : new Pump(
            motor, selector, protection, valve, next, speed, missing, resumption, starterReset);
  }

  /** Says whether its last run was cut short, and is to go on. */
  public Pump resuming(boolean due) {
    return with(resumption.withDue(due));
  }

  public Pump withSpeed(double next) {
    return next == speed
        ? this
        : new Pump(
            motor,
            selector,
            protection,
            valve,
            ownLevelCall,
            next,
            missing,
            resumption,
            starterReset);
  }

  /** The same pump under edited settings, which may add or remove a guard, a valve or a drive. */
  public Pump fitted(PumpSettings settings) {
    boolean sameValve = (settings.valve() == null) == (valve.phase() == DischargeValve.Phase.NONE);
    boolean sameRole = settings.servesStages() == (ownLevelCall == OwnLevelCall.NONE);
    OwnLevelCall idle = settings.servesStages() ? OwnLevelCall.NONE : OwnLevelCall.IDLE;
    return new Pump(
        motor,
        selector,
        Protection.of(
            settings.guards().stream().map(monitor -> trip(monitor.fault())).toList(),
            protection.inDoubt()),
        sameValve ? valve : DischargeValve.atBoot(settings),
        sameRole ? ownLevelCall : idle,
        settings.drive() == null ? 1 : speed,
        missing,
        resumption,
        settings.reset() == null ? StarterReset.NONE : starterReset);
  }

  private Pump with(Motor nextMotor, DischargeValve nextValve) {
    return new Pump(
        nextMotor,
        selector,
        protection,
        nextValve,
        ownLevelCall,
        speed,
        missing,
        resumption,
        starterReset);
  }

  private Pump with(StarterReset next) {
    return Reuse.isSame(next, starterReset)
        ? this
        : new Pump(
            motor, selector, protection, valve, ownLevelCall, speed, missing, resumption, next);
  }

  private Pump with(Resumption next) {
    return Reuse.isSame(next, resumption)
        ? this
        : new Pump(
            motor, selector, protection, valve, ownLevelCall, speed, missing, next, starterReset);
  }
}
