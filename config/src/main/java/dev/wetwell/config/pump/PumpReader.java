package dev.wetwell.config.pump;

import dev.wetwell.config.design.DesignReader;
import dev.wetwell.config.design.PipeworkReader;
import dev.wetwell.config.device.ReaderContext;
import dev.wetwell.config.level.LevelReader;
import dev.wetwell.config.site.SiteReader;
import dev.wetwell.config.well.WellReader;
import dev.wetwell.config.yaml.Section;
import dev.wetwell.config.yaml.Value;
import dev.wetwell.controller.pump.DischargeValveSettings;
import dev.wetwell.controller.pump.Fault;
import dev.wetwell.controller.pump.FaultMonitor;
import dev.wetwell.controller.pump.FaultResponse;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.signal.Device;
import dev.wetwell.controller.signal.Input;
import dev.wetwell.controller.signal.Output;
import dev.wetwell.controller.signal.Scale;
import dev.wetwell.foundation.quantity.Quantity;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one item of {@code pumps}. */
public final class PumpReader {
  public static final int MAX_PUMPS = 8;

  private static final int MAX_RETRIES = 100;

  /** Longer than a drive's own ramp. */
  private static final long SPEED_DELAY_MS = 30_000;

  private static final List<Fault> CONTACT_FAULTS =
      List.of(Fault.FAULT, Fault.OVERLOAD, Fault.OVER_TEMPERATURE, Fault.SEAL_LEAK);
  private static final List<String> WIRES =
      List.of(
          "run",
          "running",
          "fault",
          "overload",
          "over_temperature",
          "seal_leak",
          "hand",
          "auto",
          "discharging",
          "current");
  private static final List<String> OTHER_KEYS =
      List.of(
          "id",
          "capacity",
          "min_cycle_time",
          "min_rest_time",
          "feedback_timeout",
          "discharge_time",
          "on_fault");

  private final Section pump;
  private final Section onFault;
  private final ReaderContext context;
  private final String id;
  private final boolean unwired;
  private final Map<Fault, FaultMonitor> guards = new EnumMap<>(Fault.class);

  public PumpReader(Value value, ReaderContext context) {
    this.context = context;
    pump =
        value.section(
            Stream.of(
                    OTHER_KEYS,
                    WIRES,
                    PumpAccessoryReader.KEYS,
                    PipeworkReader.PUMP_KEYS,
                    DesignReader.PUMP_KEYS)
                .flatMap(List::stream)
                .toArray(String[]::new));
    onFault =
        pump.get("on_fault")
            .section(Arrays.stream(Fault.values()).map(Fault::key).toArray(String[]::new));
    id = context.ids().claim(pump.get("id"), "pump");
    unwired = WIRES.stream().noneMatch(key -> pump.get(key).isGiven());
  }

  /** For the keys here that have readers of their own. */
  public Section keys() {
    return pump;
  }

  public PumpSettings read(
      WellReader well, LevelReader level, SiteReader site, boolean variableSpeed) {
    boolean levelIsMeasured = level.mayHaveSensor();
    Output run = context.terminals().relay(context.neededToRun(pump.get("run")), id + " run");
    Input running = contact("running");
    long feedbackTimeoutMs = feedbackTimeoutMs(run, running);
    if (running != null) {
      guard(Fault.FAIL_TO_START, null, feedbackTimeoutMs);
      guard(Fault.FAIL_TO_STOP, null, feedbackTimeoutMs);
    }
    for (Fault fault : CONTACT_FAULTS) {
      Input contact = contact(fault.key());
      if (contact != null) {
        guard(fault, contact, 0);
      }
    }
    PumpSettings.Current current = pump.get("current").isGiven() ? current() : null;
    Input discharging = contact("discharging");
    OptionalLong dischargeMs =
        LevelReader.timeOrOff(pump.get("discharge_time"), OptionalLong.of(180_000));
    if (dischargeMs.isPresent() && (levelIsMeasured || discharging != null)) {
      guard(Fault.NO_DISCHARGE, null, dischargeMs.getAsLong());
    }
    PumpAccessoryReader gear = new PumpAccessoryReader(pump, id, context);
    PumpSettings.OwnLevels ownLevels = gear.ownLevels(well, level);
    PumpSettings.Drive drive = gear.drive(variableSpeed && ownLevels == null);
    DischargeValveSettings valve = gear.valve();
    guardGear(drive, valve);
    refuseUndetectable();
    return new PumpSettings(
        id,
        pump.get("capacity").atLeast(Quantity.FLOW, 1e-5, "0.01 L/s"),
        pump.get("min_cycle_time").durationMsOr(360_000),
        pump.get("min_rest_time").durationMsOr(10_000),
        feedbackTimeoutMs,
        run,
        running,
        running == null ? context.terminals().readBack(run) : null,
        contact("hand"),
        contact("auto"),
        discharging,
        current,
        List.copyOf(guards.values()),
        gear.role(),
        ownLevels,
        drive,
        valve,
        site.permissives(pump.get("permissives")));
  }

  private void guardGear(
      PumpSettings.@Nullable Drive drive, @Nullable DischargeValveSettings valve) {
    if (drive != null && drive.actual() != null) {
      guard(Fault.SPEED_CONTROL, null, SPEED_DELAY_MS);
    }
    if (valve != null && valve.isValve()) {
      guard(Fault.VALVE_FAIL_TO_OPEN, valve.opened(), valve.closingMs());
      guard(Fault.VALVE_FAIL_TO_CLOSE, valve.closed(), valve.closingMs());
    }
  }

  /** A pump with no wiring gets the two usual contacts, so that simulations can fail it. */
  private @Nullable Input contact(String key) {
    String name = id + " " + key.replace('_', ' ');
    return unwired && (key.equals("running") || key.equals("fault"))
        ? context.terminals().unwired(name)
        : context.terminals().contactIfGiven(pump.get(key), name);
  }

  /** Feedback needs a round trip over the bus, so a shorter time would trip a healthy pump. */
  private long feedbackTimeoutMs(Output run, @Nullable Input running) {
    long busMs =
        Math.max(
            staleAfterMs(run.device()), staleAfterMs(running == null ? null : running.device()));
    return Math.max(pump.get("feedback_timeout").durationMsOr(10_000), Math.max(1000, busMs));
  }

  private static long staleAfterMs(@Nullable Device device) {
    return device == null ? 0 : device.staleAfterMs();
  }

  private PumpSettings.Current current() {
    Section current =
        pump.get("current").section("input", "counts", "range", "over", "under", "delay");
    Input input =
        context.terminals().analog(context.neededToRun(current.get("input")), id + " current");
    Scale scale = context.terminals().scale(current, Quantity.CURRENT, "[0 A, 50 A]");
    long delayMs = current.get("delay").durationMsOr(10_000);
    OptionalDouble overA = limit(current.get("over"), scale);
    OptionalDouble underA = limit(current.get("under"), scale);
    if (underA.orElse(Double.NaN) >= overA.orElse(Double.NaN)) {
      current.get("under").refuse("less than over (" + current.get("over").shown() + ")");
    }
    overA.ifPresent(given -> guard(Fault.OVER_CURRENT, null, delayMs));
    underA.ifPresent(given -> guard(Fault.UNDER_CURRENT, null, delayMs));
    return new PumpSettings.Current(input, scale, overA, underA);
  }

  private static OptionalDouble limit(Value value, Scale scale) {
    if (!value.isGiven()) {
      return OptionalDouble.empty();
    }
    double amperes = value.quantity(Quantity.CURRENT);
    double fraction = scale.fractionOfValue(amperes);
    if (fraction < 0 || fraction > 1) {
      value.refuse("a current within the range of its input");
    }
    return OptionalDouble.of(value.isRefused() ? Double.NaN : amperes);
  }

  private void guard(Fault fault, @Nullable Input contact, long delayMs) {
    guards.put(fault, new FaultMonitor(fault, contact, delayMs, response(fault)));
  }

  private FaultResponse response(Fault fault) {
    Value value = onFault.get(fault.key());
    FaultResponse usual = fault.defaultResponse();
    FaultResponse retry = usual.trips() ? usual : FaultResponse.retry(60_000);
    if (value.isMapping()) {
      Section given = value.section("retries", "after");
      long waitMs = given.get("after").durationMsOr(retry.waitMs());
      return given.get("retries").isGiven()
          ? FaultResponse.retryThenLatch(
              given.get("retries").wholeOr(0, MAX_RETRIES, retry.retries()), waitMs)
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
      if (value.isGiven() && !guards.containsKey(fault)) {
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
