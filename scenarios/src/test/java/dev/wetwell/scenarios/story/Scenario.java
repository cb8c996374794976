package dev.wetwell.scenarios.story;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.controller.ActiveSettings;
import dev.wetwell.controller.Retained;
import dev.wetwell.controller.Step;
import dev.wetwell.controller.command.Command;
import dev.wetwell.controller.command.CommandRequest;
import dev.wetwell.controller.command.CommandResult;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.point.Catalogue;
import dev.wetwell.controller.point.Point;
import dev.wetwell.controller.point.PointValue;
import dev.wetwell.controller.point.Snapshot;
import dev.wetwell.engineering.faultflag.FaultFlag;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.hydraulics.plant.InjectedFault;
import dev.wetwell.scenarios.trial.StationBuilder;
import dev.wetwell.scenarios.trial.Trial;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A behaviour test as a story, on a virtual clock. A failure prints the timeline and reasons. */
final class Scenario {
  private static final long STEP_MS = 500;
  private static final Duration TIMEOUT = Duration.ofHours(6);

  private final Trial trial;
  private final Map<String, Point> points;
  private final List<Event> events = new ArrayList<>();
  private double inflowM3s;
  private String who = "ana";

  private Scenario(StationBuilder draft, double levelM) {
    trial = new Trial(draft.station(), levelM);
    points =
        Catalogue.of(trial.control()).stream().collect(Collectors.toMap(Point::id, point -> point));
  }

  static Scenario scenario(StationBuilder draft) {
    return scenario(draft, 1.0);
  }

  static Scenario scenario(StationBuilder draft, double startLevelM) {
    return new Scenario(draft, startLevelM);
  }

  static Duration seconds(long count) {
    return Duration.ofSeconds(count);
  }

  static Duration minutes(long count) {
    return Duration.ofMinutes(count);
  }

  static Duration hours(long count) {
    return Duration.ofHours(count);
  }

  Scenario inflow(double litresPerSecond) {
    inflowM3s = litresPerSecond / 1000;
    return this;
  }

  /** A fault as typed after --fault, with its times counted from now. */
  Scenario given(String fault) {
    try {
      InjectedFault typed = FaultFlag.parse(fault, trial.control().settings());
      trial.plan(
          new InjectedFault(
              typed.kind(),
              typed.subject(),
              typed.size(),
              nowMs() + typed.fromMs(),
              nowMs() + typed.untilMs()));
      return this;
    } catch (BadInput problem) {
      throw new AssertionError(problem);
    }
  }

  /** Who gives the commands from here on. */
  Scenario as(String name) {
    who = name;
    return this;
  }

  Scenario command(Command command) {
    CommandResult result = scan(List.of(new CommandRequest(who, command))).results().get(0);
    assertTrue(result.carriedOut(), result.text());
    return this;
  }

  /** The answer is matched whole, as a pattern. */
  Scenario answers(Command command, CommandResult.Outcome outcome, String pattern) {
    CommandResult result = scan(List.of(new CommandRequest(who, command))).results().get(0);
    assertTrue(result.outcome() == outcome && result.text().matches(pattern), result.toString());
    return this;
  }

  Scenario refuses(Command command, String why) {
    CommandResult result = scan(List.of(new CommandRequest(who, command))).results().get(0);
    assertTrue(!result.carriedOut() && result.text().contains(why), result.toString());
    return this;
  }

  Scenario clockSteps(Duration by) {
    trial.stepWallClock(by.toMillis());
    return this;
  }

  /** The controller alone: the relays stay as they are. */
  Scenario restart() {
    trial.restart();
    return runFor(seconds(1));
  }

  /** With no scan yet. */
  Scenario restartFrom(Retained retained) {
    trial.restart(trial.control().settings(), retained);
    return this;
  }

  Retained retained() {
    return trial.control().retained(trial.state());
  }

  Scenario runFor(Duration time) {
    return expectThroughout(time);
  }

  Scenario runUntil(Expectation... checks) {
    return expectWithin(TIMEOUT, checks);
  }

  Scenario expect(Expectation... checks) {
    failing(checks)
        .ifPresent(
            check -> {
              throw new AssertionError(
                  "expected " + check.name() + found(check) + "\n" + trial.story());
            });
    return this;
  }

  Scenario expectWithin(Duration time, Expectation... checks) {
    for (long endMs = nowMs() + time.toMillis(); nowMs() < endMs && failing(checks).isPresent(); ) {
      scan(List.of());
    }
    return expect(checks);
  }

  Scenario expectThroughout(Duration time, Expectation... checks) {
    for (long endMs = nowMs() + time.toMillis(); nowMs() < endMs; ) {
      scan(List.of());
      expect(checks);
    }
    return this;
  }

  /** The subjects of all events of this kind so far, in order. */
  List<String> subjects(Event.Kind kind) {
    return events.stream().filter(event -> event.kind() == kind).map(Event::subject).toList();
  }

  List<Long> timesMs(String subject, Event.Kind kind) {
    return events(subject, kind).map(Event::atMs).toList();
  }

  List<String> texts(String subject, Event.Kind kind) {
    return events(subject, kind).map(Event::text).toList();
  }

  private Stream<Event> events(String subject, Event.Kind kind) {
    return events.stream().filter(event -> event.kind() == kind && event.subject().equals(subject));
  }

  PointValue read(String point) {
    return Objects.requireNonNull(points.get(point), point)
        .read(
            new Snapshot(ActiveSettings.ofFile(trial.control()), trial.state(), Instant.EPOCH, 0));
  }

  double number(String point) {
    return read(point).value() instanceof Double number ? number : Double.NaN;
  }

  Trial trial() {
    return trial;
  }

  private String found(Expectation check) {
    String point = check.name().split(" ", 2)[0];
    return points.containsKey(point) ? ", not " + read(point).value() : "";
  }

  private Optional<Expectation> failing(Expectation... checks) {
    return Stream.of(checks).filter(check -> !check.test().test(this)).findFirst();
  }

  private Step scan(List<CommandRequest> requests) {
    Step step = trial.step(STEP_MS, inflowM3s, requests);
    events.addAll(step.events());
    return step;
  }

  private long nowMs() {
    return trial.plant().ageMs();
  }
}
