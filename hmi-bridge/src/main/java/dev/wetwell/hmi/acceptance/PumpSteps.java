package dev.wetwell.hmi.acceptance;

import static dev.wetwell.hmi.acceptance.ChecklistStep.when;

import dev.wetwell.config.station.Station;
import dev.wetwell.controller.State;
import dev.wetwell.controller.instrument.Correction;
import dev.wetwell.controller.instrument.SensorSettings;
import dev.wetwell.controller.meter.PumpHydraulics;
import dev.wetwell.controller.owner.Owner;
import dev.wetwell.controller.pump.DischargeValveSettings;
import dev.wetwell.controller.pump.Fault;
import dev.wetwell.controller.pump.FaultMonitor;
import dev.wetwell.controller.pump.Mode;
import dev.wetwell.controller.pump.Motor;
import dev.wetwell.controller.pump.Pump;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.pump.Trip;
import dev.wetwell.controller.service.PumpHistory;
import dev.wetwell.controller.signal.Bit;
import dev.wetwell.controller.signal.Input;
import dev.wetwell.controller.signal.Output;
import dev.wetwell.controller.unit.Measure;
import dev.wetwell.hmi.acceptance.ChecklistStep.Offer;
import dev.wetwell.hydraulics.storage.Well;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** The steps for one pump. */
final class PumpSteps {
  /** A drive that reads back this near to its reference follows it. */
  private static final double SPEED_TOLERANCE = 0.05;

  private final Station file;
  private final int index;
  private final PumpSettings pump;
  private final List<ChecklistStep> steps = new ArrayList<>();

  PumpSteps(Station file, int index) {
    this.file = file;
    this.index = index;
    pump = file.settings().pumps().get(index);
  }

  static String drawdownId(PumpSettings pump) {
    return Owner.pump(pump.id()).pointId("drawdown");
  }

  List<ChecklistStep> all() {
    step("inspection", "inspection", "Isolate it at the panel, and look it over before it runs.")
        .proving(pump.capacityM3s())
        .asks("alignment", "Pump and driver are aligned and seated")
        .asks("connections", "The electrical connections are tight and earthed")
        .asks("seals", "Seals, lubrication and wear ring clearance are as its maker asks")
        .offering(Offer.MAINTENANCE);
    run();
    panelSwitch();
    valve();
    drive();
    current();
    Input flow = pump.discharging();
    if (flow != null) {
      step("discharging", "flow switch", "Run it until water flows, then let it stop.")
          .wired(flow)
          .sees(
              "on",
              "The switch comes on while the pump runs",
              when(seen -> seen.moved(flow, Bit.ON) && isRunning(seen.now())))
          .sees("off", "The switch goes off", when(seen -> seen.moved(flow, Bit.OFF)))
          .offering(Offer.HAND, Offer.AUTO);
    }
    automatic();
    if (!file.settings().level().sensors().isEmpty()) {
      drawdown();
    } else {
      step(
              "drawdown",
              "capacity",
              "Without a transducer Wetwell cannot measure it. Time a drawdown with a tape and a watch, add the inflow, and note the figures.")
          .proving(pump.capacityM3s())
          .asks("timed", "It lifts " + DrawdownResult.TOLERANCE + " of " + rated())
          .offering(Offer.HAND, Offer.AUTO);
    }
    pump.guards().forEach(this::trip);
    if (pump.reset() != null) {
      step("reset", "starter reset", "Trip its starter, remove the cause, and press Reset.")
          .relay("reset", pump.reset())
          .asks("resets", "The starter resets")
          .offering(Offer.RESET);
    }
    return steps;
  }

  private void run() {
    ChecklistStep step =
        step("run", "run and rotation", "With water over its intake, run it briefly and watch it.")
            .relay("run", pump.run());
    Input feedback = pump.running() != null ? pump.running() : pump.relay();
    if (feedback != null) {
      String name = pump.running() != null ? "Its running contact" : "Its relay's read-back";
      step.wired(pump.running())
          .wired(pump.relay())
          .sees(
              "running",
              name + " comes on while it is called",
              when(
                  seen -> seen.moved(feedback, Bit.ON) && seen.before().outputs().isOn(pump.run())))
          .sees(
              "at_rest",
              name + " goes off when the call ends",
              when(seen -> seen.moved(feedback, Bit.OFF) && its(seen.before()).motor().stopping()));
    }
    step.asks("rotation", "The pump marked " + pump.id() + " runs, and turns the right way")
        .offering(Offer.HAND, Offer.AUTO);
  }

  private void panelSwitch() {
    if (pump.hand() == null && pump.auto() == null) {
      return;
    }
    ChecklistStep step =
        step(
            "switch",
            "Hand-Off-Auto switch",
            "Turn it through every position, and leave it at Auto. Hand may start the pump.");
    if (pump.hand() != null) {
      step.contact("hand", pump.hand(), "It goes to Hand", "It leaves Hand");
    }
    if (pump.auto() != null) {
      step.contact("auto", pump.auto(), "It goes to Auto", "It leaves Auto");
    }
    step.asks("matches", "The position shown is the switch's")
        .showing(
            state -> {
              Mode position = its(state).selector().panel();
              return position == null ? "cannot be read" : position.key();
            });
  }

  private void valve() {
    DischargeValveSettings valve = pump.valve();
    if (valve == null) {
      return;
    }
    String name = valve.isValve() ? "discharge valve" : "clutch";
    ChecklistStep step =
        step("valve", name, "Run the pump until it lifts water, then let it stop.")
            .relay("open", valve.open());
    if (valve.opened() != null) {
      limitSwitch(step, "opened", valve.opened(), valve.open(), true);
    }
    if (valve.closed() != null) {
      limitSwitch(step, "closed", valve.closed(), valve.open(), false);
    }
    step.asks("travels", "The " + name + " travels fully both ways, without a slam")
        .offering(Offer.HAND, Offer.AUTO);
  }

  private static void limitSwitch(
      ChecklistStep step, String name, Input limit, Output open, boolean whileOpen) {
    step.wired(limit)
        .sees(
            name,
            "Its \"" + name + "\" switch follows the order",
            when(
                seen ->
                    seen.moved(limit, Bit.ON) && seen.before().outputs().isOn(open) == whileOpen));
  }

  private void drive() {
    PumpSettings.Drive drive = pump.drive();
    if (drive == null) {
      return;
    }
    ChecklistStep step =
        step("drive", "drive speed", "Run it, and read the speed on the drive's own display.")
            .wired(drive.reference())
            .wired(drive.actual())
            .proving(drive.actualScale())
            .sees(
                "told",
                "The drive is given a speed",
                when(seen -> seen.switched(drive.reference(), true), seen -> told(seen.now())));
    if (drive.actual() != null) {
      step.thenSees(
          "follows",
          "The speed read back follows it",
          when(
              seen ->
                  isRunning(seen.now())
                      && Math.abs(pump.actualSpeed(seen.now().image()) - its(seen.now()).speed())
                          <= SPEED_TOLERANCE,
              seen ->
                  told(seen.now())
                      + ", read back "
                      + show(Measure.PERCENT, pump.actualSpeed(seen.now().image()))));
    }
    step.asks("display", "The drive's display shows the speed that it is told")
        .offering(Offer.HAND, Offer.AUTO)
        .showing(this::told);
  }

  private void current() {
    PumpSettings.Current current = pump.current();
    if (current == null) {
      return;
    }
    step("current", "motor current", "Run it, and put a clamp meter on the motor's lead.")
        .wired(current.input())
        .proving(current.scale())
        .sees(
            "read",
            "A current is read while it runs",
            when(
                seen ->
                    isRunning(seen.now())
                        && pump.amperes(seen.now().image()) > current.scale().highest() / 20,
                seen -> amperes(seen.now())))
        .asks("clamp", "It agrees with the meter and the nameplate. Note the amperes and volts")
        .offering(Offer.HAND, Offer.AUTO)
        .showing(this::amperes);
  }

  private void automatic() {
    Predicate<State> called = state -> its(state).motor().called();
    Predicate<Sighting> inAuto =
        seen ->
            its(seen.before()).mode() == Mode.AUTO
                && its(seen.now()).mode() == Mode.AUTO
                && !its(seen.before()).motor().takeover().isUndecided()
                && its(seen.now()).isAvailable();
    step(
            "auto",
            "start and stop in Auto",
            "Leave it in Auto, and let the well fill and be drawn down.")
        .proving(pump.role())
        .sees(
            "start",
            "It is called in Auto",
            when(seen -> seen.began(called) && inAuto.test(seen), Sighting::atLevel))
        .thenSees(
            "stop",
            "It runs, and is stopped in Auto",
            when(
                seen ->
                    seen.began(called.negate())
                        && inAuto.test(seen)
                        && isRunning(seen.before())
                        && seen.now().power().isLive(),
                Sighting::atLevel))
        .offering(Offer.AUTO, Offer.SIMULATION);
  }

  private void drawdown() {
    PumpHydraulics flows = file.settings().meter().hydraulics();
    ChecklistStep step =
        step(
                "drawdown",
                "capacity by drawdown",
                "With a steady inflow or none, leave every pump at rest for 2 minutes. Run this one alone at full speed for 1 to 10 minutes, never below its stop level, and leave all at rest for 2 minutes more. An ordinary cycle in Auto also counts.")
            .measures(
                "It lifts "
                    + DrawdownResult.TOLERANCE
                    + " of "
                    + (flows.hasCurve(index)
                        ? "what its curve gives at the test's levels"
                        : rated()))
            .proving(pump.capacityM3s(), flows.aloneM3s(index))
            .offering(Offer.HAND, Offer.AUTO);
    List<SensorSettings> sensors = file.settings().level().sensors();
    for (int place = 0; place < sensors.size(); place++) {
      int sensor = place;
      step.proving(sensors.get(place).scale())
          .voidedBy(
              when(
                  seen -> seen.recalibrated(sensor, Correction::gain),
                  seen -> "the span of " + sensors.get(sensor).id() + " was calibrated"));
    }
    Well well = file.well();
    for (int tenth = 1; tenth <= 10; tenth++) {
      step.proving(
          well.volumeM3(well.bottomM() + (well.overflowM() - well.bottomM()) * tenth / 10));
    }
  }

  private void trip(FaultMonitor guard) {
    Fault fault = guard.fault();
    Function<State, Trip> trip = state -> its(state).trip(fault);
    boolean stops =
        guard.response().trips()
            && !Set.of(Fault.FAIL_TO_STOP, Fault.VALVE_FAIL_TO_CLOSE, Fault.NO_DISCHARGE)
                .contains(fault);
    boolean byContact =
        Set.of(Fault.FAULT, Fault.OVERLOAD, Fault.OVER_TEMPERATURE, Fault.SEAL_LEAK)
            .contains(fault);
    ChecklistStep step =
        step(fault.key(), (stops ? "trip on " : "alarm on ") + fault.words(), provocation(fault))
            .proving(guard.delayMs(), guard.response());
    if (stops) {
      step.sees(
              "trips",
              "It trips while it is called",
              when(
                  seen ->
                      its(seen.before()).motor().called()
                          && seen.began(state -> trip.apply(state).isTripped())))
          .thenSees(
              "stops",
              "The trip ends its call, and it is at rest",
              when(
                  seen -> {
                    Motor motor = its(seen.now()).motor();
                    return trip.apply(seen.now()).isTripped()
                        && !motor.called()
                        && motor.running().isOff()
                        && motor.stoppedAtMs() >= trip.apply(seen.now()).trippedAtMs();
                  }));
    } else {
      step.sees(
          "found",
          "The fault is found",
          when(seen -> seen.began(state -> trip.apply(state).phase() != Trip.Phase.CLEAR)));
    }
    Input contact = guard.contact();
    if (byContact && contact != null) {
      step.wired(contact)
          .thenSees("clears", "Its contact clears", when(seen -> seen.moved(contact, Bit.OFF)))
          .showing(contact, "fault", "healthy");
    }
    if (fault == Fault.OVERLOAD || fault == Fault.OVER_TEMPERATURE) {
      step.asks("hardware", "It also stops the motor by itself, with the panel switch at Hand");
    }
    step.offering(Offer.HAND, Offer.RESET, Offer.AUTO);
  }

  private static String provocation(Fault fault) {
    String how =
        switch (fault) {
          case FAIL_TO_START ->
              "Open its breaker or take out its control fuse, and have it called.";
          case FAIL_TO_STOP -> "While it runs, bridge its running contact, and let its call end.";
          case FAULT -> "While it runs, work the fault contact of its starter or drive.";
          case OVERLOAD -> "While it runs, press the test button of its overload relay.";
          case OVER_TEMPERATURE -> "While it runs, open its thermal contact's circuit.";
          case SEAL_LEAK -> "While it runs, work the test of its seal leak relay.";
          case OVER_CURRENT -> "While it runs, feed its current input a signal above the limit.";
          case UNDER_CURRENT -> "While it runs, feed its current input a signal below the limit.";
          case SPEED_CONTROL -> "While it runs, put its drive in local at another speed.";
          case VALVE_FAIL_TO_OPEN -> "Isolate its valve's actuator while shut, and have it called.";
          case VALVE_FAIL_TO_CLOSE ->
              "While it runs, isolate its valve's actuator, and let its call end.";
          case NO_DISCHARGE ->
              "Only if its maker allows: run it against a shut valve, or with its flow switch disconnected.";
        };
    return how + " Then undo that, and reset it.";
  }

  private ChecklistStep step(String key, String title, String instruction) {
    ChecklistStep step =
        new ChecklistStep(
            Owner.pump(pump.id()).pointId(key),
            pump.id(),
            "Pump " + pump.id(),
            pump.id() + ": " + title,
            instruction);
    steps.add(step.voidedBy(when(this::isReplaced, seen -> "the pump was replaced")));
    return step;
  }

  private boolean isReplaced(Sighting seen) {
    PumpHistory was = seen.before().servicing().pump(pump.id());
    PumpHistory now = seen.now().servicing().pump(pump.id());
    return now.replacedDay() != was.replacedDay() || now.earlierStarts() != was.earlierStarts();
  }

  private Pump its(State state) {
    return state.lineup().pump(index);
  }

  private boolean isRunning(State state) {
    return its(state).motor().running().isOn();
  }

  private String rated() {
    return "its rated " + show(Measure.FLOW, pump.capacityM3s());
  }

  private String told(State state) {
    return "told " + show(Measure.PERCENT, its(state).motor().called() ? its(state).speed() : 0);
  }

  private String amperes(State state) {
    double amperes = pump.amperes(state.image());
    return Double.isNaN(amperes) ? "cannot be read" : show(Measure.CURRENT, amperes);
  }

  private String show(Measure measure, double value) {
    return file.settings().units().show(measure, value);
  }
}
