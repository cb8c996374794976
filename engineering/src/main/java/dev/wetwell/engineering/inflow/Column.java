package dev.wetwell.engineering.inflow;

import dev.wetwell.engineering.inflow.table.TableRow;
import dev.wetwell.foundation.quantity.Quantity;
import dev.wetwell.foundation.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * A column of the table.
 *
 * @param heading empty where the table has no header
 * @param samples the values that it has in the first rows of data
 */
record Column(int index, String heading, List<String> samples) {
  private static final Pattern BRACKETS = Pattern.compile("[(\\[]([^()\\[\\]]*)[)\\]]");
  private static final Pattern WORD_THEN_GAP =
      Pattern.compile("\\G\\p{L}+(?:[\\s_,:]+(?:[-/] )?|-)");
  private static final int MAX_WORDS_IN_UNIT = 6;
  private static final Pattern INVERSE = Pattern.compile("[ .·]([a-z]+)(?:\\^?-1|⁻¹)$");
  private static final Pattern TIME_NAME =
      Pattern.compile(
          "(?i)time|date|elapsed|datum|zeit|tijd|fecha|tiempo|temps|heure|^t(?![\\p{L}\\d])");
  private static final Pattern FLOW_NAME =
      Pattern.compile("(?iu)flow|discharge|runoff|fluss|zulauf|d[eé]bit|caudal|^q(?!\\p{L})");
  private static final Pattern QUALITY_NAME =
      Pattern.compile("(?i)quality|qualifier|status|flag|_cd$");
  private static final Pattern COUNTER_NAME =
      Pattern.compile("(?i)#?|no\\.?|nr\\.?|id|index|row|record|step|unnamed.*");
  private static final Pattern MULTIPLIER =
      Pattern.compile(
          "(?i)(?:(?<!\\p{L})x|[×*/÷])\\s*(?:10+|0[.,]0*1|1e[-+]?\\d+)(?![\\d\\p{L}/-])"
              + "|10\\s*(?:\\^|⁻|[²³])|thousands?\\b|[(\\[]\\s*1[,. ]?000s?\\s");
  private static final List<Quantity> NOT_FLOWS =
      List.of(Quantity.LENGTH, Quantity.VOLUME, Quantity.LEVEL_RATE, Quantity.CURRENT);

  /** How messages name it. */
  String label() {
    return heading.isEmpty() ? "column " + (index + 1) : Words.shown(heading);
  }

  /** Whether it has this name, with or without its unit. */
  boolean isCalled(String name) {
    return Words.squeezed(BRACKETS.matcher(heading).replaceAll("")).equals(Words.squeezed(name))
        || Words.squeezed(heading).equals(Words.squeezed(name));
  }

  String sample() {
    return samples.isEmpty() ? "" : samples.get(0);
  }

  boolean namesTime() {
    return TIME_NAME.matcher(heading).find() || unit(Quantity.DURATION).isPresent();
  }

  boolean namesFlow() {
    return FLOW_NAME.matcher(heading).find();
  }

  /** As in "flow x1000 (gpm)", where custom differs on whether to multiply or divide. */
  boolean namesMultiplier() {
    return MULTIPLIER.matcher(heading).find();
  }

  boolean seemsTime() {
    return !seemsFlow()
        && TableRow.isValue(sample())
        && (namesTime() || TableRow.isDateOrClock(sample()));
  }

  boolean seemsFlow() {
    return unit(Quantity.FLOW).isPresent()
        || (namesFlow() && mayBeFlow() && unit(Quantity.DURATION).isEmpty());
  }

  boolean seemsQuality() {
    return QUALITY_NAME.matcher(heading).find() && unit(Quantity.FLOW).isEmpty();
  }

  boolean seemsCounter() {
    return COUNTER_NAME.matcher(heading).matches();
  }

  /** Numbers, under a heading that does not say that they are something else. */
  boolean mayBeFlow() {
    return isNumeric()
        && !seemsQuality()
        && !(BRACKETS.matcher(heading).find()
            && NOT_FLOWS.stream().anyMatch(kind -> unit(kind).isPresent()));
  }

  boolean isNumeric() {
    return TableRow.isValue(sample()) && !TableRow.isDateOrClock(sample());
  }

  /** The size in SI of the heading's unit: "flow (cfs)", "flow [cfs]", "flow_cfs" or "cfs". */
  OptionalDouble unit(Quantity kind) {
    List<String> names = new ArrayList<>();
    BRACKETS.matcher(heading).results().forEach(found -> names.add(found.group(1)));
    if (names.isEmpty()) {
      names.add(heading);
      List<Integer> ends = WORD_THEN_GAP.matcher(heading).results().map(MatchResult::end).toList();
      ends.stream()
          .skip(Math.max(0, ends.size() - MAX_WORDS_IN_UNIT))
          .forEach(end -> names.add(heading.substring(end)));
    }
    return names.stream()
        .map(name -> name.startsWith("in ") ? name.substring("in ".length()) : name)
        .map(name -> INVERSE.matcher(name).replaceFirst("/$1"))
        .flatMapToDouble(name -> kind.findUnit(name.replace('_', '/')).stream())
        .findFirst();
  }
}
