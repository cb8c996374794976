package dev.wetwell.hmi.acceptance;

import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.signal.Lists;
import dev.wetwell.foundation.json.Json;
import dev.wetwell.hmi.acceptance.StepRecord.Entry;
import dev.wetwell.hmi.acceptance.StepRecord.Status;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One acceptance test, under way or ended. This is also its stored form.
 *
 * @param began its text names the others who take part
 * @param ended its text is the closing remarks
 * @param editions the station files and programs that it has run under, oldest first
 * @param settings those in force at its end
 * @param removed the steps that had a result when their equipment left the station file
 * @param controlRun names the controller's latest start; empty until that is known
 */
record AcceptanceRecord(
    int number,
    String stationId,
    String stationName,
    String zone,
    Entry began,
    @Nullable Entry ended,
    List<Edition> editions,
    List<Setting> settings,
    List<StepRecord> steps,
    List<StepRecord> removed,
    String controlRun) {
  static final int MAX_EDITIONS = 50;
  private static final int MAX_REMOVED = 200;

  /** What the steps add up to. Only a test of which every step passed has passed. */
  enum Verdict {
    PASSED("Passed"),
    PARTLY_TESTED("Partly tested"),
    INCOMPLETE("Incomplete"),
    FAILED("Failed");

    final String words;

    Verdict(String words) {
      this.words = words;
    }
  }

  /** A station file and a program, and when the test first ran under them. */
  record Edition(String since, String file, String sha256, String program) {
    Edition {
      since = Json.time(Instant.parse(since));
      Stream.of(file, sha256, program).forEach(Objects::requireNonNull);
    }

    boolean isSameAs(Edition other) {
      return sha256.equals(other.sha256) && program.equals(other.program);
    }
  }

  /** The note says how it came to differ from the station file, or is empty. */
  record Setting(String name, String value, String note) {
    Setting {
      Stream.of(name, value, note).forEach(Objects::requireNonNull);
    }
  }

  AcceptanceRecord {
    Stream.of(stationId, stationName, began, controlRun).forEach(Objects::requireNonNull);
    zone = ZoneId.of(zone).getId();
    editions = List.copyOf(editions);
    settings = List.copyOf(settings);
    steps = List.copyOf(steps);
    removed = List.copyOf(removed);
    if (steps.isEmpty() || editions.isEmpty()) {
      throw new IllegalArgumentException("a test has steps and a station file");
    }
  }

  static AcceptanceRecord begin(
      int number, StationSettings station, Entry began, Edition edition, List<StepRecord> steps) {
    return new AcceptanceRecord(
        number,
        station.id(),
        station.name(),
        station.zone().getId(),
        began,
        null,
        List.of(edition),
        List.of(),
        steps,
        List.of(),
        "");
  }

  boolean isUnderWay() {
    return ended == null;
  }

  long count(Status status) {
    return steps.stream().filter(step -> step.status() == status).count();
  }

  Verdict verdict() {
    if (count(Status.FAILED) > 0) {
      return Verdict.FAILED;
    }
    if (count(Status.OPEN) > 0) {
      return Verdict.INCOMPLETE;
    }
    return count(Status.SKIPPED) > 0 ? Verdict.PARTLY_TESTED : Verdict.PASSED;
  }

  String tally() {
    return "Of %d steps, %d passed, %d failed, %d skipped and %d not done"
        .formatted(
            steps.size(),
            count(Status.PASSED),
            count(Status.FAILED),
            count(Status.SKIPPED),
            count(Status.OPEN));
  }

  /** The same test with these steps, and this start of the controller. */
  AcceptanceRecord with(List<StepRecord> next, String run) {
    return new AcceptanceRecord(
        number, stationId, stationName, zone, began, ended, editions, settings, next, removed, run);
  }

  AcceptanceRecord with(@Nullable Entry end, List<Setting> inForce) {
    return new AcceptanceRecord(
        number,
        stationId,
        stationName,
        zone,
        began,
        end,
        editions,
        inForce,
        steps,
        removed,
        controlRun);
  }

  /**
   * The test under the station file of today, whose checklist these blank steps are. A result
   * stands only where what it proved is unchanged.
   */
  AcceptanceRecord fitted(StationSettings station, Edition edition, List<StepRecord> blanks) {
    Map<String, StepRecord> left = new LinkedHashMap<>();
    steps.forEach(step -> left.put(step.id(), step));
    List<StepRecord> next = new ArrayList<>();
    for (StepRecord blank : blanks) {
      StepRecord had = left.remove(blank.id());
      if (had == null || had.basis().equals(blank.basis())) {
        next.add(had == null ? blank : had);
      } else {
        String why = "Opened again, since the station file changed what it proves";
        next.add(had.again(blank, Instant.parse(edition.since()), null, why));
      }
    }
    List<StepRecord> gone = removed;
    for (StepRecord step : left.values()) {
      if (!step.isUntouched() || !step.earlier().isEmpty()) {
        gone = Lists.withLatest(gone, step, MAX_REMOVED);
      }
    }
    List<Edition> all = new ArrayList<>(editions);
    if (!edition.isSameAs(all.get(all.size() - 1))) {
      all.add(edition);
    }
    if (all.size() > MAX_EDITIONS) {
      // The first says what the test began with.
      all.remove(1);
    }
    return new AcceptanceRecord(
        number,
        station.id(),
        station.name(),
        station.zone().getId(),
        began,
        ended,
        all,
        settings,
        next,
        gone,
        controlRun);
  }
}
