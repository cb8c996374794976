package dev.wetwell.config.equipment;

import dev.wetwell.config.design.DesignReader;
import dev.wetwell.config.design.PipeworkReader;
import dev.wetwell.config.device.ReaderContext;
import dev.wetwell.config.device.Terminals;
import dev.wetwell.config.device.Wires;
import dev.wetwell.config.value.Ids;
import dev.wetwell.config.yaml.Keys;
import dev.wetwell.config.yaml.Kind;
import dev.wetwell.config.yaml.Section;
import dev.wetwell.config.yaml.Value;
import dev.wetwell.controller.pump.DischargeValveSettings;
import dev.wetwell.controller.pump.Fault;
import dev.wetwell.controller.pump.FaultMonitor;
import dev.wetwell.controller.pump.FaultResponse;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.service.PumpHistory;
import dev.wetwell.controller.setpoint.SetpointKey;
import dev.wetwell.controller.signal.Input;
import dev.wetwell.controller.signal.Output;
import dev.wetwell.controller.signal.Scale;
import dev.wetwell.foundation.quantity.Quantity;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Reads one item of {@code pumps}. */
public final class PumpReader {

  /** Longer than a drive's own ramp. */
  private static final long SPEED_DELAY_MS = 30_000;

  /** Twice a drive's usual ramp from full speed to rest. */
  private static final long DRIVE_STOP_MS = 60_000;

  private static final List<Fault> CONTACT_FAULTS =
      List.of(Fault.FAULT, Fault.OVERLOAD, Fault.OVER_TEMPERATURE, Fault.SEAL_LEAK);

  private static final Keys RETRY =
      new Keys()
          .key("retries", Kind.whole(0, 100), "How often it is retried before it latches")
          .key("after", Kind.TIME, "The wait before a retry");
  private static final Kind RESPONSE =
      new Kind.Shared("fault_response", Kind.anyOf(Kind.words("latch", "warn", "retry"), RETRY));
  private static final Keys CURRENT =
      new Keys()
          .key("input", Wires.ANALOG_IN, "The current transducer")
          .and(Terminals.scaling(Kind.quantity(Quantity.CURRENT)))
          .live(SetpointKey.OVER_CURRENT, Kind.quantity(Quantity.CURRENT))
          .live(SetpointKey.UNDER_CURRENT, Kind.quantity(Quantity.CURRENT))
          .key("delay", Kind.TIME, "10 s", "How long it may be beyond a limit");
  private static final Keys WIRES =
      new Keys()
          .key("run", Wires.RELAY, "The output to the starter")
          .key("reset", Wires.RELAY, "The output that resets a tripped drive or starter")
          .key("running", Wires.CONTACT, "On while the motor runs")
          .key("fault", Wires.CONTACT, "On while the starter has a fault")
          .key("overload", Wires.CONTACT, "On while the overload has tripped")
          .key("over_temperature", Wires.CONTACT, "On while the motor is too hot")
          .key("seal_leak", Wires.CONTACT, "On while the seal leaks")
          .key("hand", Wires.CONTACT, "On while the panel switch is in Hand")
          .key("auto", Wires.CONTACT, "On while the panel switch is in Auto")
          .key("discharging", Wires.CONTACT, "On while water flows")
          .key("current", CURRENT, "The motor's current");

  private static final Keys KEYS =
      new Keys()
          .key("id", Ids.KIND, "Names its points and alarms")
          .key("name", new Kind.Text(PumpHistory.MAX_NAME_LENGTH), "What people call it")
          .key("capacity", Kind.atLeast(Quantity.FLOW, "0.01 L/s"), "Its flow")
          .live(SetpointKey.MIN_CYCLE_TIME, Kind.TIME)
          .live(SetpointKey.MIN_REST_TIME, Kind.TIME)
          .key("feedback_timeout", Kind.TIME, "10 s", "How long running may differ from run")
          .key("stop_timeout", Kind.TIME, "The same after a stop; for a drive, 60 s by default")
          .key("discharge_time", Kind.orOff(Kind.TIME), "3 min", "Its longest run with no flow")
          .key("on_fault", Keys.of(Fault.class, RESPONSE, "The response"), "What each fault does")
          .and(WIRES)
          .and(PumpAccessoryReader.KEYS)
          .and(PipeworkReader.PUMP_KEYS)
          .and(DesignReader.PUMP_KEYS);

  public static final Kind KIND = Kind.list("pumps", 1, ReaderContext.MAX_PUMPS, KEYS);

  private final Section pump;
  private final Section onFault;
  private final Terminals terminals;
  private final String id;
  private final boolean unwired;
  private final Map<Fault, FaultMonitor> monitors = new EnumMap<>(Fault.class);

  public PumpReader(Value value, ReaderContext context) {
    terminals = context.terminals();
    pump = value.section();
    onFault = pump.get("on_fault").section();
    id = context.ids().claim(pump.get("id"), "pump");
    unwired = WIRES.names().stream().noneMatch(key -> pump.get(key).isGiven());
  }

  /** For the keys here that have readers of their own. */
  public Section keys() {
    return pump;
  }

  public PumpSettings read(LevelReader level, SiteReader site, boolean variableSpeed) {
    boolean levelIsMeasured = level.mayHaveSensor();
    Output run = terminals.relay(pump.get("run"), id + " run");
    Output reset = terminals.resetIfGiven(pump.get("reset"), id + " reset", run);
    Input running = contact("running");
    long leastMs = roundTripMs(run, running);
    long feedbackTimeoutMs = Math.max(leastMs, pump.get("feedback_timeout").durationMs());
    boolean ramps = pump.get("speed").isGiven() || terminals.commandsADrive(run);
    long usualStopMs = Math.max(feedbackTimeoutMs, ramps ? DRIVE_STOP_MS : 0);
    long stopTimeoutMs = Math.max(leastMs, pump.get("stop_timeout").durationMsOr(usualStopMs));
    if (running != null) {
      terminals.feedback(run, running);
      monitor(Fault.FAIL_TO_START, null, feedbackTimeoutMs);
      monitor(Fault.FAIL_TO_STOP, null, stopTimeoutMs);
    }
    for (Fault fault : CONTACT_FAULTS) {
      Input contact = contact(fault.key());
      if (contact != null) {
        monitor(fault, contact, 0);
      }
    }
    PumpSettings.Current current = pump.get("current").isGiven() ? current() : null;
    Input discharging = contact("discharging");
    OptionalLong dischargeMs = pump.get("discharge_time").durationMsOrOff();
    if (dischargeMs.isPresent() && (levelIsMeasured || discharging != null)) {
      monitor(Fault.NO_DISCHARGE, null, dischargeMs.getAsLong());
    }
    PumpAccessoryReader accessories = new PumpAccessoryReader(pump, id, terminals);
    PumpSettings.OwnLevels ownLevels = accessories.ownLevels(level);
    PumpSettings.Drive drive = accessories.drive(variableSpeed && ownLevels == null);
    DischargeValveSettings valve = accessories.valve();
    monitorAccessories(drive, valve);
    refuseUndetectable();
    return new PumpSettings(
        id,
        pump.get("name").textOr("").strip(),
        pump.get("capacity").number(),
        pump.get("min_cycle_time").durationMs(),
        pump.get("min_rest_time").durationMs(),
        feedbackTimeoutMs,
        stopTimeoutMs,
        run,
        reset,
        running,
        running == null ? terminals.readBack(run) : null,
        contact("hand"),
        contact("auto"),
        discharging,
        current,
        List.copyOf(monitors.values()),
        accessories.role(),
        ownLevels,
        drive,
        valve,
        site.permissives(pump.get("permissives")));
  }

  private void monitorAccessories(
      PumpSettings.@Nullable Drive drive, @Nullable DischargeValveSettings valve) {
    if (drive != null && drive.actual() != null) {
      monitor(Fault.SPEED_CONTROL, null, SPEED_DELAY_MS);
    }
    if (valve != null && valve.isValve()) {
      monitor(Fault.VALVE_FAIL_TO_OPEN, valve.opened(), valve.closingMs());
      monitor(Fault.VALVE_FAIL_TO_CLOSE, valve.closed(), valve.closingMs());
    }
  }

  /** A pump with no wiring gets the two usual contacts, so that simulations can fail it. */
  private @Nullable Input contact(String key) {
    String name = id + " " + key.replace('_', ' ');
    return unwired && (key.equals("running") || key.equals("fault"))
        ? terminals.unwired(name)
        : terminals.contactIfGiven(pump.get(key), name);
  }

  /** Feedback needs a round trip over the bus, so a shorter time would trip a healthy pump. */
  private long roundTripMs(Output run, @Nullable Input running) {
    long busMs =
        Math.max(
            terminals.roundTripMs(run.device()),
            terminals.roundTripMs(running == null ? null : running.device()));
    return Math.max(1000, busMs);
  }

  private PumpSettings.Current current() {
    Section current = pump.get("current").section();
    Input input = terminals.analog(current.get("input"), id + " current");
    Scale scale = terminals.scale(current, Value::number, "[0 A, 50 A]");
    long delayMs = current.get("delay").durationMs();
    OptionalDouble overA = limit(current.get("over"), scale);
    OptionalDouble underA = limit(current.get("under"), scale);
    if (underA.orElse(Double.NaN) >= overA.orElse(Double.NaN)) {
      current.get("under").refuse("less than over (" + current.get("over").shown() + ")");
    }
    overA.ifPresent(given -> monitor(Fault.OVER_CURRENT, null, delayMs));
    underA.ifPresent(given -> monitor(Fault.UNDER_CURRENT, null, delayMs));
    return new PumpSettings.Current(input, scale, overA, underA);
  }

  private static OptionalDouble limit(Value value, Scale scale) {
    if (!value.isGiven()) {
      return OptionalDouble.empty();
    }
    double amperes = value.number();
    double fraction = scale.fractionOfValue(amperes);
    if (fraction < 0 || fraction > 1) {
      value.refuse("a current within the range of its input");
    }
    return OptionalDouble.of(value.isRefused() ? Double.NaN : amperes);
  }

  private void monitor(Fault fault, @Nullable Input contact, long delayMs) {
    monitors.put(fault, new FaultMonitor(fault, contact, delayMs, response(fault)));
  }

  private FaultResponse response(Fault fault) {
    Value value = onFault.get(fault.key());
    FaultResponse usual = fault.defaultResponse();
    FaultResponse retry = usual.trips() ? usual : FaultResponse.retry(60_000);
    if (value.isMapping()) {
      Section given = value.section();
      long waitMs = given.get("after").durationMsOr(retry.waitMs());
      return given.get("retries").isGiven()
          ? FaultResponse.retryThenLatch(
              given.get("retries").whole().orElse(retry.retries()), waitMs)
          : FaultResponse.retry(waitMs);
    }
    if (value.isGiven() && !value.is("latch", "warn", "retry")) {
      value.refuse("latch, warn, retry or {retries: 3, after: 1 min}");
    }
    if (value.is("latch", "warn")) {
      return value.is("latch") ? FaultResponse.LATCH : FaultResponse.WARN;
    }
    return value.is("retry") ? retry : usual;
  }

  private void refuseUndetectable() {
    for (Fault fault : Fault.values()) {
      Value value = onFault.get(fault.key());
      if (value.isGiven() && !monitors.containsKey(fault)) {
        value.report(id + " cannot detect this fault; it needs " + neededFor(fault));
      }
    }
  }

  private static String neededFor(Fault fault) {
    return switch (fault) {
      case FAIL_TO_START, FAIL_TO_STOP -> "a running wire";
      case FAULT, OVERLOAD, OVER_TEMPERATURE, SEAL_LEAK -> "a wire under " + fault.key();
      case SPEED_CONTROL -> "a speed_feedback";
      case VALVE_FAIL_TO_OPEN, VALVE_FAIL_TO_CLOSE -> "a valve";
      case OVER_CURRENT -> "current.over";
      case UNDER_CURRENT -> "current.under";
      case NO_DISCHARGE -> "a discharge_time, and a level sensor or a discharging wire";
    };
  }
}
