package dev.wetwell.deploy.design;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A seeded station and its storm, written once for SWMM and once for Wetwell. It uses none of the
 * product's code. Each pump's head is a parabola in its flow.
 */
final class TwinStation {
  static final int STORM_MIN = 70;
  static final String NO_DELAYS =
      "  start_stagger: 0 s\n  stop_stagger: 0 s\n  power_on_delay: 0 s\n";
  static final String PUMP_WITHOUT_DELAYS =
      "min_cycle_time: 0 s\n    min_rest_time: 0 s\n    discharge_time: off";

  private static final double DEPTH_M = 12;
  private static final double FIRST_STOP_M = 0.5;
  private static final List<String> UNITS = List.of("CMS", "CFS", "LPS", "GPM", "MLD", "MGD");
  private static final double[] UNITS_M3S = {
    1, 0.0283168466, 0.001, 6.30901964e-5, 1 / 86.4, 0.0438126364
  };

  enum Shape {
    CYLINDER,
    BOX,
    BASIN,
    TABLE,
    CONE
  }

  enum Lift {
    CONSTANT_RATE,
    STATIC_HEAD,
    FORCE_MAIN
  }

  private final int seed;
  private final Shape shape;
  private final Lift lift;
  private final double bottomM;
  private final double sideM;
  private final double liftM;
  private final double spacingM;
  private final double[] ratesM3s;
  private final double mainM;
  private final double boreM;
  private final double[][] storm;

  TwinStation(int seed) {
    this.seed = seed;
    SplittableRandom dice = new SplittableRandom(seed);
    shape = Shape.values()[seed % 5];
    lift = Lift.values()[seed % 3];
    ratesM3s = dice.doubles(1 + seed % 4, 0.05, 0.15).toArray();
    double totalM3s = Arrays.stream(ratesM3s).sum();
    bottomM = dice.nextInt(-20, 300);
    sideM = Math.sqrt(totalM3s * dice.nextDouble(200, 350));
    liftM = dice.nextDouble(13, 20);
    spacingM = dice.nextDouble(0.15, 0.3);
    mainM = dice.nextDouble(100, 300);
    boreM = Math.sqrt(totalM3s / dice.nextDouble(2, 3) * 4 / Math.PI);
    double peakM3s = totalM3s * dice.nextDouble(1.8, 2.3);
    storm =
        new double[][] {
          {0, 0},
          {1, 0},
          {20, 0.25 * peakM3s},
          {dice.nextInt(28, 36), peakM3s},
          {48, 0.4 * peakM3s},
          {STORM_MIN, 0}
        };
  }

  double lastStartM() {
    return bottomM + startM(ratesM3s.length - 1);
  }

  @Override
  public String toString() {
    return "seed %d: %s, %d pumps, %s, %s"
        .formatted(seed, shape, ratesM3s.length, lift, UNITS.get(seed % 6));
  }

  String inflow() {
    return "time (min),flow (m3/s)\n"
        + each(storm.length, row -> storm[row][0] + "," + storm[row][1]);
  }

  String stationFile() {
    return format(
        """
        station: {id: twin, service: stormwater}
        wet_well:
          storage:
            - %s
          design_high_water: %f m
          overflow: %2$f m
        pumps:
        %s%s
        control:
          alternation: fixed
        %s  stages:
        %s""",
        ourShape(),
        bottomM + DEPTH_M,
        each(ratesM3s.length, this::ourPump),
        ourDischarge(),
        NO_DELAYS,
        each(
            ratesM3s.length,
            pump ->
                format(
                    "    - {start: %f m, stop: %f m}",
                    bottomM + startM(pump), bottomM + stopM(pump))));
  }

  String model() {
    return format(
        """
        [OPTIONS]
        FLOW_UNITS %s
        FLOW_ROUTING DYNWAVE
        FORCE_MAIN_EQUATION %s
        START_DATE 01/01/2020
        END_DATE 01/01/2020
        END_TIME %d:%d:00
        REPORT_STEP 0:00:02
        ROUTING_STEP %s
        VARIABLE_STEP 0
        MAX_TRIALS 30
        HEAD_TOLERANCE 0.00001
        [STORAGE]
        Well %f %f %f %s
        %s[PUMPS]
        %s[CURVES]
        %s%s[TIMESERIES]
        %s[INFLOWS]
        Well FLOW Storm
        [REPORT]
        NODES Well
        """,
        UNITS.get(seed % 6),
        isDarcy() ? "D-W" : "H-W",
        STORM_MIN / 60,
        STORM_MIN % 60,
        // At short steps SWMM fails to converge on a pump that feeds a full pipe, and loses water.
        lift == Lift.FORCE_MAIN ? "2" : "0.25",
        length(bottomM),
        length(DEPTH_M),
        length(FIRST_STOP_M),
        theirShape(),
        theirDischarge(),
        each(ratesM3s.length, this::theirPump),
        each(ratesM3s.length, this::theirCurve),
        shape == Shape.TABLE || shape == Shape.BASIN ? theirAreas() : "",
        each(
            storm.length, row -> format("Storm %.8f %f", storm[row][0] / 60, flow(storm[row][1]))));
  }

  /** From the model's unit of volume. */
  double m3(double volume) {
    return volume / Math.pow(length(1), 3);
  }

  private String ourShape() {
    return switch (shape) {
      case CYLINDER -> format("cylinder: {diameter: %f m, bottom: %f m}", sideM, bottomM);
      case BOX ->
          format("box: {length: %f m, width: %f m, bottom: %f m}", 2 * sideM, sideM / 2, bottomM);
      case BASIN ->
          format(
              "basin: {length: %f m, width: %1$f m, side_slope: 0.5, bottom: %f m}",
              sideM, bottomM);
      case TABLE -> ourTable(depth -> depth + Math.pow(Math.max(0, depth - 1), 2) / 8);
      case CONE -> ourTable(depth -> depth / 2 + Math.pow(depth, 3) / 12);
    };
  }

  private String ourTable(DoubleUnaryOperator volumePerArea) {
    return "table:\n"
        + each(
            121,
            row ->
                format(
                    "        - [%f m, %f m3]",
                    bottomM + row / 10.0, sideM * sideM * volumePerArea.applyAsDouble(row / 10.0)));
  }

  private String theirShape() {
    double area = length(sideM) * length(sideM);
    return switch (shape) {
      case CYLINDER -> format("FUNCTIONAL 0 0 %f", Math.PI / 4 * area);
      case BOX -> format("FUNCTIONAL %f 0 0", area);
      case CONE -> format("FUNCTIONAL %f 2 %f", sideM * sideM / 4, area / 2);
      case BASIN, TABLE -> "TABULAR Areas";
    };
  }

  private String theirAreas() {
    return each(
        49,
        row -> {
          double depthM = row / 4.0;
          double areaM2 =
              shape == Shape.BASIN
                  ? Math.pow(sideM + depthM, 2)
                  : sideM * sideM * (1 + Math.max(0, depthM - 1) / 4);
          return format(
              "Areas %s %f %f", row == 0 ? "STORAGE" : "", length(depthM), length(length(areaM2)));
        });
  }

  private String ourPump(int pump) {
    String curve =
        each(
            4,
            point ->
                format(
                    "      - [%f m3/s, %f m]", ratesM3s[pump] * 0.6 * point, headM(0.6 * point)));
    return format(
            "  - id: P%d\n    capacity: %f m3/s\n    %s", pump, ratesM3s[pump], PUMP_WITHOUT_DELAYS)
        + (lift == Lift.CONSTANT_RATE ? "" : "\n    curve:\n" + curve);
  }

  private String theirPump(int pump) {
    String to = lift == Lift.FORCE_MAIN ? "Header" : "Out" + pump;
    return format(
        "P%d Well %s C%1$d OFF %f %f", pump, to, length(startM(pump)), length(stopM(pump)));
  }

  /** SWMM draws straight lines, so it gets many points. */
  private String theirCurve(int pump) {
    if (lift == Lift.CONSTANT_RATE) {
      return format("C%d PUMP%d 1 %f 100 %3$f", pump, pump % 2 == 0 ? 2 : 4, flow(ratesM3s[pump]));
    }
    return each(
        61,
        point -> {
          double share = 0.03 * (60 - point);
          return format(
              "C%d %s %f %f",
              pump, point == 0 ? "PUMP3" : "", length(headM(share)), flow(share * ratesM3s[pump]));
        });
  }

  private String ourDischarge() {
    String law =
        isDarcy() ? "roughness: 0.5 mm" : isManning() ? "manning: 0.012" : "hazen_williams: 110";
    return switch (lift) {
      case CONSTANT_RATE -> "";
      case STATIC_HEAD -> format("discharge: {elevation: %f m}", bottomM + liftM);
      case FORCE_MAIN ->
          format(
              "discharge: {elevation: %f m, tailwater: %f m, force_main: {length: %f m, diameter: %f m, %s, k: 3}}",
              bottomM + 1, bottomM + liftM, mainM, boreM, law);
    };
  }

  /** The force main lies under its tailwater, so that it is full from the start. */
  private String theirDischarge() {
    if (lift != Lift.FORCE_MAIN) {
      return "[OUTFALLS]\n"
          + each(ratesM3s.length, pump -> format("Out%d %f FREE", pump, length(bottomM + liftM)));
    }
    return format(
        """
        [JUNCTIONS]
        Header %f %f %f 0
        [OUTFALLS]
        Out %f FIXED %f
        [CONDUITS]
        Main Header Out %f 0.012 0 0
        [XSECTIONS]
        Main %s %f %f 0 0 1
        [LOSSES]
        Main 0 1 3
        """,
        length(bottomM + 0.6),
        length(100),
        length(liftM - 0.6),
        length(bottomM + 0.5),
        length(bottomM + liftM),
        length(mainM),
        isManning() ? "CIRCULAR" : "FORCE_MAIN",
        length(boreM),
        isDarcy() ? (isInFeet() ? 0.5 / 25.4 : 0.5) : isManning() ? 0.0 : 110.0);
  }

  /** At this share of a pump's rate. */
  private double headM(double share) {
    return liftM * (1.5 - 0.4 * share * share);
  }

  private double startM(int pump) {
    return stopM(pump) + 0.7;
  }

  private double stopM(int pump) {
    return FIRST_STOP_M + spacingM * pump;
  }

  private boolean isDarcy() {
    return seed / 3 % 3 == 1;
  }

  private boolean isManning() {
    return seed / 3 % 3 == 2;
  }

  private boolean isInFeet() {
    return seed % 2 == 1;
  }

  private double length(double metres) {
    return isInFeet() ? metres / 0.3048 : metres;
  }

  private double flow(double m3s) {
    return m3s / UNITS_M3S[seed % 6];
  }

  private static String each(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
  }

  private static String format(String form, Object... values) {
    return String.format(Locale.ROOT, form, values);
  }
}
