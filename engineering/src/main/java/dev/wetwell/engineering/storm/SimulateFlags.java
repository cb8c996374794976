package dev.wetwell.engineering.storm;

import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.signal.Times;
import dev.wetwell.controller.unit.Measure;
import dev.wetwell.hydraulics.plant.InjectedFault;
import dev.wetwell.hydraulics.routing.Hydrograph;
import dev.wetwell.hydraulics.routing.InitialState;
import dev.wetwell.hydraulics.routing.Routing;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/** The flags with which {@code wetwell simulate} repeats a proof's routing exactly. */
public final class SimulateFlags {
  private SimulateFlags() {}

  static String of(Routing routing, StationSettings station, Hydrograph inflow) {
    InitialState start = routing.start();
    List<String> flags = new ArrayList<>();
    flags.add("--start-level " + exactLevel(station, start.levelM()).replace(" ", ""));
    if (start.leadInMs() > 0) {
      flags.add("--lead-in " + time(start.leadInMs()));
    }
    if (!start.order().isEmpty()) {
      flags.add("--order " + String.join(",", start.order()));
    }
    if (start.out() != null) {
      flags.add("--out " + start.out());
    }
    if (start.profile() != null) {
      flags.add("--profile " + start.profile());
    }
    if (routing.span().fromMs() > 0) {
      flags.add("--from " + time(routing.span().fromMs()));
    }
    if (routing.span().untilMs() < inflow.durationMs()) {
      flags.add("--until " + time(routing.span().untilMs()));
    }
    if (routing.stepMs() != station.scanMs()) {
      flags.add("--step " + time(routing.stepMs()));
    }
    for (InjectedFault each : routing.injectedFaults()) {
      flags.add("--fault " + fault(each, station));
    }
    return String.join(" ", flags);
  }

  /** As {@code --fault} takes it. */
  public static String fault(InjectedFault injectedFault, StationSettings station) {
    String until =
        injectedFault.untilMs() >= Times.NEVER ? "" : ".." + time(injectedFault.untilMs());
    return name(injectedFault, station) + "@" + time(injectedFault.fromMs()) + until;
  }

  /** The same without its times. */
  public static String name(InjectedFault injectedFault, StationSettings station) {
    InjectedFault.Kind kind = injectedFault.kind();
    BigDecimal size = BigDecimal.valueOf(injectedFault.size());
    String sized =
        kind == InjectedFault.Kind.WORN
            ? size.movePointRight(2).stripTrailingZeros().toPlainString() + "%"
            : size.stripTrailingZeros().toPlainString() + "m";
    return kind.part().ids(station).get(injectedFault.subject())
        + ":"
        + kind.key()
        + (kind.hasSize() ? "=" + sized : "");
  }

  /** With a third decimal where it has one. */
  public static String exactLevel(StationSettings station, double levelM) {
    BigDecimal value =
        BigDecimal.valueOf(station.units().fromSi(Measure.LEVEL, levelM))
            .setScale(3, RoundingMode.HALF_UP)
            .stripTrailingZeros();
    return value.setScale(Math.max(2, value.scale())).toPlainString()
        + " "
        + station.units().symbol(Measure.LEVEL);
  }

  /** As a flag takes it. */
  public static String time(long ms) {
    if (ms % 60_000 == 0) {
      return ms / 60_000 + "min";
    }
    return ms % 1000 == 0 ? ms / 1000 + "s" : ms + "ms";
  }
}
