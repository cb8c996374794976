package dev.wetwell.deploy;

import dev.wetwell.config.Station;
import dev.wetwell.config.SuggestedStation;
import dev.wetwell.config.text.BadInput;
import dev.wetwell.hydraulics.design.Finding;
import dev.wetwell.hydraulics.design.Suggestion;
import dev.wetwell.hydraulics.routing.Hydrograph;
import dev.wetwell.hydraulics.routing.Model;
import dev.wetwell.hydraulics.storm.Crew;
import dev.wetwell.hydraulics.storm.StormCase;
import dev.wetwell.hydraulics.storm.StormProofs;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Suggested levels, and whether they hold the storm.
 *
 * @param routed from their own worst start; null where they were not routed
 * @param outcome a sentence that says so, or why not
 */
record Advice(Suggestion suggestion, @Nullable Finding routed, String outcome) {

  static Advice of(
      Suggestion suggestion, Path stationFile, @Nullable Hydrograph inflow, Crew crew) {
    if (suggestion.whyNone() != null) {
      return new Advice(suggestion, null, suggestion.whyNone());
    }
    if (inflow == null) {
      return new Advice(
          suggestion,
          null,
          "These levels have not been routed: add --inflow FILE to see whether they hold a storm.");
    }
    try {
      Station pasted = SuggestedStation.of(stationFile, suggestion.yaml());
      Model model = new Model(pasted.settings(), pasted.well(), pasted.pipework());
      Finding routed = new StormProofs(model, inflow, crew).worstStart().finding();
      String verdict = routed.result() == Finding.Verdict.PASS ? "hold" : "do not hold";
      return new Advice(
          suggestion,
          routed,
          "These levels "
              + verdict
              + " the storm. "
              + routed.message().split(StormCase.REPEAT, 2)[0]);
    } catch (BadInput problem) {
      return new Advice(
          suggestion, null, "These levels could not be routed: " + problem.getMessage());
    }
  }

  List<String> notes() {
    return Stream.concat(suggestion.assumptions().stream(), Stream.of(outcome)).toList();
  }
}
