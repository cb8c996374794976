package dev.wetwell.engineering.design;

import dev.wetwell.controller.unit.UnitSystem;
import dev.wetwell.engineering.design.Finding.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Holds one value against its limits, and words the finding. */
public final class LimitCheck {
  /** A value exactly at its limit passes, whatever units the two were typed in. */
  public static final double ROUNDING = 1e-9;

  private static final int MAX_MORE_DECIMALS = 6;

  private record Limit(
      String relation, double value, String name, boolean met, Verdict otherwise, String remedy) {}

  private final UnitSystem units;
  private final String rule;
  private final String subject;
  private final String source;
  private final List<Limit> limits = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private String what = "";
  private Figure figure = Figure.COUNT;
  private double actual;

  public LimitCheck(Design design, String rule, String subject, String source) {
    units = design.settings().units();
    this.rule = rule;
    this.subject = subject;
    this.source = source;
  }

  /** Takes what could not be checked, and the keys that would let it be. */
  public Finding skipped(String unchecked, List<String> keys) {
    String names = String.join(" and ", keys);
    String message =
        "%s is not checked: the file does not give %s. %s"
            .formatted(unchecked, names, String.join(" ", notes))
            .strip();
    return new Finding(
        rule, subject, Verdict.SKIPPED, source, message, null, null, "Give " + names + ".");
  }

  public LimitCheck measured(String what, Figure figure, double actual) {
    this.what = what;
    this.figure = figure;
    this.actual = actual;
    return this;
  }

  /** Of several limits the strictest comes last, since its remedy is the one given. */
  public LimitCheck atLeast(double limit, Verdict otherwise, String remedy) {
    return with(new Limit("at least", limit, "", actual >= limit - ROUNDING, otherwise, remedy));
  }

  public LimitCheck atMost(double limit, Verdict otherwise, String remedy) {
    return with(new Limit("at most", limit, "", actual <= limit + ROUNDING, otherwise, remedy));
  }

  public LimitCheck above(double limit, String name, Verdict otherwise, String remedy) {
    return with(new Limit("above", limit, name, actual > limit + ROUNDING, otherwise, remedy));
  }

  public LimitCheck below(double limit, String name, Verdict otherwise, String remedy) {
    return with(new Limit("below", limit, name, actual < limit - ROUNDING, otherwise, remedy));
  }

  /** Adds a sentence, unless it is empty. */
  public LimitCheck noting(String note) {
    if (!note.isEmpty()) {
      notes.add(note);
    }
    return this;
  }

  public Finding finding() {
    Verdict verdict = Verdict.PASS;
    String remedy = null;
    for (Limit limit : limits) {
      if (!limit.met()) {
        verdict = verdict == Verdict.FAIL ? verdict : limit.otherwise();
        remedy = limit.remedy();
      }
    }
    int more = moreDecimals();
    boolean binding = limits.stream().anyMatch(limit -> limit.otherwise() == Verdict.FAIL);
    String required =
        limits.stream()
            .map(limit -> words(limit, binding, more))
            .collect(Collectors.joining(" and "));
    String shown = figure.show(units, actual, more);
    String message =
        "%s is %s; it %s be %s. %s"
            .formatted(what, shown, binding ? "must" : "should", required, String.join(" ", notes));
    return new Finding(rule, subject, verdict, source, message.strip(), required, shown, remedy);
  }

  private LimitCheck with(Limit limit) {
    limits.add(limit);
    return this;
  }

  private String words(Limit limit, boolean binding, int more) {
    String value = figure.show(units, limit.value(), more);
    return (binding && limit.otherwise() == Verdict.WARN ? "preferably " : "")
        + limit.relation()
        + (limit.name().isEmpty() ? " " + value : " " + limit.name() + " (" + value + ")");
  }

  /** Enough that a near miss does not read as the limit itself. */
  private int moreDecimals() {
    int more = 0;
    for (Limit limit : limits) {
      while (more < MAX_MORE_DECIMALS
          && Math.abs(actual - limit.value()) > ROUNDING
          && figure.show(units, actual, more).equals(figure.show(units, limit.value(), more))) {
        more++;
      }
    }
    return more;
  }
}
