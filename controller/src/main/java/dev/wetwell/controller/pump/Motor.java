package dev.wetwell.controller.pump;

import dev.wetwell.controller.signal.Bit;
import dev.wetwell.controller.signal.Device;
import dev.wetwell.controller.signal.DeviceStatus;
import dev.wetwell.controller.signal.InputImage;
import dev.wetwell.controller.signal.Reading;

/**
 * The call to a pump's starter, and what the motor has done.
 *
 * @param running by its feedback, or by the call where it has none
 * @param stopping whether the call has ended and the motor has not yet been seen at rest
 * @param starts how often it was seen to start: a call that it did not follow is none
 * @param startDue whether it has not yet been seen to follow its latest call
 * @param pastRunMs the time of all runs but the present one
 */
public record Motor(
    boolean called,
    Bit running,
    boolean stopping,
    Link link,
    long startedAtMs,
    long stoppedAtMs,
    long starts,
    boolean startDue,
    long pastRunMs,
    long runningSinceMs,
    Takeover takeover) {

  /** The link to the device that holds the starter's relay. */
  public enum Link {
    DOWN,
    /** Down, and the call has ended meanwhile, so the relay may still be closed. */
    STOP_UNSENT,
    /** For the one scan in which it came back. */
    REGAINED,
    UP,
    /** Up, but it refuses to switch this relay. */
    REFUSING,
    /** Refusing, and the call has ended, so the relay is still closed. */
    STOP_REFUSED
  }

  public boolean isReachable() {
    return link != Link.DOWN && link != Link.STOP_UNSENT;
  }

  /** Whether the call has ended, and the relay's device has not taken that. */
  public boolean isStopOwed() {
    return link == Link.STOP_UNSENT || link == Link.STOP_REFUSED;
  }

  /** Whether it draws power, or may. */
  public boolean isLive() {
    return called || running.isOn();
  }

  public long runMs(long nowMs) {
    return pastRunMs + (running.isOn() ? nowMs - runningSinceMs : 0);
  }

  Motor started(long nowMs) {
    return new Motor(
        true,
        running,
        false,
        link,
        nowMs,
        stoppedAtMs,
        starts,
        !running.isOn(),
        pastRunMs,
        runningSinceMs,
        Takeover.NONE);
  }

  Motor stopped(long nowMs) {
    // A motor that was never seen to follow its relay raises no failure to stop.
    boolean ours = takeover != Takeover.ADOPTED;
    return new Motor(
        false,
        running,
        ours,
        link == Link.REFUSING ? Link.STOP_REFUSED : isReachable() ? link : Link.STOP_UNSENT,
        startedAtMs,
        nowMs,
        starts,
        startDue,
        pastRunMs,
        runningSinceMs,
        Takeover.NONE);
  }

  /** Called, with no start counted. */
  Motor takenOver() {
    return new Motor(
        true,
        running,
        false,
        link,
        startedAtMs,
        stoppedAtMs,
        starts,
        startDue,
        pastRunMs,
        runningSinceMs,
        takeover == Takeover.EXPECTED ? Takeover.RESUMED : Takeover.ADOPTED);
  }

  /** Not taken over. If it was running, or may have been, its rest begins now. */
  Motor letGo(long nowMs) {
    boolean expected = takeover == Takeover.EXPECTED;
    return new Motor(
        false,
        running,
        expected && !running.isOff(),
        expected && !running.isOff() && !isReachable() ? Link.STOP_UNSENT : link,
        startedAtMs,
        expected || running.isOn() ? nowMs : stoppedAtMs,
        starts,
        startDue,
        pastRunMs,
        runningSinceMs,
        Takeover.NONE);
  }

  /** Another motor, at rest. The timers stay, since they also spare the starter. */
  Motor replaced() {
    return new Motor(
        called,
        running,
        stopping,
        link,
        startedAtMs,
        stoppedAtMs,
        0,
        startDue,
        0,
        runningSinceMs,
        takeover);
  }

  /** It ran for this long while the controller was down. */
  Motor ranUnseen(long forMs) {
    return new Motor(
        called,
        running,
        stopping,
        link,
        startedAtMs,
        stoppedAtMs,
        starts,
        startDue,
        pastRunMs + forMs,
        runningSinceMs,
        takeover);
  }

  Motor next(PumpSettings settings, InputImage image) {
    boolean up = image.isUp(settings.run().device());
    Link nextLink = nextLink(settings, image, up);
    // Without feedback, only the relay itself can tell that its device was reset meanwhile.
    boolean dropped = nextLink == Link.REGAINED && image.bit(settings.relay()).isOff();
    Bit unseen = up ? Bit.of(called && !dropped) : Bit.UNKNOWN;
    // With nothing to read back, one that was handed over running is taken to run.
    Bit found =
        settings.relay() != null ? image.bit(settings.relay()) : running.isOn() ? running : unseen;
    Bit byRelay = takeover.isUndecided() ? found : unseen;
    Bit seen = settings.running() == null ? byRelay : image.bit(settings.running());
    boolean stillStopping = stopping && !seen.isOff();
    return seen == running && nextLink == link && stillStopping == stopping
        ? this
        : changed(settings, seen, stillStopping, nextLink, image.nowMs());
  }

  private Link nextLink(PumpSettings settings, InputImage image, boolean up) {
    if (!isReachable()) {
      return up ? Link.REGAINED : link;
    }
    Device device = settings.run().device();
    Reading status = device == null ? Reading.UNKNOWN : image.status(device);
    boolean refusing =
        DeviceStatus.refusesWrites(status)
            || (DeviceStatus.refusesSomeWrites(status)
                && DeviceStatus.names(status, settings.run()));
    boolean stillOn = settings.running() == null ? image.bit(settings.relay()).isOn() : stopping;
    boolean owed = !called && (link == Link.STOP_REFUSED || (refusing && stillOn));
    if (!up) {
      return owed ? Link.STOP_UNSENT : Link.DOWN;
    }
    return !refusing ? Link.UP : owed ? Link.STOP_REFUSED : Link.REFUSING;
  }

  private Motor changed(
      PumpSettings settings, Bit seen, boolean stillStopping, Link nextLink, long nowMs) {
    // The motor's timers also count runs by a hard-wired Hand or float, and a late stop.
    boolean watched = settings.running() != null && !called;
    boolean startedAlone =
        watched
            && running.isOff()
            && seen.isOn()
            && nowMs - stoppedAtMs > settings.feedbackTimeoutMs();
    boolean cameToRest =
        watched && seen.isOff() && (running.isOn() || (stopping && running == Bit.UNKNOWN));
    // Nobody knows when this run began, so its cycle time counts from now.
    boolean foundRunning = takeover == Takeover.POSSIBLE && seen.isOn() && !running.isOn();
    // The contactor closed long after the call, as when the power came back.
    boolean startedLate =
        called
            && running.isOff()
            && seen.isOn()
            && nowMs - runningSinceMs > settings.feedbackTimeoutMs()
            && nowMs - startedAtMs > settings.feedbackTimeoutMs();
    boolean turned = (startDue && seen.isOn()) || startedAlone || startedLate;
    // Running on both sides of a gap in its feedback, with its relay closed, it ran throughout.
    boolean relayClosed = called || isStopOwed();
    boolean ranOn = relayClosed && !startDue && running == Bit.UNKNOWN && seen.isOn();
    return new Motor(
        called,
        seen,
        stillStopping,
        nextLink,
        startedAlone || startedLate || foundRunning ? nowMs : startedAtMs,
        cameToRest ? nowMs : stoppedAtMs,
        turned ? starts + 1 : starts,
        startDue && !turned,
        ranOn ? pastRunMs + nowMs - runningSinceMs : runMs(nowMs),
        nowMs,
        takeover);
  }
}
