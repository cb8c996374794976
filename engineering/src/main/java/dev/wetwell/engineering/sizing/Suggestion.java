package dev.wetwell.engineering.sizing;

import dev.wetwell.config.design.DesignData;
import dev.wetwell.config.design.RuleSet;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.demand.Stage;
import dev.wetwell.engineering.design.Design;
import dev.wetwell.hydraulics.curve.Pipework;
import dev.wetwell.hydraulics.storage.Well;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Switch levels by the procedure of HEC-24 7.2.11, with a rule set's own cycle volume and spacing.
 * They are a trial: only routing shows whether they hold a storm.
 *
 * @param stages those of the normal profile; empty where none fit
 * @param others the other levels that must move with them
 * @param yaml the same in the station's units, to replace the keys that it names; empty where none
 *     fit
 * @param assumptions sentences
 * @param whyNone null where levels fit
 */
public record Suggestion(
    List<Stage> stages,
    List<Move> others,
    String yaml,
    List<String> assumptions,
    @Nullable String whyNone) {

  /** A level, by its place in the station file, such as {@code alarms.high_level}. */
  public record Move(String key, double levelM) {}

  public boolean fits() {
    return whyNone == null;
  }

  /** Takes the same as {@code DesignCheck#of}. */
  public static Suggestion of(
      RuleSet rules,
      StationSettings settings,
      Well well,
      Pipework pipework,
      DesignData data,
      OptionalDouble peakInflowM3s) {
    return new LayoutSearch(Design.of(rules, settings, well, pipework, data, peakInflowM3s))
        .propose();
  }
}
