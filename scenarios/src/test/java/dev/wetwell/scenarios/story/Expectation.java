package dev.wetwell.scenarios.story;

import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.pump.Fault;
import dev.wetwell.controller.signal.Quality;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Something that a scenario can wait for or expect, named so that a failure reads well. */
record Expectation(String name, Predicate<Scenario> test) {

  static Expectation called(String pump) {
    return is("pumps/" + pump + "/called", true);
  }

  static Expectation idle(String pump) {
    return is("pumps/" + pump + "/called", false);
  }

  static Expectation running(String pump) {
    return is("pumps/" + pump + "/running", true);
  }

  static Expectation lockedOut(String pump, Fault fault) {
    return new Expectation(
        pump + " locked out by " + fault,
        now ->
            is("pumps/" + pump + "/tripped", true).test.test(now)
                && alarm(pump + "_" + fault.key()).test.test(now));
  }

  static Expectation alarm(String id) {
    return is("alarms/" + id + "/active", true);
  }

  static Expectation noAlarm(String id) {
    return is("alarms/" + id + "/active", false);
  }

  /** These alarms are active, and no other. */
  static Expectation alarms(String... ids) {
    return new Expectation(
        "alarms exactly " + List.of(ids),
        now -> Set.copyOf(now.trial().activeAlarms()).equals(Set.of(ids)));
  }

  static Expectation is(String point, Object value) {
    return new Expectation(point + " is " + value, now -> value.equals(now.read(point).value()));
  }

  static Expectation near(String point, double value, double within) {
    return new Expectation(
        point + " is " + value + " ± " + within,
        now -> Math.abs(now.number(point) - value) <= within);
  }

  static Expectation says(String point, String words) {
    return new Expectation(
        point + " says \"" + words + "\"",
        now -> String.valueOf(now.read(point).value()).contains(words));
  }

  static Expectation reason(String pump, String words) {
    return says("pumps/" + pump + "/reason", words);
  }

  static Expectation levelQuality(Quality quality) {
    return new Expectation(
        "level quality " + quality, now -> now.read("well/level").quality() == quality);
  }

  static Expectation waterAbove(double levelM) {
    return new Expectation("water above " + levelM, now -> now.trial().plant().levelM() > levelM);
  }

  static Expectation waterBelow(double levelM) {
    return new Expectation("water below " + levelM, now -> now.trial().plant().levelM() < levelM);
  }

  static Expectation noOverflow() {
    return new Expectation("no overflow", now -> now.trial().plant().overflowM3() == 0);
  }

  static Expectation happened(String subject, Event.Kind kind, int times) {
    return new Expectation(
        subject + " " + kind + " " + times + " times",
        now -> now.timesMs(subject, kind).size() == times);
  }
}
