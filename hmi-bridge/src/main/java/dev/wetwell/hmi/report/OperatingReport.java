package dev.wetwell.hmi.report;

import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.history.History;
import dev.wetwell.controller.unit.VolumeUnit;
import dev.wetwell.foundation.json.Json;
import dev.wetwell.hmi.audience.Audience;
import dev.wetwell.hmi.print.PrintedPage;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a station did in a period, to print and sign.
 *
 * @param headline the period, and whether the well overflowed
 * @param findings the summary's sentences
 */
public record OperatingReport(
    String headline, List<String> findings, String fileName, String html) {
  private static final Set<VolumeUnit> GALLONS =
      Set.of(VolumeUnit.GALLON, VolumeUnit.THOUSAND_GALLONS, VolumeUnit.MILLION_GALLONS);

  public static OperatingReport of(ReportedStation station, ReportPeriod period)
      throws History.Unavailable {
    return of(station, period, Audience.LOGGED_IN);
  }

  public static OperatingReport of(ReportedStation station, ReportPeriod period, Audience audience)
      throws History.Unavailable {
    StationSettings settings = station.settings();
    ReportWords words = new ReportWords(settings.units(), settings.zone());
    Coverage coverage = Coverage.of(station, period);
    FlowPeaks peaks = new FlowPeaks(station, coverage);
    OverflowPart overflows = new OverflowPart(station, coverage, words);
    HolesPart holes = new HolesPart(station, coverage, words, audience);
    List<ReportPart> parts =
        List.of(
            new PumpingPart(station, coverage, peaks, words),
            overflows,
            new AlarmsPart(station, coverage),
            audience == Audience.LOGGED_IN
                ? new ServicePart(station, coverage, words)
                : new ServicePart.Withheld(),
            holes,
            new DailyPart(station, coverage, peaks, words));
    String headline =
        period.words() + (coverage.unfinished() ? ", so far: " : ": ") + overflows.headline();
    List<String> findings = parts.stream().flatMap(part -> part.findings().stream()).toList();
    PrintedPage.Tone tone =
        overflows.hasAny()
            ? PrintedPage.Tone.BAD
            : holes.isWhole() && overflows.canBeSeen()
                ? PrintedPage.Tone.GOOD
                : PrintedPage.Tone.PLAIN;
    PrintedPage page =
        new PrintedPage(settings.id(), settings.name(), "operating report")
            .summary(tone, headline, findings)
            .facts(basis(station, coverage, words));
    parts.forEach(part -> part.write(page));
    String html =
        page.signedBy(
            "This report on %s for %s was made from the controller's own records. Those who sign it have read it with its estimates and its holes."
                .formatted(settings.name(), period.words()),
            List.of("Operator in charge", "Reviewed by"));
    return new OperatingReport(headline, findings, period.fileName(settings.id()), html);
  }

  private static Map<String, String> basis(
      ReportedStation station, Coverage coverage, ReportWords words) {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Station", station.settings().id() + ", " + Json.word(station.file().service()));
    facts.put(
        "Period",
        "%s up to %s; days are those of %s"
            .formatted(
                words.time(coverage.range().from()),
                words.time(coverage.range().to()),
                station.zone().getId()));
    facts.put(
        "Made",
        words.time(station.now())
            + " by Wetwell"
            + (GALLONS.contains(words.units().volume()) ? "; gallons are US gallons" : ""));
    return facts;
  }
}
