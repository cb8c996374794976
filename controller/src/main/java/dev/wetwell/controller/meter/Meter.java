package dev.wetwell.controller.meter;

import dev.wetwell.controller.level.StageStorage;
import dev.wetwell.controller.pump.Motor;
import dev.wetwell.controller.pump.Pump;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.signal.InputImage;
import dev.wetwell.controller.signal.Lists;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.controller.signal.Renumbering;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Flows and volumes, without a flow meter. */
public record Meter(
    InflowEstimate inflow,
    double outflowM3s,
    Outflow outflow,
    Drawdown drawdown,
    PumpedVolume pumped,
    Spill spill,
    Downtime downtime) {

  /**
   * What a restart keeps.
   *
   * @param atWallMs when they were taken; 0 where that is not known
   */
  public record Totals(
      Map<String, Capacity> capacities,
      PumpGroups groups,
      PumpedVolume pumped,
      Spill spill,
      long atWallMs) {
    public static final Totals NONE =
        new Totals(Map.of(), PumpGroups.NONE, PumpedVolume.NOTHING, Spill.NEVER, 0);
  }

  /**
   * The meter's inputs.
   *
   * @param levelM the latest sample of a trusted level, or NaN
   * @param readM the filtered level, trusted or not; or NaN
   */
  public record Scene(
      List<PumpSettings> settings,
      List<Pump> pumps,
      InputImage image,
      StageStorage storage,
      double levelM,
      double readM,
      long day) {
    /** A sample this near the floor may be of an empty well. */
    private static final double FLOOR_M = 0.01;

    boolean isDry() {
      return !Double.isNaN(levelM) && storage.volumeM3(levelM - FLOOR_M) <= 0;
    }
  }

  /** Takes one bit for each pump that ran when the totals were taken. */
  public static Meter atBoot(List<PumpSettings> pumps, Totals totals, int ran) {
    List<Capacity> capacities =
        pumps.stream()
            .map(pump -> totals.capacities().getOrDefault(pump.id(), Capacity.UNMEASURED))
            .toList();
    return new Meter(
        InflowEstimate.UNKNOWN,
        0,
        Outflow.none(pumps.size()),
        Drawdown.of(capacities, totals.groups()),
        totals.pumped(),
        totals.spill(),
        totals.atWallMs() == 0
            ? Downtime.NONE
            : new Downtime(totals.atWallMs(), ran, (1 << pumps.size()) - 1));
  }

  public Totals totals(List<PumpSettings> pumps, long wallMs) {
    return new Totals(
        IntStream.range(0, pumps.size())
            .boxed()
            .collect(Collectors.toUnmodifiableMap(pump -> pumps.get(pump).id(), this::capacity)),
        drawdown.groups(),
        pumped,
        spill,
        wallMs);
  }

  public Meter next(MeterSettings settings, Scene scene, long elapsedMs, long nowMs) {
    Outflow lifting = outflow.next(settings.hydraulics(), drawdown, scene);
    double nowOutM3s = lifting.totalM3s();
    Spill nextSpill =
        spill.next(settings.overflowM() - scene.levelM(), inflow.rateM3s(), nowOutM3s, elapsedMs);
    double volumeM3 =
        nextSpill.on() || Double.isNaN(scene.levelM())
            ? Double.NaN
            : scene.storage().volumeM3(scene.levelM());
    // An empty well shows nothing of what a pump could lift.
    double pumpableM3 = volumeM3 > 0 ? volumeM3 : Double.NaN;
    double seconds = elapsedMs / 1000.0;
    Drawdown measured =
        drawdown.next(
            settings.hydraulics(), scene.settings(), lifting, pumpableM3, elapsedMs, nowMs);
    double doubtM3 =
        lifting.doubtM3s() * seconds + misjudgedM3(settings.hydraulics(), scene, measured, nowMs);
    return new Meter(
        inflow.next(volumeM3, nowOutM3s, elapsedMs),
        nowOutM3s,
        lifting,
        measured,
        pumped.plus(nowOutM3s * seconds, doubtM3, scene.day()),
        nextSpill,
        downtime);
  }

  /** When its first drawdowns correct a pump's flow, the runs that it took were metered wrongly. */
  private double misjudgedM3(PumpHydraulics file, Scene scene, Drawdown measured, long nowMs) {
    double sumM3 = 0;
    for (int pump = 0; pump < scene.pumps().size(); pump++) {
      Capacity was = capacity(pump);
      Capacity now = measured.capacities().get(pump);
      if (!was.isMeasured() && !now.equals(was)) {
        Motor motor = scene.pumps().get(pump).motor();
        double runs = Math.min(1, (double) now.samplesM3s().size() / Math.max(1, motor.starts()));
        double changeM3s = now.orElse(file.aloneM3s(pump)) - was.orElse(file.aloneM3s(pump));
        sumM3 += Math.abs(changeM3s) * runs * motor.runMs(nowMs) / 1000;
      }
    }
    return sumM3;
  }

  /** NaN where it is not known. */
  public double inflowM3s() {
    return spill.on() ? spill.inflowM3s() : Math.max(0, inflow.rateM3s());
  }

  /** The volume in the well, without the transducer's noise; NaN where it is not known. */
  public double storedM3() {
    return inflow.volumeM3();
  }

  /** What one pump lifts now. */
  public double flowM3s(int pump) {
    return outflow.lifts().get(pump).flowM3s();
  }

  /** The fraction of full speed at which it does; 0 while it lifts nothing. */
  public double speed(int pump) {
    return outflow.lifts().get(pump).speed();
  }

  public Quality outflowQuality() {
    return PumpedVolume.quality(outflowM3s, outflow.doubtM3s());
  }

  /** What the pumps would lift at this level and these speeds, with their valves open. */
  public double outflowM3s(
      PumpHydraulics file, List<PumpSettings> pumps, double levelM, double[] speeds) {
    int lifting = 0;
    for (int pump = 0; pump < speeds.length; pump++) {
      lifting |= speeds[pump] > 0 ? 1 << pump : 0;
    }
    double[] shares = new double[speeds.length];
    for (int pump = 0; pump < speeds.length; pump++) {
      shares[pump] = speeds[pump] > 0 ? drawdown.share(file, pumps, lifting, pump) : 0;
    }
    double sumM3s = 0;
    for (double flowM3s : file.flowsM3s(levelM, speeds, shares)) {
      sumM3s += flowM3s;
    }
    return sumM3s;
  }

  /** The sum of each lifting pump's own capacity, in proportion to its speed. */
  public double nominalOutflowM3s(List<PumpSettings> pumps) {
    double sumM3s = 0;
    for (int pump = 0; pump < pumps.size(); pump++) {
      Capacity capacity = capacity(pump);
      sumM3s +=
          speed(pump)
              * (capacity.isMeasured() ? capacity.measuredM3s() : pumps.get(pump).capacityM3s());
    }
    return sumM3s;
  }

  /** Measures a pump and the groups afresh, after a repair. */
  public Meter forgetting(int pump) {
    return with(
        outflow,
        Drawdown.of(Lists.with(drawdown.capacities(), pump, Capacity.UNMEASURED), PumpGroups.NONE),
        downtime);
  }

  /** With what a pump lifted, or may have, while the controller was down. */
  public Meter afterDowntime(int pump, double volumeM3, double doubtM3, long day) {
    return new Meter(
        inflow,
        outflowM3s,
        outflow,
        drawdown,
        pumped.plus(volumeM3, doubtM3, day),
        spill,
        downtime.seen(pump));
  }

  /**
   * After a calibration has moved the reading by this volume. No drawdown is measured across it.
   */
  public Meter shifted(double stepM3) {
    return new Meter(
        new InflowEstimate(inflow.volumeM3() + stepM3, inflow.rateM3s(), inflow.trackedMs()),
        outflowM3s,
        outflow,
        Drawdown.of(drawdown.capacities(), drawdown.groups()),
        pumped,
        spill,
        downtime);
  }

  public boolean isFalling() {
    return inflow.rateM3s() < outflowM3s;
  }

  /** Whether the inflow has had time to settle, and can be seen. */
  public boolean isSettled() {
    return inflow.isSettled() && !spill.on();
  }

  public Capacity capacity(int pump) {
    return drawdown.capacities().get(pump);
  }

  /** After an edit. A measurement under way goes on only if no pump has changed its place. */
  public Meter carried(Renumbering pumps, Meter booted) {
    Drawdown kept = pumps.keepsPlaces() ? drawdown : booted.drawdown;
    return with(
        new Outflow(pumps.carry(outflow.lifts(), booted.outflow.lifts()), 0, 0, 0),
        new Drawdown(
            kept.before(),
            kept.beforeEndedMs(),
            kept.now(),
            booted.drawdown.capacities(),
            drawdown.groups()),
        Downtime.NONE);
  }

  private Meter with(Outflow lifting, Drawdown measured, Downtime down) {
    return new Meter(inflow, outflowM3s, lifting, measured, pumped, spill, down);
  }
}
