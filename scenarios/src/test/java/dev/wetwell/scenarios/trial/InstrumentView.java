package dev.wetwell.scenarios.trial;

import dev.wetwell.controller.instrument.FloatSettings;
import dev.wetwell.controller.instrument.LevelSettings;
import dev.wetwell.controller.signal.Times;
import dev.wetwell.hydraulics.plant.InjectedFault;

/** What a station's instruments can truly tell at one scan, given the faults upon them. */
final class InstrumentView {
  /** Room for the noise and the filter of an honest transducer. */
  static final double MARGIN_M = 0.05;

  /** How long a transducer that was caught out may take to be believed again. */
  private static final long REDEMPTION_MS = 2_000_000;

  private final PlantTruth truth;
  private final Observed seen;
  private final LevelSettings instruments;
  private final int[] frozenAlarms;
  private long liedAtMs = Times.LONG_AGO;
  private long floatLiedAtMs = Times.LONG_AGO;
  private long troubledAtMs = Times.LONG_AGO;

  /** How long an honest instrument may take to show the water. */
  long lagMs;

  /** Nothing has misled the controller lately. */
  boolean unfooled;

  /** Every instrument works, and has for a while. */
  boolean steady;

  /** An honest transducer is at work, whatever the other says, and no float has discredited it. */
  boolean oneSees;

  /** Every transducer is plainly dead. */
  boolean blind;

  boolean honestHighUp;
  boolean highMayBeUp;

  InstrumentView(PlantTruth truth, Observed seen) {
    this.truth = truth;
    this.seen = seen;
    instruments = truth.station.level();
    frozenAlarms =
        instruments.sensors().stream()
            .mapToInt(sensor -> seen.placeOf(sensor.id() + "_frozen"))
            .toArray();
  }

  /** A lying transducer is followed while it stays within the tolerance of the honest one. */
  double marginM() {
    return MARGIN_M + (unfooled ? 0 : instruments.toleranceM());
  }

  /** Every working transducer tells the truth. */
  boolean trusted() {
    return unfooled && oneSees;
  }

  boolean byFloatsAlone() {
    return unfooled && steady && instruments.sensors().isEmpty();
  }

  /** The controller keeps its doubts, and they do not age while it is down. */
  void down() {
    long nowMs = truth.nowMs();
    liedAtMs = nowMs - liedAtMs <= REDEMPTION_MS ? nowMs : liedAtMs;
    floatLiedAtMs = nowMs - floatLiedAtMs <= REDEMPTION_MS ? nowMs : floatLiedAtMs;
  }

  void look(long stepMs) {
    long nowMs = truth.nowMs();
    lagMs = 5 * instruments.filterMs() + 2 * stepMs + 1000;
    boolean lying = false;
    int honest = 0;
    boolean seeing = false;
    for (int sensor = 0; sensor < frozenAlarms.length; sensor++) {
      honest += truth.isHonest(sensor) ? 1 : 0;
      lying |= truth.lies(sensor);
      // Still water may fairly be doubted, as long as that is told.
      seeing |= truth.isHonest(sensor) && !seen.isActive(frozenAlarms[sensor]);
    }
    boolean floatsHonest = lookAtFloats(nowMs);
    // A transducer can earn its trust back only while it is heard.
    boolean unheard = honest < frozenAlarms.length && nowMs - liedAtMs <= REDEMPTION_MS;
    liedAtMs = lying || unheard ? nowMs : liedAtMs;
    troubledAtMs = honest == frozenAlarms.length && floatsHonest ? troubledAtMs : nowMs;
    unfooled = nowMs - Math.max(liedAtMs, floatLiedAtMs) > REDEMPTION_MS;
    steady = nowMs - troubledAtMs > lagMs + 4000;
    oneSees =
        seeing
            && nowMs - floatLiedAtMs > REDEMPTION_MS
            && (unfooled
                || (lying && nowMs - truth.lastLieBegunMs() > lagMs && truth.hasNeverLied()));
    blind = !lying && honest == 0 && frozenAlarms.length > 0;
  }

  private boolean lookAtFloats(long nowMs) {
    boolean allHonest = true;
    honestHighUp = false;
    highMayBeUp = false;
    for (int place = 0; place < instruments.floats().size(); place++) {
      FloatSettings each = instruments.floats().get(place);
      boolean up = truth.plant.levelM() >= each.atM();
      allHonest &= truth.isHonestFloat(place);
      floatLiedAtMs =
          truth.isTroubled(InjectedFault.Part.FLOAT, place)
                  || truth.has(InjectedFault.Kind.SUPPLY_LOST, 0)
              ? nowMs
              : floatLiedAtMs;
      honestHighUp |= each.role() == FloatSettings.Role.HIGH && truth.isHonestFloat(place) && up;
      highMayBeUp |=
          each.role() == FloatSettings.Role.HIGH
              && (up || truth.has(InjectedFault.Kind.STUCK_UP, place));
    }
    return allHonest;
  }
}
