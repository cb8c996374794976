package dev.wetwell.hmi.acceptance;

import dev.wetwell.foundation.json.Json;
import dev.wetwell.hmi.acceptance.AcceptanceRecord.Verdict;
import dev.wetwell.hmi.acceptance.ChecklistStep.Offer;
import dev.wetwell.hmi.acceptance.StepRecord.Entry;
import dev.wetwell.hmi.acceptance.StepRecord.Status;
import dev.wetwell.hmi.acceptance.StepRecord.Witness;
import dev.wetwell.hmi.audience.Audience;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The tests, as the page shows them.
 *
 * @param tests the newest first
 * @param steps of the test under way; none without a login
 * @param problems with the files
 */
record AcceptanceJson(List<Summary> tests, List<StepView> steps, List<String> problems) {
  /** A test's {@code edits} count the changes of station file or program while it ran. */
  record Summary(
      int number,
      Entry began,
      @Nullable Entry ended,
      Verdict verdict,
      Map<String, Long> counts,
      int edits) {}

  record StepView(
      String id,
      String subject,
      String group,
      String title,
      String instruction,
      List<String> wires,
      Status status,
      String reading,
      List<Offer> offers,
      List<CheckView> checks,
      @Nullable Entry ruling,
      @Nullable Entry remark,
      Map<String, String> figures,
      List<Entry> earlier,
      boolean failedBefore) {}

  record CheckView(String id, String text, Witness by, boolean due, @Nullable Entry tick) {}

  static AcceptanceJson of(Acceptance acceptance, Audience audience) {
    List<AcceptanceRecord> all = acceptance.store().all();
    List<Summary> tests = all.stream().map(test -> summary(test, audience)).toList();
    if (audience == Audience.ANONYMOUS) {
      return new AcceptanceJson(tests, List.of(), List.of());
    }
    List<StepView> steps = new ArrayList<>();
    if (!all.isEmpty() && all.get(0).isUnderWay()) {
      for (StepRecord step : all.get(0).steps()) {
        ChecklistStep plan = acceptance.checklist().get(steps.size());
        steps.add(view(step, plan, step.status() == Status.OPEN ? acceptance.reading(plan) : ""));
      }
    }
    List<String> problems = new ArrayList<>(acceptance.store().unread());
    if (acceptance.store().isFailing()) {
      problems.add("The test cannot be saved, so a restart would lose its latest results.");
    }
    return new AcceptanceJson(tests, steps, problems);
  }

  private static Summary summary(AcceptanceRecord test, Audience audience) {
    Map<String, Long> counts = new LinkedHashMap<>();
    Stream.of(Status.values()).forEach(each -> counts.put(Json.word(each), test.count(each)));
    return new Summary(
        test.number(),
        shown(test.began(), audience),
        test.ended() == null ? null : shown(test.ended(), audience),
        test.verdict(),
        counts,
        test.editions().size() - 1);
  }

  private static Entry shown(Entry entry, Audience audience) {
    return audience.sees(entry, new Entry(entry.time(), "a user", ""));
  }

  private static StepView view(StepRecord step, ChecklistStep plan, String reading) {
    return new StepView(
        step.id(),
        plan.subject,
        step.group(),
        step.title(),
        step.instruction(),
        step.wires(),
        step.status(),
        reading,
        plan.offers,
        step.checks().stream()
            .map(
                each ->
                    new CheckView(each.id(), each.text(), each.by(), step.isDue(each), each.tick()))
            .toList(),
        step.failed() != null ? step.failed() : step.skipped(),
        step.remark(),
        step.figures(),
        step.earlier(),
        step.failedBefore());
  }
}
