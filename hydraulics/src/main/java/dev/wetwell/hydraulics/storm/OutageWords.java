package dev.wetwell.hydraulics.storm;

import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.unit.Durations;
import dev.wetwell.hydraulics.design.Finding;
import dev.wetwell.hydraulics.design.Finding.Verdict;
import dev.wetwell.hydraulics.routing.Elapsed;
import dev.wetwell.hydraulics.routing.Span;
import dev.wetwell.hydraulics.storage.Well;
import dev.wetwell.hydraulics.storm.StormCase.Kind;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Puts the longest outage into a finding.
 *
 * @param wantedMs what the storage should ride out; nothing where standby power holds the storm
 */
record OutageWords(
    Trials trials, List<Span> storms, StormWords words, boolean toOverflow, long wantedMs) {

  /** The trial is of the shortest outage that is too long. */
  StormCase found(Outages.Ride ride, Trial trial, boolean fromAnyStart) {
    String limit = words.limit(toOverflow);
    boolean none = ride.lengthMs() == 0;
    String length =
        none ? "less than " + Durations.show(Outages.GRAIN_MS) : Durations.show(ride.lengthMs());
    String rides =
        "rides out an outage of "
            + length
            + " at its worst timing (from "
            + Elapsed.show(ride.atMs())
            + ")";
    String message =
        fromAnyStart
            ? "With no pump running and from the worst start, "
                + words.start(trial)
                + ", the storage "
                + rides
                + " before the water passes "
                + limit
                + "."
            : "From the worst start the water passes "
                + limit
                + ", with no outage at all. From the lowest stop level the storage "
                + rides
                + ".";
    return storm(
        fromAnyStart && ride.lengthMs() >= wantedMs,
        message + (none ? whyNone() : "") + filling() + words.repeat(trial),
        fromAnyStart ? length : "none",
        trial);
  }

  StormCase none() {
    return storm(
        false,
        "The storage rides out no outage: the water passes "
            + words.limit(toOverflow)
            + ", without one."
            + filling(),
        "none",
        null);
  }

  StormCase any() {
    String length = Durations.show(Math.min(Outages.LONGEST_MS, trials.inflow().durationMs()));
    return storm(
        true,
        "With no pump running, the storage rides out the longest outage tried, "
            + length
            + ", and the water stays under "
            + words.limit(toOverflow)
            + ".",
        length + " or more",
        null);
  }

  private String whyNone() {
    StationSettings station = trials.model().settings();
    return " Even a blink stops the pumps, and they then wait out the power-on delay and their cycle times"
        + (station.dispatch().highLevelOverridesCycle()
            ? ", which only the high alarm at "
                + words.level(station.alarms().highLevelM())
                + " overrides."
            : ".");
  }

  /** The figure of a hand calculation, which knows nothing of the pumps' timers. */
  private String filling() {
    Well well = trials.model().well();
    double startM = trials.model().settings().demand().stages().get(0).startM();
    double roomM3 =
        well.volumeM3(toOverflow ? well.overflowM() : well.designHighWaterM())
            - well.volumeM3(startM);
    OptionalLong fillsMs = Storms.quickestMs(trials.inflow(), storms, roomM3);
    return fillsMs.isEmpty()
        ? ""
        : " At its heaviest, the inflow fills that storage from the lead's start, "
            + words.level(startM)
            + ", in "
            + Durations.show(fillsMs.getAsLong())
            + ".";
  }

  private StormCase storm(boolean enough, String message, String actual, @Nullable Trial trial) {
    String subject = toOverflow ? "to overflow" : "to design high water";
    String remedy =
        (Outages.hasStandbyPower(trials.model().settings())
                ? "Add"
                : "Provide standby power (power.generator), add")
            + " storage, or lower the start levels and the high alarm.";
    Finding finding =
        new Finding(
            Kind.LONGEST_OUTAGE.rule(),
            subject,
            enough ? Verdict.PASS : Verdict.WARN,
            StormWords.STANDBY_POWER,
            message
                + (wantedMs == 0
                    ? " Standby power holds the power cut, so this is the margin should that fail too."
                    : ""),
            wantedMs == 0 ? null : "at least " + Durations.show(wantedMs),
            actual,
            enough ? null : remedy);
    return new StormCase(Kind.LONGEST_OUTAGE, "Longest outage, " + subject, finding, trial);
  }
}
