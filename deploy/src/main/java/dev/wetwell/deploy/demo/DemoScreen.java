package dev.wetwell.deploy.demo;

import dev.wetwell.config.station.Station;
import dev.wetwell.controller.owner.Owner;
import dev.wetwell.controller.point.Snapshot;
import dev.wetwell.controller.point.StationView;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.unit.Measure;
import dev.wetwell.hydraulics.storage.Well;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import picocli.CommandLine.Help.Ansi;

/** The demo's display: redrawn in place on a terminal, and printed block by block elsewhere. */
final class DemoScreen {
  private static final String HOME = "\033[H";
  private static final String CLEAR_REST_OF_LINE = "\033[K";
  private static final String CLEAR_BELOW = "\033[J";
  private static final int GAUGE_WIDTH = 30;

  private final PrintWriter out;
  private final Station station;
  private final StationView view;
  private final List<String> addresses;

  private final boolean terminal = Ansi.AUTO.enabled();
  private long drawAtMs;

  DemoScreen(PrintWriter out, Station station, StationView view, List<String> addresses) {
    this.out = out;
    this.station = station;
    this.view = view;
    this.addresses = addresses;
  }

  void refresh(long nowMs, Supplier<String> inflow) {
    if (nowMs < drawAtMs) {
      return;
    }
    List<String> lines = new ArrayList<>();
    if (terminal || drawAtMs == 0) {
      lines.add((terminal ? HOME : "") + station.settings().name() + ". Ctrl-C ends it.");
      lines.addAll(addresses);
    }
    Snapshot snapshot = view.snapshot();
    lines.add("");
    lines.add(
        "Level "
            + level(snapshot.state().level().level().elevationM())
            + "  inflow "
            + inflow.get());
    for (PumpSettings pump : station.settings().pumps()) {
      lines.add(
          pump.id()
              + "  "
              + snapshot
                  .control()
                  .reason(snapshot.state(), station.settings().pumpIndex(pump.id())));
    }
    view.points().stream()
        .filter(
            point ->
                point.owner().kind() == Owner.Kind.ALARM
                    && Objects.equals(point.read(snapshot).value(), true))
        .forEach(alarm -> lines.add("ALARM  " + alarm.description()));
    // Written over and never blanked, so that the password can be selected and copied.
    String lineEnd = (terminal ? CLEAR_REST_OF_LINE : "") + System.lineSeparator();
    out.println(String.join(lineEnd, lines) + (terminal ? CLEAR_BELOW : ""));
    drawAtMs = nowMs + (terminal ? 500 : 2000);
  }

  private String level(double levelM) {
    if (Double.isNaN(levelM)) {
      return "unknown";
    }
    Well well = station.well();
    double part = (levelM - well.bottomM()) / (well.overflowM() - well.bottomM());
    int filled = (int) Math.round(GAUGE_WIDTH * Math.max(0, Math.min(1, part)));
    return station.settings().units().show(Measure.LEVEL, levelM)
        + " ["
        + "#".repeat(filled)
        + ".".repeat(GAUGE_WIDTH - filled)
        + "]";
  }
}
