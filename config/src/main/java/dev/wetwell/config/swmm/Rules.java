package dev.wetwell.config.swmm;

import dev.wetwell.config.text.BadInput;
import dev.wetwell.config.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;

/** The levels in those control rules that only switch pumps by the water in their own well. */
final class Rules {
  /** Each action looks at every condition, and a rule with more than this is no simple one. */
  private static final int MOST_CONDITIONS = 10;

  private final Model model;
  private final WetWell well;
  private final Set<String> pumps;
  private final Notes notes;
  private final Map<String, Double> startsM = new HashMap<>();
  private final Map<String, Double> stopsM = new HashMap<>();

  /** Takes the pumps' names in lower case. */
  Rules(Model model, WetWell well, Set<String> pumps, Notes notes) throws BadInput {
    this.model = model;
    this.well = well;
    this.pumps = pumps;
    this.notes = notes;
    List<Row> rows = model.rows(Part.CONTROLS);
    int first = 0;
    for (int next = 1; next <= rows.size(); next++) {
      if (next == rows.size() || rows.get(next).key(0).equals("rule")) {
        read(rows.subList(first, next));
        first = next;
      }
    }
  }

  OptionalDouble startM(Row pump) {
    return level(startsM, pump);
  }

  OptionalDouble stopM(Row pump) {
    return level(stopsM, pump);
  }

  private static OptionalDouble level(Map<String, Double> levels, Row pump) {
    Double levelM = levels.get(pump.key(0));
    return levelM == null ? OptionalDouble.empty() : OptionalDouble.of(levelM);
  }

  private void read(List<Row> rule) throws BadInput {
    List<Row> conditions = new ArrayList<>();
    List<Row> thens = new ArrayList<>();
    List<Row> elses = new ArrayList<>();
    List<Row> clause = conditions;
    for (Row row : rule) {
      clause = row.key(0).equals("then") ? thens : row.key(0).equals("else") ? elses : clause;
      if (!row.key(0).equals("rule") && !row.key(0).equals("priority")) {
        clause.add(row);
      }
    }
    boolean whole = true;
    for (Row action : thens) {
      whole &= !isOurPump(action) || take(conditions, action, true);
    }
    for (Row action : elses) {
      whole &= !isOurPump(action) || take(conditions, action, false);
    }
    if (!whole) {
      notes.add(
          rule.get(0).line(),
          "rule " + Words.shown(rule.get(0).word(1)),
          "left out, where it does more than switch a pump on above or off below one level of the well");
    }
  }

  /** Takes whether the action is for when the conditions are met, and says if it was understood. */
  private boolean take(List<Row> conditions, Row action, boolean met) throws BadInput {
    if (conditions.size() > MOST_CONDITIONS) {
      return false;
    }
    // "And the pump is off" adds nothing to "switch it on".
    List<Row> tests = conditions.stream().filter(row -> !met || !isOpposite(row, action)).toList();
    if (tests.size() != 1
        || !isLevelTest(tests.get(0))
        || conditions.stream().anyMatch(row -> row.key(0).equals("or"))
        || !(isOn(action) || isOff(action))) {
      return false;
    }
    Row test = tests.get(0);
    double levelM = model.units().metres(test.number(5, "a level"));
    levelM += test.key(3).equals("depth") ? well.bottomM() : 0;
    boolean above = test.word(4).startsWith(">") == met;
    if (above && isOn(action)) {
      startsM.merge(action.key(2), levelM, Math::min);
    } else if (!above && isOff(action)) {
      stopsM.merge(action.key(2), levelM, Math::max);
    }
    return above == isOn(action);
  }

  private boolean isLevelTest(Row row) {
    return row.key(1).equals("node")
        && row.key(2).equals(well.node().key(0))
        && row.key(3).matches("depth|head")
        && row.word(4).matches("[<>]=?")
        && row.word(5).matches("[-+.\\d].*");
  }

  private boolean isOpposite(Row condition, Row action) {
    return isOurPump(condition)
        && condition.key(2).equals(action.key(2))
        && (isOn(action) ? isOff(condition) : isOn(condition));
  }

  private boolean isOurPump(Row row) {
    return row.key(1).matches("pump|link") && pumps.contains(row.key(2));
  }

  private static boolean isOn(Row row) {
    return state(row).matches("status = on|setting = 1(\\.0*)?");
  }

  private static boolean isOff(Row row) {
    return state(row).matches("status = off|setting = 0(\\.0*)?");
  }

  private static String state(Row row) {
    return row.key(3) + " " + row.key(4) + " " + row.key(5);
  }
}
