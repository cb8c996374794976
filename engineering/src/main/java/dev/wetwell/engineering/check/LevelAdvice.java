package dev.wetwell.engineering.check;

import dev.wetwell.config.SuggestedStation;
import dev.wetwell.config.station.Station;
import dev.wetwell.engineering.design.Finding;
import dev.wetwell.engineering.sizing.Suggestion;
import dev.wetwell.engineering.storm.ProofRunner;
import dev.wetwell.engineering.storm.StormProofs;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.hydraulics.routing.Hydrograph;
import dev.wetwell.hydraulics.routing.StationModel;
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
public record LevelAdvice(Suggestion suggestion, @Nullable Finding routed, String outcome) {

  public static LevelAdvice of(
      Suggestion suggestion, Path stationFile, @Nullable Hydrograph inflow, ProofRunner runner) {
    if (suggestion.whyNone() != null) {
      return new LevelAdvice(suggestion, null, suggestion.whyNone());
    }
    if (inflow == null) {
      return new LevelAdvice(
          suggestion,
          null,
          "These levels have not been routed: add --inflow FILE to see whether they hold a storm.");
    }
    try {
      Station pasted = SuggestedStation.of(stationFile, suggestion.yaml());
      StationModel model = new StationModel(pasted.settings(), pasted.well(), pasted.pipework());
      Finding routed = new StormProofs(model, inflow, runner).worstStart().finding();
      String verdict = routed.result() == Finding.Verdict.PASS ? "hold" : "do not hold";
      return new LevelAdvice(
          suggestion, routed, "These levels " + verdict + " the storm. " + routed.summary());
    } catch (BadInput problem) {
      return new LevelAdvice(
          suggestion, null, "These levels could not be routed: " + problem.getMessage());
    }
  }

  public List<String> notes() {
    return Stream.concat(suggestion.assumptions().stream(), Stream.of(outcome)).toList();
  }
}
