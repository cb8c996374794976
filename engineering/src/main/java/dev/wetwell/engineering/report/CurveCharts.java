package dev.wetwell.engineering.report;

import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.unit.Measure;
import dev.wetwell.engineering.design.DisplayUnits;
import dev.wetwell.engineering.report.Plot.Pen;
import dev.wetwell.engineering.report.Plot.Point;
import dev.wetwell.hydraulics.curve.OperatingPoint;
import dev.wetwell.hydraulics.curve.Pipework;
import dev.wetwell.hydraulics.curve.PumpCurve;
import dev.wetwell.hydraulics.routing.StationModel;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Each kind of pump against its system, and the points at which the pumps work. */
final class CurveCharts {
  private static final int POINTS = 60;

  private final StationSettings station;
  private final Pipework pipework;
  private final DisplayUnits shown;
  private final double lowM;
  private final double highM;

  /** The stage pumps that may run at once. */
  private final List<Integer> together;

  CurveCharts(StationModel model) {
    station = model.settings();
    pipework = model.pipework();
    shown = new DisplayUnits(station.units());
    lowM = station.demand().lowestStopM();
    highM = model.well().designHighWaterM();
    together =
        IntStream.range(0, station.pumps().size())
            .filter(pump -> station.pumps().get(pump).servesStages())
            .limit(station.dispatch().maxRunning())
            .boxed()
            .toList();
  }

  void write(Html page) {
    page.add("h2", "Pump and system curves");
    if (pipework.elevationM().isEmpty()) {
      page.add(
          "p",
          "The station file gives no curves, so each pump is taken to lift its rated capacity at any level. "
              + "To have them drawn and used, give discharge.elevation, discharge.force_main or each pump's line, and each pump's curve.");
      return;
    }
    Map<Pipework.Branch, List<Integer>> alike = new LinkedHashMap<>();
    for (int pump = 0; pump < station.pumps().size(); pump++) {
      alike.computeIfAbsent(pipework.branches().get(pump), branch -> new ArrayList<>()).add(pump);
    }
    List<List<String>> rows = new ArrayList<>();
    for (List<Integer> pumps : alike.values()) {
      int pump = pumps.get(0);
      String caption =
          pipework.curve(pump).isEmpty()
              ? "The pump has no curve in the station file, so it is taken to lift its rated capacity at any head."
              : "One pump at full speed. Alone, it works between B, at the design high water, and A, at the lowest stop level.";
      page.figure(
          "Curves of " + names(pumps, ", "),
          caption + (shares(pump) ? " At C it shares the force main with the others." : ""),
          plot(pump));
      rows.add(
          row(names(pumps, ", ") + (pumps.size() > 1 ? ", each alone" : " alone"), List.of(pump)));
    }
    for (int count = 2; count <= together.size(); count++) {
      rows.add(row(names(together.subList(0, count), " + "), together.subList(0, count)));
    }
    page.table(
        List.of(
            "Running",
            "Flow at " + shown.level(lowM),
            "Head",
            "Flow at " + shown.level(highM),
            "Head"),
        rows);
  }

  private Plot plot(int pump) {
    PumpCurve curve = pipework.curve(pump).orElse(null);
    double ratedM3s = station.pumps().get(pump).capacityM3s();
    double lastM3s = curve == null ? 1.4 * ratedM3s : curve.runOutM3s(1);
    OperatingPoint atLow = pipework.operatingPoints(List.of(pump), lowM).get(0);
    OperatingPoint atHigh = pipework.operatingPoints(List.of(pump), highM).get(0);
    boolean shares = shares(pump);
    List<OperatingPoint> all = shares ? pipework.operatingPoints(together, highM) : List.of(atHigh);
    OperatingPoint shared =
        all.stream().filter(point -> point.pump() == pump).findFirst().orElseThrow();
    double topM =
        1.2
            * Math.max(
                Math.max(atLow.headM(), shared.headM()), curve == null ? 0 : curve.shutOffM(1));
    double floorM = Math.min(0, pipework.systemHeadM(pump, 0, 0, highM).orElseThrow());
    Axis heads = Axis.around(shown.units(), "Total dynamic head", Measure.LEVEL, floorM, topM);
    Plot plot =
        new Plot(
            Axis.around(shown.units(), "Flow of one pump", Measure.FLOW, 0, lastM3s), heads, 220);
    if (curve != null) {
      plot.line(
          "Pump",
          Pen.MAIN,
          IntStream.rangeClosed(0, POINTS)
              .mapToDouble(n -> Math.min(lastM3s, lastM3s * n / POINTS))
              .mapToObj(
                  flowM3s ->
                      curve.headM(flowM3s, 1).stream().mapToObj(headM -> new Point(flowM3s, headM)))
              .flatMap(point -> point)
              .toList());
    }
    plot.line(
            "System, water at " + shown.level(lowM),
            Pen.SECOND,
            system(pump, lowM, 0, lastM3s, heads.to()))
        .line("at " + shown.level(highM), Pen.THIRD, system(pump, highM, 0, lastM3s, heads.to()));
    mark(plot, atLow, "A");
    mark(plot, atHigh, "B");
    if (shares) {
      double othersM3s = all.stream().mapToDouble(OperatingPoint::flowM3s).sum() - shared.flowM3s();
      plot.line(
          "at " + shown.level(highM) + ", " + together.size() + " pumps running",
          Pen.THIN,
          system(pump, highM, othersM3s, lastM3s, heads.to()));
      mark(plot, shared, "C");
    }
    return plot;
  }

  private boolean shares(int pump) {
    return pipework.forceMain().isPresent() && together.size() > 1 && together.contains(pump);
  }

  private void mark(Plot plot, OperatingPoint point, String letter) {
    plot.dot(new Point(point.flowM3s(), point.headM()), letter)
        .margin(
            point.headM(),
            letter + ": " + shown.flow(point.flowM3s()) + ", " + shown.level(point.headM()));
  }

  private List<Point> system(
      int pump, double levelM, double othersM3s, double lastM3s, double topM) {
    return IntStream.rangeClosed(0, POINTS)
        .mapToDouble(n -> lastM3s * n / POINTS)
        .mapToObj(
            flowM3s ->
                new Point(
                    flowM3s,
                    pipework.systemHeadM(pump, flowM3s, flowM3s + othersM3s, levelM).orElseThrow()))
        .filter(point -> point.y() <= topM)
        .toList();
  }

  private List<String> row(String name, List<Integer> pumps) {
    List<String> row = new ArrayList<>(List.of(name));
    for (double levelM : new double[] {lowM, highM}) {
      List<OperatingPoint> points = pipework.operatingPoints(pumps, levelM);
      row.add(shown.flow(points.stream().mapToDouble(OperatingPoint::flowM3s).sum()));
      row.add(shown.level(points.stream().mapToDouble(OperatingPoint::headM).max().orElseThrow()));
    }
    return row;
  }

  private String names(List<Integer> pumps, String between) {
    return pumps.stream()
        .map(pump -> station.pumps().get(pump).id())
        .collect(Collectors.joining(between));
  }
}
