package dev.wetwell.engineering.printout;

import com.google.gson.stream.JsonWriter;
import dev.wetwell.config.design.RuleSet;
import dev.wetwell.controller.demand.Stage;
import dev.wetwell.engineering.check.LevelAdvice;
import dev.wetwell.engineering.design.Finding;
import dev.wetwell.engineering.faultcheck.FaultInflow;
import dev.wetwell.engineering.faultcheck.FaultOutcome;
import dev.wetwell.engineering.outcome.Violation;
import dev.wetwell.engineering.report.FaultTable;
import dev.wetwell.engineering.report.FindingCounts;
import java.io.IOException;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;

/** A check as JSON. */
public final class CheckJson {
  private CheckJson() {}

  public static void write(
      RuleSet rules, FindingCounts tally, @Nullable LevelAdvice advice, PrintWriter out)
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

  public static void write(FaultTable table, PrintWriter out) throws IOException {
    JsonWriter json = new JsonWriter(out);
    json.setIndent("  ");
    FaultInflow inflow = table.check().inflow();
    json.beginObject().name("verdict").value(table.fails() ? "fail" : "pass");
    json.name("steady_inflow_m3s")
        .value(inflow.steady() ? (Double) inflow.record().peakM3s() : null);
    json.name("duration_s").value(RoutingJson.seconds(inflow.span().lengthMs()));
    json.name("step_s").value(RoutingJson.seconds(table.check().stepMs()));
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
    json.endArray().name("overflow_m3").value(RoutingJson.rounded(outcome.overflowM3()));
    json.name("dry_run_s").value(RoutingJson.seconds(outcome.dryRunMs()));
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

  private static void advice(LevelAdvice advice, JsonWriter json) throws IOException {
    json.beginObject().name("stages").beginArray();
    for (Stage stage : advice.suggestion().stages()) {
      json.beginObject().name("start_m").value(RoutingJson.rounded(stage.startM()));
      json.name("stop_m")
          .value(RoutingJson.rounded(stage.stopM()))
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
