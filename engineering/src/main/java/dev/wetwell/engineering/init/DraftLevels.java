package dev.wetwell.engineering.init;

import dev.wetwell.controller.unit.Measure;
import dev.wetwell.controller.unit.UnitSystem;
import dev.wetwell.foundation.text.BadInput;
import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * Setpoints for a round well, as low as the pumps allow, which leaves the rest as reserve. They are
 * worked in hundredths of a metre or a foot, so that what is written is what was checked.
 */
final class DraftLevels {
  static final int CYCLE_MIN = 6;

  /** The default time between two starts. */
  private static final double STAGGER_S = 10;

  private static final double ROUNDING = 1e-9;

  private final UnitSystem units;
  private final int pumps;
  private final double bottomM;
  private final double cycleVolumeM3;
  private final long cutoff;
  private final long step;
  private final long band;

  DraftLevels(UnitSystem units, int pumps, double capacityM3s, double diameterM, double bottomM) {
    this.units = units;
    this.pumps = pumps;
    this.bottomM = bottomM;
    double areaM2 = Math.PI * diameterM * diameterM / 4;
    cycleVolumeM3 = cycleVolumeM3(capacityM3s);
    cutoff = roundedUp(bottomM + 0.3);
    // The steps together hold a full inflow for as long as the pumps take to start one by one.
    step = roundedUp(Math.max(0.15, capacityM3s * STAGGER_S * (pumps + 1) / 2 / areaM2));
    band = roundedUp(Math.max(0.3, cycleVolumeM3 / areaM2));
  }

  /** A stock size in which the lead pump's band is a metre or less. */
  static String usualDiameter(UnitSystem units, double capacityM3s) {
    double neededM = Math.sqrt(4 * cycleVolumeM3(capacityM3s) / Math.PI);
    long feet = Math.max(8, (long) Math.ceil(neededM / 0.3));
    return units.isSi() ? BigDecimal.valueOf(3 * feet, 1) + " m" : feet + " ft";
  }

  /** In whole metres or feet, with a metre or more in reserve. */
  double usualDepthM() {
    return Math.ceil(Math.max(4, neededDepthM() + 1) / unitM()) * unitM();
  }

  void checkFitsBelow(double overflowM) throws BadInput {
    if (overflowM <= bottomM) {
      throw new BadInput("the overflow must be above the floor, which is at " + length(bottomM));
    }
    if (overflowM - bottomM < neededDepthM() - ROUNDING) {
      throw new BadInput(
          ("the well is too small: it is %s deep and needs %s. A pump that starts at most every %s"
                  + " min needs %s, which is %s of this well, between its stop and its start; the"
                  + " cut-off, the other stages and the alarms take the rest. It takes a deeper or"
                  + " wider well, or fewer or smaller pumps")
              .formatted(
                  length(overflowM - bottomM),
                  length(neededDepthM()),
                  CYCLE_MIN,
                  cycleVolume(),
                  shown(band)));
    }
  }

  String cutoff() {
    return shown(cutoff);
  }

  String lowAlarm() {
    return shown(cutoff + step);
  }

  /** Stages count from 0. */
  String stop(int stage) {
    return shown(cutoff + (2L + stage) * step);
  }

  String start(int stage) {
    return shown(startOf(stage));
  }

  String highAlarm() {
    return shown(startOf(pumps));
  }

  String highFloat() {
    return shown(startOf(pumps + 1));
  }

  String designHighWater() {
    return shown(startOf(pumps + 2));
  }

  String cycleVolume() {
    return units.show(Measure.VOLUME, cycleVolumeM3);
  }

  /** The top of a transducer that lies on the floor and reads past the overflow. */
  String rangeTop(double overflowM) {
    double spanM = 5 * unitM();
    return length(bottomM + Math.ceil((overflowM - bottomM) / spanM + ROUNDING) * spanM);
  }

  String length(double metres) {
    return withUnit(BigDecimal.valueOf(metres / unitM()).setScale(3, RoundingMode.HALF_UP));
  }

  /** The least volume in which no inflow can start a pump more often (HEC-24, equation 7-6). */
  private static double cycleVolumeM3(double capacityM3s) {
    return capacityM3s * CYCLE_MIN * 60 / 4;
  }

  private double neededDepthM() {
    return startOf(pumps + 3) * unitM() / 100 - bottomM;
  }

  /** The stages rise a step at a time, and the alarms go on from the last in the same way. */
  private long startOf(int stage) {
    return cutoff + (2L + stage) * step + band;
  }

  /** To the next 0.05 m or 0.1 ft. */
  private long roundedUp(double metres) {
    long grid = units.isSi() ? 5 : 10;
    return grid * (long) Math.ceil(metres / unitM() * 100 / grid - ROUNDING);
  }

  private double unitM() {
    return 1 / units.fromSi(Measure.LEVEL, 1);
  }

  private String shown(long hundredths) {
    return withUnit(BigDecimal.valueOf(hundredths, 2));
  }

  private String withUnit(BigDecimal number) {
    return number.stripTrailingZeros().toPlainString() + " " + units.symbol(Measure.LEVEL);
  }
}
