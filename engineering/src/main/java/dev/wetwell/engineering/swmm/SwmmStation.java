package dev.wetwell.engineering.swmm;

import dev.wetwell.config.StationFile;
import dev.wetwell.controller.unit.VolumeUnit;
import dev.wetwell.engineering.init.Question;
import dev.wetwell.engineering.init.YamlScalars;
import dev.wetwell.foundation.quantity.Quantity;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A station file made from a SWMM model.
 *
 * @param text a file that is known to load
 * @param notes what was left out or changed; the file has them as comments
 */
public record SwmmStation(String text, List<String> notes) {
  private static final int MAX_PUMPS = 8;
  private static final int MAX_IN_MODEL = 10_000;
  private static final int MAX_NAMED = 20;
  private static final List<Question> FLAGS =
      List.of(Question.ID, Question.NAME, Question.SERVICE, Question.UNITS, Question.CAPACITY);

  /** Takes the name of the well, which a model with only one does not need, and init's flags. */
  public static SwmmStation read(Path file, @Nullable String wellName, Map<Question, String> flags)
      throws BadInput {
    for (Question question : flags.keySet()) {
      if (!FLAGS.contains(question)) {
        throw new BadInput(
            "%s cannot go with --from-swmm, which takes only --well, %s"
                .formatted(
                    question.flag(), Words.either(FLAGS.stream().map(Question::flag).toList())));
      }
    }
    SwmmModel model = new SwmmModel(file);

    List<SwmmRow> rows = pumpRows(file, model, wellName);
    SwmmWell well = SwmmWell.read(model, model.from(rows.get(0)), offLineM3(model, rows));
    String body = new StationDraft(model, well, pumps(model, well, rows, idealM3s(flags))).write();
    List<String> allNotes = new ArrayList<>(model.notes().inLineOrder());
    allNotes.add(
        "the inflow and the rest of the network are left out; give the well's inflow to simulate as a file");
    allNotes.add(
        "SWMM has no delays; the station's (min_cycle_time, start_stagger and others) are at their defaults");
    String text = heading(file, allNotes) + station(model, well.node(), flags) + "\n" + body;
    try {
      StationFile.parse("station", text);
    } catch (BadInput e) {
      throw new BadInput(
          file
              + ": these values cannot go into a station file:\n"
              + e.getMessage().replaceAll("(?m)^station:\\d+: ", "  "));
    }
    return new SwmmStation(text, List.copyOf(allNotes));
  }

  private static List<SwmmRow> pumpRows(Path file, SwmmModel model, @Nullable String wellName)
      throws BadInput {
    List<SwmmRow> all = model.rows(SwmmSection.PUMPS);
    if (all.size() > MAX_IN_MODEL) {
      throw all.get(MAX_IN_MODEL)
          .problem("the model has too many pumps; the limit is " + MAX_IN_MODEL);
    }
    Map<String, List<SwmmRow>> byWell =
        all.stream()
            .collect(
                Collectors.groupingBy(row -> row.key(1), LinkedHashMap::new, Collectors.toList()));
    if (byWell.isEmpty()) {
      throw new BadInput(file + ": the model has no pumps; expected at least one line in [PUMPS]");
    }
    List<SwmmRow> rows =
        wellName == null ? byWell.values().iterator().next() : byWell.get(Words.lower(wellName));
    if (rows == null || (wellName == null && byWell.size() > 1)) {
      for (List<SwmmRow> each : byWell.values()) {
        model.from(each.get(0));
      }
      List<String> names =
          byWell.values().stream()
              .limit(MAX_NAMED)
              .map(each -> Words.shown(each.get(0).word(1)))
              .toList();
      throw new BadInput(
          "%s: %s; give --well with %s%s"
              .formatted(
                  file,
                  wellName == null
                      ? "pumps draw from " + byWell.size() + " wells"
                      : "no pump draws from " + Words.quoted(wellName),
                  Words.either(names),
                  byWell.size() > MAX_NAMED ? ", or another inlet node in [PUMPS]" : ""));
    }
    for (SwmmRow row : rows) {
      List<SwmmRow> twins = model.named(SwmmSection.PUMPS, row.word(0));
      if (twins.size() > 1) {
        throw twins
            .get(1)
            .problem("the pump on line " + twins.get(0).line() + " has this name too");
      }
    }
    if (rows.size() > 100) {
      throw rows.get(100)
          .problem("over 100 pumps draw from this well; a station has at most " + MAX_PUMPS);
    }
    return rows;
  }

  private static double offLineM3(SwmmModel model, List<SwmmRow> rows) throws BadInput {
    double largest = 0;
    for (SwmmRow row : rows) {
      SwmmCurve curve = SwmmPump.isIdeal(row) ? null : SwmmCurve.named(model, row, 3);
      if (curve != null && curve.type().equals("pump1")) {
        largest = Math.max(largest, curve.last().x());
      }
    }
    return model.units().m3(largest);
  }

  private static OptionalDouble idealM3s(Map<Question, String> flags) throws BadInput {
    String capacity = flags.get(Question.CAPACITY);
    try {
      double flowM3s = capacity == null ? Double.NaN : Quantity.FLOW.parse(capacity);
      if (flowM3s <= 0) {
        throw new BadInput("expected a flow of more than 0");
      }
      return capacity == null ? OptionalDouble.empty() : OptionalDouble.of(flowM3s);
    } catch (BadInput e) {
      throw new BadInput("--capacity: " + e.getMessage());
    }
  }

  /** By rising start. */
  private static List<SwmmPump> pumps(
      SwmmModel model, SwmmWell well, List<SwmmRow> rows, OptionalDouble idealM3s) throws BadInput {
    if (idealM3s.isPresent() && rows.stream().noneMatch(SwmmPump::isIdeal)) {
      throw new BadInput("--capacity is for ideal pumps, but each pump of this well has a curve");
    }
    Set<String> names = rows.stream().map(row -> row.key(0)).collect(Collectors.toSet());
    SwmmRules rules = new SwmmRules(model, well, names);
    List<SwmmPump> pumps = new ArrayList<>();
    for (SwmmRow row : rows) {
      if (SwmmPump.isIdeal(row) && idealM3s.isEmpty()) {
        model.note(
            row, "left out: an ideal pump has no flow of its own; give it one with --capacity");
      } else {
        pumps.add(SwmmPump.read(model, row, well, rules, idealM3s));
      }
    }
    if (pumps.isEmpty()) {
      throw rows.get(0)
          .problem("an ideal pump has no flow of its own; give it one, as in --capacity 30L/s");
    }
    pumps.sort(Comparator.comparingDouble(SwmmPump::startM).thenComparingDouble(SwmmPump::stopM));
    for (SwmmPump extra : pumps.stream().skip(MAX_PUMPS).toList()) {
      model.note(extra.row(), "left out: a station has at most " + MAX_PUMPS + " pumps");
    }
    return pumps.stream().limit(MAX_PUMPS).toList();
  }

  private static String heading(Path file, List<String> notes) {
    return """
        # From the SWMM model %s. docs/station-file.md explains every key.
        # It has no wiring: it can be simulated and checked, not run.
        #
        # Not taken from the model as it stands:
        %s
        version: 1

        """
        .formatted(
            Words.shown(String.valueOf(file.getFileName())),
            notes.stream().map(note -> "# - " + note).collect(Collectors.joining("\n")));
  }

  private static String station(SwmmModel model, SwmmRow well, Map<Question, String> flags) {
    String id =
        flags.getOrDefault(Question.ID, StationDraft.id(well.word(0), "station", new HashSet<>()));
    String service = model.rows(SwmmSection.DWF).isEmpty() ? "stormwater" : "wastewater";
    String units = flags.getOrDefault(Question.UNITS, model.units().system());
    return """
        station:
          id: %s
          name: %s
          service: %s  # CHECK: it chooses the design rules
          units: %s
          volume_unit: %s
        """
        .formatted(
            YamlScalars.quoted(id),
            YamlScalars.quoted(flags.getOrDefault(Question.NAME, well.name())),
            word(flags.getOrDefault(Question.SERVICE, service)),
            word(units),
            (units.equalsIgnoreCase("us") ? VolumeUnit.GALLON : VolumeUnit.CUBIC_METRE).symbol());
  }

  private static String word(String text) {
    return text.matches("[a-z]+") ? text : YamlScalars.quoted(text);
  }
}
