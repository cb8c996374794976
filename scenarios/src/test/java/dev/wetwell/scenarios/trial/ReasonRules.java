package dev.wetwell.scenarios.trial;

import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.unit.Measure;
import dev.wetwell.scenarios.trial.Promise.Timer;
import dev.wetwell.scenarios.trial.RuleViolation.Rule;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * When a reason names a level or a time and nothing else intervenes, the pump switches there: no
 * sooner and no later. The reasons are read as a person would, and each stands until something that
 * the person could see has changed.
 */
final class ReasonRules {
  /** A level is shown to two places. */
  private static final double ROUNDING = 0.00501;

  private static final long READ_AGAIN_MS = 300_000;

  /** The starts and stops that the journal puts down to nothing but the level or a timer. */
  private static final Pattern ORDINARY =
      Pattern.compile(
          "as (lead|lag|standby|sump|low-flow).*|on a timed cycle.*|the level no longer.*|its (timed run|exercise) is over|its engine has cooled|has had its longest run.*");

  /**
   * Once the level is reached, these may still hold the pump for the moment, or a main pump go
   * first.
   */
  private static final Pattern IN_TURN =
      Pattern.compile(
          "stagger|power-on delay|every I/O device|a main pump to start first|giving way to the main");

  private static final Pattern SOONER_AT_HIGH_WATER =
      Pattern.compile("sooner at high water|high level would start it sooner");

  private final StationSettings station;
  private final Observed seen;
  private final IntFunction<String> reasons;
  private final Promise[] promises;
  private long readAtMs;
  private long checked;

  ReasonRules(StationSettings station, Observed seen, IntFunction<String> reasons) {
    this.station = station;
    this.seen = seen;
    this.reasons = reasons;
    promises = new Promise[station.pumps().size()];
    down();
  }

  void down() {
    Arrays.fill(promises, Promise.NONE);
    readAtMs = Long.MIN_VALUE;
  }

  /** How many switches came where a reason had said. */
  long kept() {
    return checked;
  }

  void check(long stepMs) {
    long nowMs = seen.nowMs();
    boolean intervened = seen.circumstancesChanged();
    boolean switched = false;
    for (Event event : seen.events()) {
      switched |= isASwitch(event);
      intervened |= intervenes(event);
    }
    double level = station.units().fromSi(Measure.LEVEL, seen.levelM());
    boolean due = nowMs >= readAtMs;
    for (int pump = 0; pump < promises.length && !intervened; pump++) {
      if (due && promises[pump].text().contains("standing by") && anotherHasRested(pump, nowMs)) {
        continue;
      }
      Event own = switched ? switchOf(pump) : null;
      if (own != null
          && (isAHandOver(own) || seen.events().stream().noneMatch(ReasonRules::isAHandOver))) {
        notTooSoon(pump, own, level, nowMs);
      } else if (!switched && isPast(pump, level)) {
        due = true;
        notTooLate(pump);
      }
    }
    if (intervened || switched || due || !seen.events().isEmpty() || seen.aPumpChanged()) {
      read(!intervened && !switched, nowMs, stepMs);
    }
  }

  /** Such a pump takes its place in the order again, which moves the others' levels. */
  private boolean anotherHasRested(int pump, long nowMs) {
    return IntStream.range(0, promises.length)
        .anyMatch(
            other ->
                other != pump
                    && promises[other].timer() == Timer.RESTED
                    && !promises[other].isEarly(nowMs)
                    && Promise.read(reasons.apply(other), nowMs).timer() != Timer.RESTED);
  }

  private void read(boolean undisturbed, long nowMs, long stepMs) {
    readAtMs = nowMs + READ_AGAIN_MS;
    for (int pump = 0; pump < promises.length; pump++) {
      Promise now = Promise.read(reasons.apply(pump), nowMs);
      if (undisturbed && !seen.aPumpChanged()) {
        onTime(pump, now, nowMs, stepMs);
        now = now.noLaterThan(promises[pump]);
      }
      promises[pump] = now;
      readAtMs = Math.min(readAtMs, now.isProvisional() ? nowMs : now.soonestMs());
    }
  }

  private void notTooSoon(int pump, Event event, double level, long nowMs) {
    Promise said = promises[pump];
    boolean started = event.kind() == Event.Kind.START;
    if (isAHandOver(event)) {
      if (said.timer() == Timer.HANDS_OVER && said.isEarly(nowMs)) {
        throw broken(pump, "it hands over sooner");
      }
      return;
    }
    boolean reached = started ? level >= said.level() - ROUNDING : level <= said.level() + ROUNDING;
    boolean timed =
        said.timer() == Timer.SWITCHES
            || said.timer() == Timer.SWITCHES_IF
            || said.timer() == Timer.RESTED;
    if (reached || (said.timer() != Timer.NONE && !said.isEarly(nowMs))) {
      checked++;
    } else if (said.onlyThere() || timed) {
      throw broken(pump, "it switches at %.2f: %s".formatted(level, event.text()));
    }
  }

  private boolean isPast(int pump, double level) {
    double named = promises[pump].level();
    return seen.isCalled(pump) ? level <= named - ROUNDING : level >= named + ROUNDING;
  }

  private void notTooLate(int pump) {
    if (!waitsItsTurn(reasons.apply(pump)) && !needsRoom(promises[pump].text())) {
      throw broken(pump, "the level has passed that");
    }
  }

  private boolean waitsItsTurn(String reason) {
    return IN_TURN.matcher(reason).find() || needsRoom(reason);
  }

  /** Whether it says that it needs another's room, and one is indeed on its way to a stop. */
  private boolean needsRoom(String reason) {
    return reason.contains("come to rest") && seen.aPumpIsStopping();
  }

  /** Holds a countdown to its end, where nothing has switched. */
  private void onTime(int pump, Promise now, long nowMs, long stepMs) {
    Promise said = promises[pump];
    if ((said.text().contains("if the water stays high") && !seen.isHigh())
        || (said.text().contains("if the water still wants it") && !seen.isToResume(pump))) {
      promises[pump] = now;
      return;
    }
    boolean same = now.timer() == said.timer();
    if (same
        && said.timer() != Timer.NONE
        && said.timer() != Timer.SWITCHES_IF
        && Math.abs(now.dueMs() - said.dueMs()) > said.slackMs()
        && !(now.dueMs() < said.dueMs() && SOONER_AT_HIGH_WATER.matcher(said.text()).find())
        && said.isEarly(nowMs)) {
      throw broken(pump, "its countdown has jumped");
    }
    if (nowMs < said.dueMs()) {
      return;
    }
    boolean late =
        switch (said.timer()) {
          case NONE, HANDS_OVER -> false;
          case SWITCHES, SWITCHES_BY -> same || !waitsItsTurn(now.text());
          case SWITCHES_IF -> same && nowMs >= said.dueMs() + stepMs;
          case RESTED, RETRIED, MODE_ENDS -> same;
        };
    if (late) {
      throw broken(pump, "that time has passed");
    }
  }

  private @Nullable Event switchOf(int pump) {
    String id = station.pumps().get(pump).id();
    return seen.events().stream()
        .filter(event -> isASwitch(event) && event.subject().equals(id))
        .findFirst()
        .orElse(null);
  }

  private static boolean isASwitch(Event event) {
    return event.kind() == Event.Kind.START
        || event.kind() == Event.Kind.STOP
        || event.kind() == Event.Kind.UNLOAD;
  }

  private static boolean isAHandOver(Event event) {
    return event.text().startsWith("has had its longest run");
  }

  private static boolean intervenes(Event event) {
    return isASwitch(event)
        ? !ORDINARY.matcher(event.text()).matches()
        : event.kind() != Event.Kind.REPEAT;
  }

  private RuleViolation broken(int pump, String but) {
    return new RuleViolation(
        Rule.REASON_HOLDS,
        "%s said \"%s\", but %s"
            .formatted(station.pumps().get(pump).id(), promises[pump].text(), but));
  }
}
