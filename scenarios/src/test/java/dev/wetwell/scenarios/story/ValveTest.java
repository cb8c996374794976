package dev.wetwell.scenarios.story;

import static dev.wetwell.controller.event.Event.Kind.ALARM;
import static dev.wetwell.scenarios.story.Expectation.alarms;
import static dev.wetwell.scenarios.story.Expectation.called;
import static dev.wetwell.scenarios.story.Expectation.happened;
import static dev.wetwell.scenarios.story.Expectation.idle;
import static dev.wetwell.scenarios.story.Expectation.is;
import static dev.wetwell.scenarios.story.Expectation.lockedOut;
import static dev.wetwell.scenarios.story.Expectation.reason;
import static dev.wetwell.scenarios.story.Expectation.running;
import static dev.wetwell.scenarios.story.Scenario.hours;
import static dev.wetwell.scenarios.story.Scenario.minutes;
import static dev.wetwell.scenarios.story.Scenario.scenario;
import static dev.wetwell.scenarios.story.Scenario.seconds;
import static dev.wetwell.scenarios.trial.StationBuilder.duplex;

import dev.wetwell.controller.pump.Fault;
import dev.wetwell.scenarios.trial.StationBuilder;
import org.junit.jupiter.api.Test;

class ValveTest {

  private static StationBuilder valved() {
    return duplex().valve(0).valve(1);
  }

  private static Expectation valve(String pump, String state) {
    return is("pumps/" + pump + "/valve", state);
  }

  @Test
  void aPumpStartsAndStopsAgainstItsClosedValve() {
    scenario(valved(), 2.1)
        .runUntil(running("P1"))
        .expectThroughout(seconds(1), valve("P1", "shut"), reason("P1", "opening its valve"))
        .expectWithin(seconds(12), valve("P1", "open"))
        .runUntil(valve("P1", "closing"))
        .expectThroughout(seconds(8), running("P1"), reason("P1", "closing its valve"))
        .expectWithin(seconds(2), valve("P1", "shut"), idle("P1"))
        .expect(alarms());
  }

  @Test
  void aTripStopsTheMotorAtOnceAndThenClosesTheValve() {
    scenario(valved().eachPumpHas("over_temperature"), 2.1)
        .runUntil(valve("P1", "open"))
        .given("P1:over_temperature")
        .expectWithin(seconds(1), idle("P1"), valve("P1", "closing"))
        .expectWithin(seconds(10), valve("P1", "shut"), running("P2"));
  }

  @Test
  void aValveThatStaysShutTripsItsPump() {
    scenario(valved(), 2.1)
        .given("P1:valve_stuck")
        .runUntil(running("P1"))
        .expectWithin(seconds(34), lockedOut("P1", Fault.VALVE_FAIL_TO_OPEN), called("P2"));
  }

  @Test
  void aValveThatStaysOpenStopsItsPumpInTimeAndKeepsItOut() {
    scenario(valved(), 2.1)
        .inflow(15)
        .runUntil(valve("P1", "open"))
        .given("P1:valve_stuck")
        .runUntil(valve("P1", "closing"))
        .expectWithin(seconds(32), idle("P1"), lockedOut("P1", Fault.VALVE_FAIL_TO_CLOSE))
        .expectThroughout(hours(1), idle("P1"));
  }

  @Test
  void aValveThatWasOutOfSightMustBeSeenShutBeforeAStart() {
    scenario(
            valved()
                .set("level.when_lost", "stop")
                .eachPump("min_cycle_time", "0 s")
                .eachPump("min_rest_time", "0 s")
                .set("control.alternation", "fixed"),
            2.1)
        .inflow(31)
        .runUntil(valve("P1", "open"))
        .given("rio:offline@0s..2min")
        .runFor(seconds(121))
        .expect(idle("P1"), reason("P1", "waiting for its valve to close"));
  }

  @Test
  void aValveLeftOpenByAnOutageIsNoFault() {
    StationBuilder draft = valved();
    scenario(draft.set("power.mains", draft.contact()), 2.1)
        .inflow(10)
        .runUntil(valve("P1", "open"))
        .given("station:mains_failure@0s..5min")
        .runFor(minutes(30))
        .expect(happened("P1_valve_fail_to_close", ALARM, 0), is("station/pumps_available", 2L));
  }
}
