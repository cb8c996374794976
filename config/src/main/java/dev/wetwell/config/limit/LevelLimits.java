package dev.wetwell.config.limit;

import dev.wetwell.config.yaml.Value;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.demand.Stage;
import dev.wetwell.controller.instrument.FloatSettings;
import dev.wetwell.controller.unit.Measure;
import dev.wetwell.hydraulics.storage.Well;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/** The limits of the alarm levels, the high float, the starts and the deadband. */
final class LevelLimits {
  /** Two levels that were typed alike, in whatever units, differ by less. */
  private static final double ROUNDING_M = 1e-9;

  private static final double DEFAULT_DEADBAND_M = 0.02;
  private static final double ALWAYS_ACCEPTED_DEADBAND_M = 0.1;

  /** The usual filter and delays, and a motor's run up to speed. */
  private static final long REACTION_MS = 10_000;

  private final Value file;
  private final StationSettings settings;
  private final Well well;
  private final OptionalDouble peakM3s;

  LevelLimits(Value file, StationSettings settings, Well well, OptionalDouble peakM3s) {
    this.file = file;
    this.settings = settings;
    this.well = well;
    this.peakM3s = peakM3s;
  }

  List<LimitViolation> violations() {
    List<LimitViolation> found = new ArrayList<>();
    lowAlarm().ifPresent(found::add);
    highAlarm().ifPresent(found::add);
    lowestHighFloat().flatMap(this::highFloat).ifPresent(found::add);
    deadband().ifPresent(found::add);
    found.addAll(starts(file.peek("control"), settings.demand().stages()));
    settings.profiles().stream()
        .skip(1)
        .forEach(
            profile ->
                found.addAll(
                    starts(
                        file.peek("control").peek("profiles").peek(profile.name()),
                        profile.stages())));
    return found;
  }

  /** With no sensor, it is the high float that raises the alarm. */
  ReserveStorage aboveHighAlarm() {
    return lowestHighFloat()
        .filter(any -> settings.level().sensors().isEmpty())
        .map(this::aboveFloat)
        .orElseGet(() -> above("the high alarm", highAlarmM()));
  }

  ReserveStorage aboveHighFloat() {
    return lowestHighFloat().map(this::aboveFloat).orElseGet(this::aboveHighAlarm);
  }

  ReserveStorage aboveFloat(FloatSettings floatSwitch) {
    return above("float " + floatSwitch.id(), floatSwitch.atM());
  }

  ReserveStorage aboveLeadStart() {
    return above("the lead's start", leadStartM());
  }

  ReserveStorage aboveLowestStop() {
    return above("the lowest stop", settings.demand().lowestStopM());
  }

  /** The item of {@code level.floats} that this was read from. */
  Value itemOf(FloatSettings floatSwitch) {
    return file.peek("level").peek("floats").items().stream()
        .filter(item -> item.peek("id").shown().strip().equalsIgnoreCase(floatSwitch.id()))
        .findFirst()
        .orElseThrow();
  }

  private Optional<LimitViolation> highAlarm() {
    Value value = file.peek("alarms").peek("high_level");
    double levelM = settings.alarms().highLevelM();
    if (value.isGiven() && spills(levelM)) {
      return Optional.of(
          LimitViolation.refusal(
              value,
              belowOverflow() + ": the alarm would not come before the spill",
              formatted(highAlarmM())));
    }
    if (settings.level().sensors().isEmpty()) {
      return Optional.empty();
    }
    if (value.isGiven()) {
      return late(value, aboveHighAlarm(), "the alarm");
    }
    return spills(levelM) && lowestHighFloat().isEmpty()
        ? Optional.of(
            LimitViolation.warning(
                file.peek("wet_well").peek("design_high_water"),
                "that is the overflow, and also the high alarm, which so gives no warning of a"
                    + " spill; set alarms.high_level lower"))
        : Optional.empty();
  }

  private Optional<LimitViolation> lowAlarm() {
    return spills(settings.alarms().lowLevelM().orElse(Double.NaN))
        ? Optional.of(
            LimitViolation.refusal(
                file.peek("alarms").peek("low_level"),
                belowOverflow() + ": the alarm would never clear",
                formatted(Math.max(settings.demand().lowestStopM(), lowestReadingM()))))
        : Optional.empty();
  }

  /** A second high float may hang at the overflow, to tell of the spill itself. */
  private Optional<LimitViolation> highFloat(FloatSettings floatSwitch) {
    Value value = itemOf(floatSwitch).peek("at");
    if (!spills(floatSwitch.atM())) {
      return late(value, aboveFloat(floatSwitch), "the backup run");
    }
    // The float stays where it hangs, so the safe value is just below the overflow.
    double underM =
        settings.level().floats().stream()
            .mapToDouble(FloatSettings::atM)
            .filter(atM -> !spills(atM))
            .reduce(well.overflowM() - 0.02, Math::max);
    return Optional.of(
        LimitViolation.refusal(
            value,
            belowOverflow() + ": the float would not rise before the spill, so hang it lower",
            formatted((underM + well.overflowM()) / 2)));
  }

  private Optional<LimitViolation> deadband() {
    Value value = file.peek("alarms").peek("deadband");
    double deadbandM = settings.alarms().deadbandM();
    if (deadbandM <= ALWAYS_ACCEPTED_DEADBAND_M + ROUNDING_M) {
      return Optional.empty();
    }
    double clearsM = highAlarmM() - deadbandM;
    double stopM = settings.demand().lowestStopM();
    if (clearsM <= stopM + ROUNDING_M) {
      return Optional.of(
          LimitViolation.refusal(
              value,
              ("less than %s, the depth from the high alarm to the lowest stop: the alarm would"
                      + " never clear, and so could not tell of the next high water")
                  .formatted(shown(Math.max(ALWAYS_ACCEPTED_DEADBAND_M, highAlarmM() - stopM))),
              formatted(DEFAULT_DEADBAND_M)));
    }
    double lowClearsM = settings.alarms().lowLevelM().orElse(Double.NaN) + deadbandM;
    if (lowClearsM > leadStartM()) {
      return Optional.of(
          LimitViolation.warning(
              value,
              "the low alarm would clear only at %s, above the lead's start"
                  .formatted(shown(lowClearsM))));
    }
    return clearsM < leadStartM()
        ? Optional.of(
            LimitViolation.warning(
                value,
                "the high alarm would clear only at %s, below the lead's start"
                    .formatted(shown(clearsM))))
        : Optional.empty();
  }

  private List<LimitViolation> starts(Value owner, List<Stage> stages) {
    List<Value> items = owner.peek("stages").items();
    List<LimitViolation> found = new ArrayList<>();
    for (int index = 0; index < items.size(); index++) {
      late(items.get(index).peek("start"), above("there", stages.get(index).startM()), "the start")
          .ifPresent(found::add);
    }
    return found;
  }

  private static Optional<LimitViolation> late(Value level, ReserveStorage reserve, String what) {
    return reserve.ordinaryMs() < REACTION_MS
        ? Optional.of(
            LimitViolation.warning(
                level,
                "%s may come after the spill, since %s".formatted(what, reserve.ordinaryWords())))
        : Optional.empty();
  }

  /** The level of the high alarm, or the one that stands in for it if it is refused. */
  private double highAlarmM() {
    double levelM = settings.alarms().highLevelM();
    if (!spills(levelM) || !file.peek("alarms").peek("high_level").isGiven()) {
      return levelM;
    }
    double underM =
        DoubleStream.concat(
                settings.demand().stages().stream().mapToDouble(Stage::startM),
                settings.alarms().lowLevelM().stream().filter(lowM -> !spills(lowM)))
            .max()
            .orElseThrow();
    double designM = well.designHighWaterM();
    return designM > underM && !spills(designM) ? designM : (underM + well.overflowM()) / 2;
  }

  /** A stop may lie on the very end of a sensor's range, and rounding must not take it outside. */
  private double lowestReadingM() {
    return settings.level().sensors().stream()
        .mapToDouble(sensor -> Math.min(sensor.scale().from(), sensor.scale().to()) + 1e-6)
        .reduce(Double.NEGATIVE_INFINITY, Math::max);
  }

  private Optional<FloatSettings> lowestHighFloat() {
    return settings.level().floats().stream()
        .filter(floatSwitch -> floatSwitch.role() == FloatSettings.Role.HIGH)
        .findFirst();
  }

  private double leadStartM() {
    return settings.demand().stages().get(0).startM();
  }

  private ReserveStorage above(String from, double levelM) {
    return ReserveStorage.above(from, levelM, settings, well, peakM3s);
  }

  private boolean spills(double levelM) {
    return levelM >= well.overflowM() - ROUNDING_M;
  }

  private String belowOverflow() {
    return "a level below the overflow (" + shown(well.overflowM()) + ")";
  }

  private String shown(double metres) {
    return settings.units().show(Measure.LEVEL, metres);
  }

  /** As the file would have it, in the station's units. */
  private String formatted(double metres) {
    return BigDecimal.valueOf(settings.units().fromSi(Measure.LEVEL, metres))
            .setScale(6, RoundingMode.HALF_EVEN)
            .stripTrailingZeros()
            .toPlainString()
        + " "
        + settings.units().symbol(Measure.LEVEL);
  }
}
