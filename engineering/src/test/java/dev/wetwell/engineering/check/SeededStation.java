package dev.wetwell.engineering.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/** A valid station of any kind, whose levels and sizes are as likely wrong as right. */
final class SeededStation {
  private final SplittableRandom random;
  private final boolean floats;
  private final double floorM;
  private final double depthM;
  private final double flowLps;
  private final int mains;
  private final int stages;
  private final double stopM;
  private final double startM;
  private EditedStation sheet = EditedStation.of("version: 1");

  private SeededStation(long seed) {
    random = new SplittableRandom(seed);
    floats = oneIn(5);
    floorM = between(-20, 100);
    depthM = between(3, 8);
    flowLps = 5 * Math.pow(50, random.nextDouble());
    mains = random.nextInt(1, 5);
    stages = random.nextInt(1, mains + 1);
    stopM = floorM + between(0.5, 1);
    startM = stopM + between(0.45, 0.9);
  }

  static EditedStation of(long seed) {
    SeededStation station = new SeededStation(seed);
    station.well();
    station.pumps();
    station.levels();
    station.control();
    station.design();
    return station.sheet;
  }

  private void well() {
    set("station", "{id: s, service: stormwater, units: %s}".formatted(pick("si", "us")));
    double sideM = Math.sqrt(flowLps) * between(0.2, 0.7);
    String pit =
        pick(
            "{cylinder: {diameter: %s, bottom: %s}}".formatted(m(sideM), m(floorM)),
            "{box: {length: %s, width: %s, bottom: %s}}"
                .formatted(m(sideM * 1.5), m(sideM), m(floorM)),
            "{basin: {length: %1$s, width: %1$s, side_slope: '2:1', bottom: %2$s}}"
                .formatted(m(sideM), m(floorM)),
            "{table: [[%s, 0 m3], [%s, %s m3]]}"
                .formatted(m(floorM), m(floorM + 2), Math.ceil(sideM * sideM)));
    String pipe =
        ", {pipe: {diameter: %s, length: 80 m, slope: %s, invert: %s}}"
            .formatted(
                m(between(0.3, 1.5)), pick("0 %", "0.2 %", "2 %"), m(floorM + between(0.1, 2.5)));
    set("wet_well.storage", "[%s%s]".formatted(pit, pick("", pipe)));
    set("wet_well.design_high_water", m(floorM + depthM));
    set("wet_well.overflow", m(floorM + depthM + between(0.01, 1)));
  }

  private void pumps() {
    boolean equal = oneIn(2);
    boolean curves = oneIn(3);
    List<String> pumps = new ArrayList<>();
    for (int pump = 1; pump <= mains; pump++) {
      long lps = Math.round(flowLps * (equal ? 1 : between(0.5, 1.5)));
      double bellM = Math.sqrt(lps / 1000.0) * between(0.6, 1.7);
      pumps.add(
          "{id: P%s, capacity: %s L/s".formatted(pump, lps)
              + pick("", ", min_cycle_time: " + random.nextInt(2, 13) + " min")
              + pick("", ", type: vertical")
              + pick("", ", efficiency: 70 %, motor_power: " + random.nextInt(2, 60) + " hp")
              + pick(
                  "",
                  ", npsh_required: %s, bell_diameter: %s, bell_elevation: %s"
                      .formatted(m(between(8, 11)), m(bellM), m(floorM + between(0.02, 0.3))))
              + (curves
                  ? ", curve: [[0 L/s, 30 m], [%s L/s, 18 m], [%s L/s, 4 m]]"
                      .formatted(lps, 2 * lps)
                  : "")
              + (pump > 1 && pump == mains && oneIn(4) ? ", role: standby}" : "}"));
    }
    if (!floats && oneIn(4)) {
      pumps.add(
          "{id: LF, role: low_flow, capacity: 4 L/s, stop: %s, start: %s%s}"
              .formatted(m(stopM), m(stopM + 0.1), pick("", ", high_cutoff: " + m(stopM + 0.3))));
    }
    if (!floats && oneIn(4)) {
      pumps.add(
          "{id: SP, role: sump, capacity: 2 L/s, stop: %s, start: %s, high_cutoff: %s}"
              .formatted(m(floorM + 0.1), m(floorM + 0.2), m(floorM + 0.45)));
    }
    set("pumps", pumps.toString());
    if (curves || oneIn(2)) {
      set("discharge.elevation", m(floorM + between(5, 25)));
      set(
          pick("discharge.line", "discharge.force_main"),
          "{length: %s, diameter: %s, hazen_williams: 120}"
              .formatted(m(between(10, 600)), m(Math.sqrt(flowLps / 1000) * between(0.6, 1.8))));
    }
  }

  private void levels() {
    if (floats) {
      List<String> hung = new ArrayList<>();
      int stops = random.nextInt(1, stages + 1);
      for (int stage = 0; stage < stages; stage++) {
        hung.add("{id: ON%s, role: start, at: %s}".formatted(stage, m(startM + stage * 0.12)));
        if (stage < stops) {
          hung.add("{id: OFF%s, role: stop, at: %s}".formatted(stage, m(stopM + stage * 0.1)));
        }
      }
      if (oneIn(2)) {
        hung.add("{id: HIGH, role: high, at: %s}".formatted(m(startM + 0.6)));
      }
      set("level.floats", hung.toString());
    } else {
      set("control.stages", stages(0));
      if (oneIn(3)) {
        set("control.profiles.night.stages", stages(between(0, 0.1)));
      }
      if (oneIn(2)) {
        set(
            "level.sensors",
            "[{id: LT, signal: 4-20 mA, counts: [4000, 20000], range: [%s, %s]}]"
                .formatted(m(floorM - 0.01), m(floorM + depthM + 0.1)));
      }
      if (oneIn(3)) {
        set("level.floats", "[{id: HIGH, role: high, at: %s}]".formatted(m(startM + 0.6)));
      }
    }
    if (!oneIn(4)) {
      set("control.low_cutoff", m(stopM - between(0.02, 0.35)));
    }
    if (!oneIn(4)) {
      set("alarms.low_level", m(stopM + between(-0.45, 0.05)));
    }
    if (!oneIn(4)) {
      set("alarms.high_level", m(startM + between(0, 1.1)));
    }
  }

  private String stages(double higherM) {
    List<String> list = new ArrayList<>();
    double onM = startM + higherM;
    double stopGapM = oneIn(3) ? 0 : between(0.02, 0.1);
    boolean standby = oneIn(3);
    for (int stage = 0; stage < stages; stage++) {
      list.add(
          "{start: %s, stop: %s, standby: %s}"
              .formatted(
                  m(onM),
                  m(stopM + higherM + stage * stopGapM),
                  standby && stage > 0 && stage == stages - 1));
      onM += between(0.01, 0.33);
    }
    return list.toString();
  }

  private void control() {
    set("control.alternation", pick("rotate", "fixed", "least_hours", "first_on_first_off"));
    set("control.smallest_first", pick("true", "false"));
    if (oneIn(4)) {
      set("control.random_start.band", m(between(0.05, 0.3)));
    }
    if (!floats && oneIn(4)) {
      set(
          "control.speed",
          pick("{mode: level_band}", "{mode: constant_level, level: " + m(stopM + 0.42) + "}"));
    }
  }

  private void design() {
    if (oneIn(3)) {
      return;
    }
    set("design.peak_inflow", Math.round(flowLps * between(1, 4)) + " L/s");
    set("design.minimum_inflow", "1 L/s");
    set("design.lowest_inlet", m(floorM + depthM + between(0, 1)));
    set("design.wave_speed", random.nextInt(300, 1200) + " m/s");
    set("design.pressure_rating", pick("6 bar", "150 psi"));
    set("design.valve_closing_time", random.nextInt(1, 30) + " s");
  }

  private void set(String key, String value) {
    sheet = sheet.with(key, value);
  }

  private static String m(double metres) {
    return String.format(Locale.ROOT, "%.3f m", metres);
  }

  private double between(double least, double most) {
    return random.nextDouble(least, most);
  }

  private boolean oneIn(int count) {
    return random.nextInt(count) == 0;
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
