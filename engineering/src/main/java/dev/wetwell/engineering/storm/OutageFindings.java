package dev.wetwell.engineering.storm;

import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.unit.Durations;
import dev.wetwell.engineering.design.Finding;
import dev.wetwell.engineering.design.Finding.Verdict;
import dev.wetwell.engineering.storm.StormCase.Kind;
import dev.wetwell.hydraulics.routing.Elapsed;
import dev.wetwell.hydraulics.routing.TimeSpan;
import dev.wetwell.hydraulics.storage.Well;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Puts the longest outage into a finding.
 *
 * @param wantedMs what the storage should ride out; nothing where standby power holds the storm
 */
record OutageFindings(
    StormTrials trials,
    List<TimeSpan> storms,
    StormFindings words,
    boolean toOverflow,
    long wantedMs) {

  /** The trial is of the shortest outage that is too long. */
  StormCase found(Outages.Outage outage, StormTrial trial, boolean fromAnyStart) {
    String message =
        opening(fromAnyStart)
            + "the storage rides out an outage of "
            + Durations.show(outage.lengthMs())
            + " at its worst timing ("
            + timing(outage, trial)
            + ") before the water passes "
            + words.limit(toOverflow)
            + ". That allows for the restart, in which "
            + restart();
    return storm(
        fromAnyStart && outage.lengthMs() >= wantedMs,
        message + filling() + words.repeat(trial),
        fromAnyStart ? Durations.show(outage.lengthMs()) : "none",
        trial,
        "");
  }

  /**
   * Where the shortest outage tried is already too long.
   *
   * @param stored what the storage would ride out if the pumps went on at once
   */
  StormCase spentOnRestart(
      Outages.Outage outage,
      Outages.@Nullable Outage stored,
      StormTrial trial,
      boolean fromAnyStart) {
    String underMinimum = "less than " + Durations.show(Outages.RESOLUTION_MS);
    boolean room = stored == null || stored.lengthMs() > 0;
    String alone =
        stored == null ? "any time" : room ? Durations.show(stored.lengthMs()) : underMinimum;
    String message =
        opening(fromAnyStart)
            + "the storage alone rides out "
            + alone
            + " with no pumping before the water passes "
            + words.limit(toOverflow)
            + (room ? ". But the restart takes longer: " : ". The restart adds to any outage: ")
            + restart()
            + " So a power cut of "
            + Durations.show(Outages.RESOLUTION_MS)
            + " is too long at its worst timing ("
            + timing(outage, trial)
            + ").";
    return storm(
        false,
        message + filling() + words.repeat(trial),
        fromAnyStart ? underMinimum + (room ? "; " + alone + " but for the restart" : "") : "none",
        trial,
        room ? quickerRestart() : "");
  }

  StormCase none() {
    return storm(
        false,
        "The storage rides out no outage: the water passes "
            + words.limit(toOverflow)
            + ", without one."
            + filling(),
        "none",
        null,
        "");
  }

  StormCase any() {
    String length = Durations.show(Math.min(Outages.LONGEST_MS, trials.inflow().durationMs()));
    return storm(
        true,
        "With no pump running, the storage rides out the longest outage tried, %s, and the water stays under %s."
            .formatted(length, words.limit(toOverflow)),
        length + " or more",
        null,
        "");
  }

  private String opening(boolean fromAnyStart) {
    return fromAnyStart
        ? "From the worst start, "
        : "From the worst start the storm needs no outage to do this harm. From the lowest stop level, ";
  }

  private String timing(Outages.Outage outage, StormTrial trial) {
    return "from " + Elapsed.show(outage.atMs()) + "; the start is " + words.start(trial);
  }

  private String restart() {
    StationSettings station = trials.model().settings();
    return "the pumps wait out the power-on delay and their rest times. A run that was cut short then resumes; any other start waits out its cycle time"
        + (station.dispatch().highLevelOverridesCycle()
            ? ", which only the high alarm at "
                + words.shown.level(station.alarms().highLevelM())
                + " cuts short."
            : ".");
  }

  private String quickerRestart() {
    return trials.model().settings().dispatch().highLevelOverridesCycle()
        ? "To restart sooner, shorten control.power_on_delay or min_rest_time, or lower alarms.high_level. "
        : "To restart sooner, set control.high_level_overrides_cycle or shorten control.power_on_delay. ";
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
        : " At its heaviest, the inflow fills that storage from the lead's start, %s, in %s."
            .formatted(words.shown.level(startM), Durations.show(fillsMs.getAsLong()));
  }

  private StormCase storm(
      boolean enough,
      String message,
      String actual,
      @Nullable StormTrial trial,
      String firstRemedy) {
    String subject = toOverflow ? "to overflow" : "to design high water";
    String remedy =
        (Outages.hasStandbyPower(trials.model().settings())
                ? "Add"
                : "Provide standby power (power.generator), add")
            + " storage, or lower the start levels.";
    Finding finding =
        new Finding(
            Kind.LONGEST_OUTAGE.rule(),
            subject,
            enough ? Verdict.PASS : Verdict.WARN,
            StormFindings.STANDBY_POWER,
            (wantedMs == 0
                    ? "Standby power holds the power cut, so this is the margin should that fail too. "
                    : "")
                + message,
            wantedMs == 0 ? null : "at least " + Durations.show(wantedMs),
            actual,
            enough ? null : firstRemedy + remedy);
    return new StormCase(Kind.LONGEST_OUTAGE, "Longest outage, " + subject, finding, trial);
  }
}
