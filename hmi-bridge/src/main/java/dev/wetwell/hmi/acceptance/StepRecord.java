package dev.wetwell.hmi.acceptance;

import com.google.gson.annotations.SerializedName;
import dev.wetwell.controller.signal.Lists;
import dev.wetwell.foundation.json.Json;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One step of a test as it stands, with its wording, so that a record needs no station file.
 *
 * @param basis changes with whatever in the station file the step proves
 * @param remark why the latest try decided nothing
 * @param figures of the latest measurement, by name
 * @param earlier the latest tries before this one, oldest first
 * @param failedBefore whether any of them failed, with no pass since
 */
record StepRecord(
    String id,
    String group,
    String title,
    String instruction,
    List<String> wires,
    String basis,
    List<Check> checks,
    @Nullable Entry failed,
    @Nullable Entry skipped,
    @Nullable Entry remark,
    Map<String, String> figures,
    List<Entry> earlier,
    boolean failedBefore) {
  static final int MAX_EARLIER = 10;

  enum Status {
    OPEN,
    PASSED,
    FAILED,
    SKIPPED
  }

  /** Who can tick a check. */
  enum Witness {
    @SerializedName("wetwell")
    WETWELL,
    @SerializedName("person")
    PERSON,
    /** A person reads a tape, and Wetwell holds the transducer to it. */
    @SerializedName("tape")
    TAPE
  }

  /** Something that was seen or said. Where {@code who} is null, Wetwell saw it. */
  record Entry(String time, @Nullable String who, String text) {
    Entry {
      time = Json.time(Instant.parse(time));
      Objects.requireNonNull(text);
    }

    static Entry at(Instant time, @Nullable String who, String text) {
      return new Entry(time.toString(), who, text);
    }
  }

  /**
   * One thing that must happen.
   *
   * @param waits whether Wetwell's and the tape's checks above it must be ticked first
   * @param tapeM the level that the tape gave
   */
  record Check(
      String id,
      String text,
      Witness by,
      boolean waits,
      @Nullable Entry tick,
      @Nullable Double tapeM) {
    Check {
      Stream.of(id, text, by).forEach(Objects::requireNonNull);
    }

    Check with(@Nullable Entry ticked, @Nullable Double levelM) {
      return new Check(id, text, by, waits, ticked, levelM);
    }
  }

  StepRecord {
    Stream.of(id, group, title, instruction, basis, figures).forEach(Objects::requireNonNull);
    wires = List.copyOf(wires);
    checks = List.copyOf(checks);
    earlier = List.copyOf(earlier);
    if (checks.isEmpty()) {
      throw new IllegalArgumentException(id + " has no check");
    }
  }

  Status status() {
    if (failed != null || skipped != null) {
      return failed != null ? Status.FAILED : Status.SKIPPED;
    }
    return checks.stream().allMatch(check -> check.tick() != null) ? Status.PASSED : Status.OPEN;
  }

  boolean isUntouched() {
    return status() == Status.OPEN && checks.stream().allMatch(check -> check.tick() == null);
  }

  /** Whether this check of an open step can be ticked now. */
  boolean isDue(Check check) {
    return check.tick() == null
        && failed == null
        && skipped == null
        && (!check.waits()
            || checks.subList(0, checks.indexOf(check)).stream()
                .allMatch(above -> above.tick() != null || above.by() == Witness.PERSON));
  }

  StepRecord ticked(Check check, Entry tick, @Nullable Double tapeM) {
    List<Check> next = Lists.with(checks, checks.indexOf(check), check.with(tick, tapeM));
    return with(next, failed, skipped, null, figures);
  }

  StepRecord failedBy(Entry why) {
    return with(checks, why, null, null, figures);
  }

  StepRecord skippedBy(Entry why) {
    return with(checks, null, why, remark, figures);
  }

  StepRecord remarked(Entry why) {
    return with(checks, failed, skipped, why, figures);
  }

  StepRecord measured(Map<String, String> latest) {
    return with(checks, failed, skipped, remark, latest);
  }

  /**
   * Begins afresh as this blank step, and keeps what became of the try so far.
   *
   * @param why as in "Begun again"
   */
  StepRecord again(StepRecord blank, Instant time, @Nullable String who, String why) {
    Entry entry = Entry.at(time, who, why + ". The try before " + outcome());
    return new StepRecord(
        id,
        blank.group,
        blank.title,
        blank.instruction,
        blank.wires,
        blank.basis,
        blank.checks,
        null,
        null,
        null,
        Map.of(),
        isUntouched() ? earlier : Lists.withLatest(earlier, entry, MAX_EARLIER),
        status() == Status.FAILED || (failedBefore && status() != Status.PASSED));
  }

  /** What became of it, as the end of a sentence. */
  String outcome() {
    if (failed != null) {
      return "failed: " + failed.text();
    }
    if (skipped != null) {
      return "was skipped: " + skipped.text();
    }
    return status() == Status.PASSED ? "passed." : "was not finished.";
  }

  private StepRecord with(
      List<Check> nextChecks,
      @Nullable Entry nextFailed,
      @Nullable Entry nextSkipped,
      @Nullable Entry nextRemark,
      Map<String, String> nextFigures) {
    return new StepRecord(
        id,
        group,
        title,
        instruction,
        wires,
        basis,
        nextChecks,
        nextFailed,
        nextSkipped,
        nextRemark,
        nextFigures,
        earlier,
        failedBefore);
  }
}
