package dev.wetwell.historian.replay;

import com.google.gson.JsonObject;
import dev.wetwell.config.StationFile;
import dev.wetwell.controller.Control;
import dev.wetwell.controller.Retained;
import dev.wetwell.controller.ScanInputs;
import dev.wetwell.controller.State;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.Step;
import dev.wetwell.foundation.copy.Records;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.historian.incident.IncidentJson;
import dev.wetwell.historian.incident.RecordHeader;
import dev.wetwell.historian.incident.RecordedScan;
import dev.wetwell.historian.incident.RecordedScan.RecordedEvent;
import dev.wetwell.historian.incident.RecordedScan.RecordedResult;
import dev.wetwell.historian.incident.RecordedScan.Remarks;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Gives a record's inputs to today's logic, and compares what it decides with the record. */
final class Rerun {
  /** Is told each way in which a scan differs. */
  interface Differences {
    void found(String subject, Severity severity, String text);
  }

  private final RecordHeader header;
  private final Differences differences;
  private Map<String, String> setpoints;
  private Control control;
  private State state;
  private ScanInputs others;

  Rerun(RecordHeader header, JsonObject first, Remarks opening, Differences differences)
      throws BadInput {
    this.header = header;
    this.differences = differences;
    setpoints = Objects.requireNonNull(opening.setpoints());
    control = control(header, setpoints);
    others = IncidentJson.GSON.fromJson(opening.inputs(), ScanInputs.class);
    state =
        new RecordedState(header.alarms(), control).filled(first, control.boot(Retained.NOTHING));
  }

  Control control() {
    return control;
  }

  State state() {
    return state;
  }

  /** Goes on from what the live run had, whatever today's logic had come to. */
  void resume(JsonObject recorded) {
    state = new RecordedState(header.alarms(), control).filled(recorded, state);
  }

  void check(JsonObject recorded) {
    new RecordedState(header.alarms(), control)
        .difference(recorded, state)
        .ifPresent(text -> differences.found("state", Severity.INTERNAL, text));
  }

  void scan(RecordedScan recorded) throws BadInput {
    Remarks remarks = recorded.remarks();
    if (remarks != null) {
      follow(remarks);
    }
    Step step =
        control.step(
            state,
            new ScanInputs(
                recorded.image(),
                recorded.wallMs(),
                others.requests(),
                others.obeyed(),
                others.systemFaults()));
    state = step.state();
    double[] outputs = RecordedScan.outputsOf(control.settings(), state);
    int slot = Arrays.mismatch(recorded.outputs(), outputs);
    if (slot >= 0) {
      differ(
          "outputs",
          Severity.DECISION,
          header.outputs().get(slot),
          recorded.outputs()[slot],
          outputs[slot]);
    }
    compare(
        "events",
        remarks == null ? List.of() : remarks.events(),
        RecordedEvent.of(step.events()),
        event -> new RecordedEvent(event.subject(), event.kind(), "", event.audit()),
        Rerun::words);
    compare(
        "results",
        remarks == null ? List.of() : remarks.results(),
        RecordedResult.of(step.results()),
        RecordedResult::carriedOut,
        Rerun::words);
    if (remarks != null) {
      compareLevelAndReasons(remarks);
    }
  }

  private void follow(Remarks remarks) throws BadInput {
    if (remarks.setpoints() != null && !remarks.setpoints().equals(setpoints)) {
      setpoints = remarks.setpoints();
      control = control(header, setpoints);
    }
    if (remarks.inputs() instanceof JsonObject inputs) {
      others = IncidentJson.GSON.fromJson(inputs, ScanInputs.class);
    }
  }

  private void compareLevelAndReasons(Remarks remarks) {
    double levelM = state.level().level().elevationM();
    if (Double.compare(remarks.levelM(), levelM) != 0) {
      differ("level", Severity.INTERNAL, "the level", remarks.levelM() + " m", levelM + " m");
    }
    for (String pump : remarks.reasons().keySet()) {
      String live = remarks.reasons().get(pump);
      String now = control.reason(state, control.settings().pumpIndex(pump));
      if (!now.equals(live)) {
        differ("reasons", Severity.WORDING, pump + "'s reason", '"' + live + '"', '"' + now + '"');
      }
    }
  }

  private <T> void compare(
      String subject,
      List<T> live,
      List<T> now,
      Function<T, Object> decision,
      Function<T, String> words) {
    if (!live.equals(now)) {
      boolean same =
          live.stream().map(decision).toList().equals(now.stream().map(decision).toList());
      differences.found(
          subject,
          same ? Severity.WORDING : Severity.DECISION,
          "the live run had " + words(live, words) + ", and the replay has " + words(now, words));
    }
  }

  private void differ(String subject, Severity severity, String what, Object live, Object now) {
    differences.found(subject, severity, what + " was " + live + ", and is now " + now);
  }

  private static <T> String words(List<T> all, Function<T, String> words) {
    return all.isEmpty()
        ? "none"
        : all.stream().map(words).collect(Collectors.joining("\", \"", "\"", "\""));
  }

  private static String words(RecordedEvent event) {
    return event.subject() + " " + event.kind() + ": " + event.text();
  }

  private static String words(RecordedResult result) {
    return (result.carriedOut() ? "done: " : "refused: ") + result.text();
  }

  private static Control control(RecordHeader header, Map<String, String> setpoints)
      throws BadInput {
    StationSettings settings = StationFile.parse(header.source().restored(), setpoints).settings();
    // A file that names no zone has just been given that of this machine, not the station's.
    return new Control(Records.with(settings, "zone", header.zoneId()));
  }
}
