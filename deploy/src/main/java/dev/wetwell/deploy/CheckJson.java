package dev.wetwell.deploy;

import com.google.gson.stream.JsonWriter;
import dev.wetwell.controller.demand.Stage;
import dev.wetwell.deploy.report.Tally;
import dev.wetwell.hydraulics.design.Finding;
import dev.wetwell.hydraulics.design.RuleSet;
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
