package dev.wetwell.hmi.acceptance;

import dev.wetwell.config.wiring.DeviceWiring;
import dev.wetwell.config.wiring.Wiring;
import dev.wetwell.controller.State;
import dev.wetwell.controller.signal.Bit;
import dev.wetwell.controller.signal.Input;
import dev.wetwell.controller.signal.Output;
import dev.wetwell.hmi.acceptance.StepRecord.Check;
import dev.wetwell.hmi.acceptance.StepRecord.Entry;
import dev.wetwell.hmi.acceptance.StepRecord.Witness;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One step of this station's checklist, and how each of its checks is recognised. */
final class ChecklistStep {
  /** What the page puts beside a step. Each is an ordinary command, or another view. */
  enum Offer {
    HAND,
    AUTO,
    RESET,
    SELF_TEST,
    ACKNOWLEDGE_TEST,
    TEST_MESSAGE,
    MAINTENANCE,
    CALIBRATE,
    FLOAT_TEST,
    SIMULATION
  }

  /** Recognises one check. */
  @FunctionalInterface
  interface Watch {
    /** What was seen, which may be empty; null if it has not happened in this scan. */
    @Nullable String evidence(Sighting seen);
  }

  static final String DRAWDOWN = "drawdown";

  final String id;
  final List<Offer> offers = new ArrayList<>();
  final List<Input> inputs = new ArrayList<>();
  final List<Output> outputs = new ArrayList<>();

  /** The id of the pump or transducer, or the recipient's name, that its offers are for. */
  final String subject;

  private final String group;
  private final String title;
  private final String instruction;
  private final List<Check> checks = new ArrayList<>();
  private final Map<String, Watch> watches = new HashMap<>();
  private final List<String> proves = new ArrayList<>();
  private final List<Watch> voidedBy = new ArrayList<>();
  private Function<State, String> reading = state -> "";

  ChecklistStep(String id, String subject, String group, String title, String instruction) {
    this.id = id;
    this.subject = subject;
    this.group = group;
    this.title = title;
    this.instruction = instruction;
  }

  /** Wetwell ticks this whenever it happens. */
  ChecklistStep sees(String check, String text, Watch watch) {
    watches.put(check, watch);
    return add(check, text, Witness.WETWELL, false);
  }

  /** Wetwell ticks this only after those above it. */
  ChecklistStep thenSees(String check, String text, Watch watch) {
    watches.put(check, watch);
    return add(check, text, Witness.WETWELL, true);
  }

  /** A person ticks this, once Wetwell has seen its own part. */
  ChecklistStep asks(String check, String text) {
    return add(check, text, Witness.PERSON, true);
  }

  ChecklistStep asksForTape(String check, String text, boolean waits) {
    return add(check, text, Witness.TAPE, waits);
  }

  /** A {@link DrawdownWatch} decides this one. */
  ChecklistStep measures(String text) {
    return add(DRAWDOWN, text, Witness.WETWELL, false);
  }

  /** The contact must be seen to move each way. */
  ChecklistStep contact(String check, Input contact, String onText, String offText) {
    return wired(contact)
        .sees(check + "_on", onText, when(seen -> seen.moved(contact, Bit.ON)))
        .sees(check + "_off", offText, when(seen -> seen.moved(contact, Bit.OFF)));
  }

  /** The output must be switched each way. */
  ChecklistStep relay(String check, Output relay) {
    String switched = "The output \"" + relay.name() + "\" is switched ";
    return wired(relay)
        .sees(check + "_on", switched + "on", when(seen -> seen.switched(relay, true)))
        .sees(check + "_off", switched + "off", when(seen -> seen.switched(relay, false)));
  }

  ChecklistStep wired(@Nullable Input input) {
    if (input != null) {
      inputs.add(input);
    }
    return this;
  }

  ChecklistStep wired(Output output) {
    outputs.add(output);
    return this;
  }

  /** Values of the station file, besides its wires, whose change voids a result. */
  ChecklistStep proving(Object... values) {
    Stream.of(values).map(String::valueOf).forEach(proves::add);
    return this;
  }

  /** What opens it again, with the reason as its evidence. */
  ChecklistStep voidedBy(Watch change) {
    voidedBy.add(change);
    return this;
  }

  ChecklistStep offering(Offer... more) {
    offers.addAll(List.of(more));
    return this;
  }

  /** What the page shows of the equipment now. */
  ChecklistStep showing(Function<State, String> now) {
    reading = now;
    return this;
  }

  ChecklistStep showing(Input contact, String on, String off) {
    return showing(
        state ->
            switch (state.image().bit(contact)) {
              case ON -> on;
              case OFF -> off;
              case UNKNOWN -> "cannot be read";
            });
  }

  static Watch when(Predicate<Sighting> happens) {
    return when(happens, seen -> "");
  }

  static Watch when(Predicate<Sighting> happens, Function<Sighting, String> evidence) {
    return seen -> happens.test(seen) ? evidence.apply(seen) : null;
  }

  String reading(State state) {
    return reading.apply(state);
  }

  /** Ticks what this scan shows. It gives the same record if that is nothing. */
  StepRecord follow(StepRecord step, Sighting seen, Wiring wiring) {
    for (Watch change : voidedBy) {
      String why = change.evidence(seen);
      if (why != null) {
        return step.again(blank(wiring), seen.scan().time(), null, "Opened again, since " + why);
      }
    }
    StepRecord next = step;
    for (Check check : step.checks()) {
      Watch watch = watches.get(check.id());
      String evidence = watch != null && next.isDue(check) ? watch.evidence(seen) : null;
      if (evidence != null) {
        next = next.ticked(check, Entry.at(seen.scan().time(), null, evidence), null);
      }
    }
    return next;
  }

  StepRecord blank(Wiring wiring) {
    List<String> wires = new ArrayList<>();
    List<String> basis = new ArrayList<>(proves);
    for (Input input : inputs) {
      if (input.device() != null) {
        DeviceWiring device = wiring.of(input.device());
        wires.add(input.name() + ": " + device.device().id() + ", " + device.place(input));
        basis.add(device.sense(input));
      }
    }
    for (Output output : outputs) {
      if (output.device() != null) {
        DeviceWiring device = wiring.of(output.device());
        wires.add(output.name() + ": " + device.device().id() + ", " + device.place(output));
        basis.add(device.sense(output));
      }
    }
    basis.addAll(wires);
    checks.forEach(check -> basis.add(check.id()));
    return new StepRecord(
        id,
        group,
        title,
        instruction,
        wires,
        TestConditions.sha256(String.join("\n", basis)),
        checks,
        null,
        null,
        null,
        Map.of(),
        List.of(),
        false);
  }

  private ChecklistStep add(String check, String text, Witness by, boolean waits) {
    checks.add(new Check(check, text, by, waits, null, null));
    return this;
  }
}
