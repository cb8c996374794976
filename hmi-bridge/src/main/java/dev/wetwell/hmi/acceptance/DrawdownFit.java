package dev.wetwell.hmi.acceptance;

import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.meter.PumpHydraulics;
import dev.wetwell.controller.unit.Measure;
import dev.wetwell.controller.unit.UnitSystem;
import dev.wetwell.hmi.acceptance.LevelStretch.Mark;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Works out a pump's flow from the level before, during and after its run. Each stretch is cut into
 * equal blocks, each with its rate of filling. One smooth inflow is fitted through them all, and
 * the pump's flow is the step down while it ran. What does not fit is the uncertainty.
 */
final class DrawdownFit {
  /** The least change of level that a transducer is taken to show. */
  static final double RESOLUTION_M = 0.003;

  private static final long MAX_BLOCK_MS = 20_000;
  private static final int MIN_BLOCKS = 3;
  private static final double STANDARD_ERRORS = 3;

  /** A rate of filling. The expected flow is 0 while the pump stands. */
  private record Block(double atS, double fillingM3s, boolean running, double expectedM3s) {}

  private record Estimate(double flowM3s, double errorM3s) {}

  private final StationSettings station;
  private final int pump;
  private final List<Block> blocks = new ArrayList<>();

  private DrawdownFit(StationSettings station, int pump) {
    this.station = station;
    this.pump = pump;
  }

  static DrawdownResult of(
      StationSettings station, int pump, List<Mark> before, List<Mark> run, List<Mark> after) {
    DoubleSummaryStatistics levels =
        Stream.of(before, run, after)
            .flatMap(List::stream)
            .mapToDouble(Mark::levelM)
            .summaryStatistics();
    if (levels.getMax() - levels.getMin() < 10 * RESOLUTION_M) {
      return DrawdownResult.undecided("the level hardly moved");
    }
    long shortestMs = Math.min(lengthMs(run), Math.min(lengthMs(before), lengthMs(after)));
    long blockMs = Math.max(1, Math.min(MAX_BLOCK_MS, shortestMs / MIN_BLOCKS));
    DrawdownFit fit = new DrawdownFit(station, pump);
    double beforeM3s = fit.add(before, blockMs, false);
    double runM3s = fit.add(run, blockMs, true);
    double afterM3s = fit.add(after, blockMs, false);
    return Double.isNaN(beforeM3s + runM3s + afterM3s)
        ? DrawdownResult.undecided("the level was read too seldom for so short a cycle")
        : fit.result(run, beforeM3s, afterM3s);
  }

  private DrawdownResult result(List<Mark> run, double beforeM3s, double afterM3s) {
    double expectedM3s =
        blocks.stream().filter(Block::running).mapToDouble(Block::expectedM3s).average().orElse(0);
    if (expectedM3s <= 0) {
      return DrawdownResult.undecided("by its curve it lifts nothing at this level");
    }
    double fromM = run.get(0).levelM();
    double toM = run.get(run.size() - 1).levelM();
    double seconds = lengthMs(run) / 1000.0;
    double drawnM3 = volumeM3(fromM) - volumeM3(toM);
    Estimate smooth = estimate(blocks, 2, expectedM3s);
    // An inflow that swings or jumps shows as a difference from other ways of looking at the run.
    List<Boolean> running = blocks.stream().map(Block::running).toList();
    double bentM3s =
        Stream.of(
                estimate(blocks, 4, expectedM3s),
                estimate(around(running.indexOf(true)), 1, expectedM3s),
                estimate(around(running.lastIndexOf(true) + 1), 1, expectedM3s))
            .mapToDouble(other -> Math.abs(other.flowM3s() - smooth.flowM3s()))
            .max()
            .orElseThrow();
    double unsureM3s =
        Math.max(STANDARD_ERRORS * smooth.errorM3s(), bentM3s)
            + (volumeM3(fromM + RESOLUTION_M) - volumeM3(fromM)) / seconds;
    double flowM3s = smooth.flowM3s();
    boolean byCurve = station.meter().hydraulics().hasCurve(pump);
    Map<String, String> figures = new LinkedHashMap<>();
    figures.put("Level", show(Measure.LEVEL, fromM) + " to " + show(Measure.LEVEL, toM));
    figures.put("Timed for", String.format(Locale.ROOT, "%.0f s", seconds));
    figures.put("Drawn from the well", flow(drawnM3 / seconds) + " (" + volume(drawnM3) + ")");
    figures.put("Inflow before", flow(beforeM3s));
    figures.put("Inflow after", flow(afterM3s));
    figures.put("Inflow meanwhile, fitted", flow(flowM3s - drawnM3 / seconds));
    figures.put("Pumped", flow(flowM3s));
    figures.put("Rated", flow(station.pumps().get(pump).capacityM3s()));
    if (byCurve) {
      figures.put("By its curve at these levels", flow(expectedM3s));
    }
    String share = show(Measure.PERCENT, flowM3s / expectedM3s);
    String of = byCurve ? "of its curve" : "of rated";
    figures.put("Share " + of, share);
    figures.put("Uncertainty of this run", "± " + show(Measure.PERCENT, unsureM3s / expectedM3s));
    return DrawdownResult.judged(
        flowM3s / expectedM3s,
        unsureM3s / expectedM3s,
        flow(flowM3s) + ", " + share + " " + of,
        figures);
  }

  /** Adds a stretch's blocks, and gives their mean rate; NaN if there are too few readings. */
  private double add(List<Mark> marks, long blockMs, boolean running) {
    int count = (int) (lengthMs(marks) / blockMs);
    double sumM3s = 0;
    for (int block = 0; block < count; block++) {
      long fromMs = marks.get(0).atMs() + lengthMs(marks) * block / count;
      long toMs = marks.get(0).atMs() + lengthMs(marks) * (block + 1) / count;
      List<Mark> own =
          marks.stream().filter(mark -> mark.atMs() >= fromMs && mark.atMs() <= toMs).toList();
      if (own.size() < 2) {
        return Double.NaN;
      }
      double[] times = own.stream().mapToDouble(mark -> mark.atMs() / 1000.0).toArray();
      double[] volumes = own.stream().mapToDouble(mark -> volumeM3(mark.levelM())).toArray();
      double atS = mean(times);
      double[] centred = Arrays.stream(times).map(time -> time - atS).toArray();
      double fillingM3s = dot(centred, volumes) / dot(centred, centred);
      double levelM = own.stream().mapToDouble(Mark::levelM).average().orElseThrow();
      blocks.add(new Block(atS, fillingM3s, running, running ? expectedM3s(levelM) : 0));
      sumM3s += fillingM3s;
    }
    return count < MIN_BLOCKS ? Double.NaN : sumM3s / count;
  }

  /** The blocks on each side of a start or a stop. */
  private List<Block> around(int switched) {
    return blocks.subList(switched - MIN_BLOCKS, switched + MIN_BLOCKS);
  }

  /** By least squares, with an inflow that is a polynomial of this degree in time. */
  private static Estimate estimate(List<Block> blocks, int degree, double expectedM3s) {
    double firstS = blocks.get(0).atS();
    double spanS = blocks.get(blocks.size() - 1).atS() - firstS;
    double[] rates = column(blocks, Block::fillingM3s);
    double[] step = column(blocks, block -> -block.expectedM3s() / expectedM3s);
    List<double[]> removed = new ArrayList<>();
    for (int power = 0; power <= degree; power++) {
      int exponent = power;
      double[] term =
          column(blocks, block -> Math.pow(2 * (block.atS() - firstS) / spanS - 1, exponent));
      removed.forEach(earlier -> remove(term, earlier));
      removed.add(term);
      remove(rates, term);
      remove(step, term);
    }
    double flowM3s = remove(rates, step);
    double variance = dot(rates, rates) / (blocks.size() - degree - 2);
    return new Estimate(flowM3s, Math.sqrt(variance / dot(step, step)));
  }

  private double expectedM3s(double levelM) {
    PumpHydraulics flows = station.meter().hydraulics();
    if (!flows.hasCurve(pump)) {
      return station.pumps().get(pump).capacityM3s();
    }
    double[] speeds = new double[station.pumps().size()];
    double[] shares = new double[speeds.length];
    speeds[pump] = 1;
    Arrays.fill(shares, 1);
    return flows.flowsM3s(levelM, speeds, shares)[pump];
  }

  private static double[] column(List<Block> blocks, ToDoubleFunction<Block> value) {
    return blocks.stream().mapToDouble(value).toArray();
  }

  /** Takes out of the values all that this term explains, and gives its factor. */
  private static double remove(double[] values, double[] term) {
    double factor = dot(values, term) / dot(term, term);
    Arrays.setAll(values, index -> values[index] - factor * term[index]);
    return factor;
  }

  private static double dot(double[] one, double[] other) {
    return IntStream.range(0, one.length).mapToDouble(index -> one[index] * other[index]).sum();
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }

  private static long lengthMs(List<Mark> marks) {
    return marks.get(marks.size() - 1).atMs() - marks.get(0).atMs();
  }

  private double volumeM3(double levelM) {
    return station.storage().volumeM3(levelM);
  }

  private String volume(double m3) {
    UnitSystem units = station.units();
    String format = "%." + (units.volume().decimals() + 1) + "f %s";
    return String.format(
        Locale.ROOT, format, units.fromSi(Measure.VOLUME, m3), units.symbol(Measure.VOLUME));
  }

  private String flow(double m3s) {
    return show(Measure.FLOW, m3s);
  }

  /** What rounds to zero has no sign. */
  private String show(Measure measure, double value) {
    return station.units().show(measure, value).replaceFirst("^-(0\\.0+ )", "$1");
  }
}
