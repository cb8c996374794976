package dev.wetwell.deploy;

import com.google.gson.stream.JsonWriter;
import dev.wetwell.controller.demand.Stage;
import dev.wetwell.deploy.report.FaultTable;
import dev.wetwell.deploy.report.Tally;
import dev.wetwell.hydraulics.design.Finding;
import dev.wetwell.hydraulics.design.RuleSet;
import dev.wetwell.hydraulics.proof.FaultInflow;
import dev.wetwell.hydraulics.proof.FaultOutcome;
import dev.wetwell.hydraulics.proof.Violation;
import java.io.IOException;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;

/** A check as JSON. */
final class CheckJson {
  private CheckJson() {}

  static void write(RuleSet rules, Tally tally, @Nullable Advice advice, PrintWriter out)
      throws IOException {
    JsonWriter json = new JsonWriter(out);
    json.setIndent("  ");
    json.beginObject().name("rules").value(rules.key()).name("findings").beginArray();
    for (Finding finding : tally.findings()) {
      finding(finding, json);
    }
    json.endArray();
    if (advice != null) {
      advice(advice, json.name("suggestion"));
    }
    json.endObject().flush();
    out.println();
  }

  static void write(FaultTable table, PrintWriter out) throws IOException {
    JsonWriter json = new JsonWriter(out);
    json.setIndent("  ");
    FaultInflow inflow = table.check().inflow();
    json.beginObject().name("verdict").value(table.fails() ? "fail" : "pass");
    json.name("steady_inflow_m3s")
        .value(inflow.steady() ? (Double) inflow.record().peakM3s() : null);
    json.name("duration_s").value(RoutedJson.seconds(inflow.span().lengthMs()));
    json.name("step_s").value(RoutedJson.seconds(table.check().stepMs()));
    json.name("simulate_flags").value(table.check().simulateFlags()).name("notes").beginArray();
    for (String note : table.method()) {
      json.value(note);
    }
    json.endArray().name("faults").beginArray();
    for (FaultOutcome outcome : table.outcomes()) {
      outcome(table, outcome, json);
    }
    json.endArray().name("findings").beginArray();
    for (Finding finding : table.findings()) {
      finding(finding, json);
    }
    json.endArray().endObject().flush();
    out.println();
  }

  private static void outcome(FaultTable table, FaultOutcome outcome, JsonWriter json)
      throws IOException {
    json.beginObject().name("fault").value(table.spelling(outcome)).name("fault_list").beginArray();
    for (String fault : table.spellings(outcome)) {
      json.value(fault);
    }
    json.endArray().name("overflow_m3").value(RoutedJson.rounded(outcome.overflowM3()));
    json.name("dry_run_s").value(RoutedJson.seconds(outcome.dryRunMs()));
    json.name("alarm").value(outcome.alarm()).name("avoidable").value(outcome.avoidable());
    json.name("cause").value(outcome.excuse() == null ? null : outcome.excuse().key());
    json.name("broken_rules").beginArray();
    for (Violation violation : outcome.violations()) {
      json.value(violation.rule().key());
    }
    json.endArray().name("remedy").value(outcome.remedy()).endObject();
  }

  private static void finding(Finding finding, JsonWriter json) throws IOException {
    json.beginObject().name("rule").value(finding.rule()).name("subject").value(finding.subject());
    json.name("result").value(finding.result().key()).name("source").value(finding.source());
    json.name("message").value(finding.message());
    json.name("required").value(finding.required()).name("actual").value(finding.actual());
    json.name("remedy").value(finding.remedy()).endObject();
  }

  private static void advice(Advice advice, JsonWriter json) throws IOException {
    json.beginObject().name("stages").beginArray();
    for (Stage stage : advice.suggestion().stages()) {
      json.beginObject().name("start_m").value(RoutedJson.rounded(stage.startM()));
      json.name("stop_m")
          .value(RoutedJson.rounded(stage.stopM()))
          .name("standby")
          .value(stage.standby())
          .endObject();
    }
    json.endArray().name("yaml").value(advice.suggestion().yaml()).name("notes").beginArray();
    for (String note : advice.notes()) {
      json.value(note);
    }
    json.endArray()
        .name("holds")
        .value(
            advice.routed() == null
                ? null
                : (Boolean) (advice.routed().result() == Finding.Verdict.PASS));
    json.endObject();
  }
}
