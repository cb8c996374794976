package dev.wetwell.controller.cause;

import dev.wetwell.controller.Control;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.alarm.Alarm;
import dev.wetwell.controller.history.Overflow;
import dev.wetwell.controller.instrument.FloatSettings;
import dev.wetwell.controller.owner.Owner;
import dev.wetwell.controller.point.PointIds;
import dev.wetwell.controller.point.PointValue;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.controller.unit.Measure;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * What some points did in a stretch of time, whether the history or an incident record tells it.
 * Times are epoch milliseconds.
 */
public final class FloodFacts {
  static final String HIGH_LEVEL = "high_level";
  static final String POWER_SOURCE = Owner.Kind.POWER.of("").pointId("source");

  static final String FLOAT_TEST = Owner.STATION.pointId("float_test_state");
  static final String STATION_MAINTENANCE = Owner.STATION.pointId("maintenance");

  private static final Set<String> MEASURED =
      Set.of(PointIds.LEVEL, PointIds.INFLOW, PointIds.OUTFLOW);

  /** A time of which nothing is recorded, since the controller was not running. */
  record Absence(long fromMs, long untilMs) {}

  final Control control;
  final StationSettings settings;
  final List<Overflow> spills = new ArrayList<>();
  final List<Absence> absences = new ArrayList<>();

  /** On while the level is known and nothing casts doubt on it. */
  final Trace levelTrusted = new Trace();

  private final Map<String, Trace> traces = new LinkedHashMap<>();
  private final Trace nothing = new Trace();
  private long fromMs;
  private long toMs;
  private boolean beginsAtAStart;

  public FloodFacts(Control control, long fromMs) {
    this.control = control;
    this.fromMs = fromMs;
    toMs = fromMs;
    settings = control.settings();
    List<String> ids = new ArrayList<>(MEASURED);
    ids.addAll(List.of(PointIds.PUMPS_CALLED, POWER_SOURCE, FLOAT_TEST, STATION_MAINTENANCE));
    for (PumpSettings pump : settings.pumps()) {
      ids.add(PointIds.pumpRunning(pump.id()));
      ids.add(PointIds.pumpAvailable(pump.id()));
      ids.add(PointIds.pumpMode(pump.id()));
      ids.add(maintenance(pump));
      ids.add(tripped(pump));
    }
    settings.devices().forEach(device -> ids.add(online(device.id())));
    highFloats().forEach(each -> ids.add(wet(each)));
    control.alarms().stream()
        .filter(alarm -> alarm.tier() != Alarm.Tier.NONE || alarm.owner().kind() == Owner.Kind.PUMP)
        .forEach(alarm -> ids.add(PointIds.alarmActive(alarm.id())));
    ids.forEach(id -> traces.put(id, new Trace()));
  }

  /** The points that bear on a cause. A station may lack some. */
  public Set<String> points() {
    return Collections.unmodifiableSet(traces.keySet());
  }

  /** Takes a value of one of {@link #points}, in the catalogue's units and in the order of time. */
  public void add(String point, long atMs, PointValue value) {
    trace(point).put(atMs, value.value());
    if (point.equals(PointIds.LEVEL)) {
      levelTrusted.put(atMs, value.quality() == Quality.GOOD);
    }
    reachTo(atMs);
  }

  public void add(Overflow spill) {
    spills.add(spill);
  }

  /** Says that the controller had only just started when these facts begin. */
  public void beginAtAStart() {
    beginsAtAStart = true;
  }

  /** Says that every value still stood at this time. */
  public void reachTo(long atMs) {
    toMs = Math.max(toMs, atMs);
  }

  void beginNoSoonerThan(long atMs) {
    fromMs = Math.max(fromMs, atMs);
  }

  long fromMs() {
    return fromMs;
  }

  long toMs() {
    return toMs;
  }

  boolean beginsAtAStart() {
    return beginsAtAStart;
  }

  Trace trace(String point) {
    return traces.getOrDefault(point, nothing);
  }

  /** Whether a point with states was in this one. */
  boolean is(String point, Enum<?> state, long atMs) {
    return key(state).equals(trace(point).at(atMs));
  }

  static String key(Enum<?> state) {
    return state.name().toLowerCase(Locale.ROOT);
  }

  Trace alarm(String id) {
    return trace(PointIds.alarmActive(id));
  }

  double levelM(long atMs) {
    return trace(PointIds.LEVEL).number(atMs) / settings.units().fromSi(Measure.LEVEL, 1);
  }

  double flowM3s(String point, long atMs) {
    return trace(point).number(atMs) / settings.units().fromSi(Measure.FLOW, 1);
  }

  /** An estimate with its unit, to no more digits than it deserves. */
  String roughly(Measure measure, double inSi) {
    double shown = settings.units().fromSi(measure, inSi);
    BigDecimal rounded = BigDecimal.valueOf(shown).round(new MathContext(shown < 100 ? 2 : 3));
    return rounded.stripTrailingZeros().toPlainString() + " " + settings.units().symbol(measure);
  }

  List<PumpSettings> mainPumps() {
    return settings.pumps().stream().filter(PumpSettings::servesStages).toList();
  }

  List<PumpSettings> running(long atMs) {
    return mainPumps().stream()
        .filter(pump -> trace(PointIds.pumpRunning(pump.id())).isOn(atMs))
        .toList();
  }

  Stream<FloatSettings> highFloats() {
    return settings.level().floats().stream().filter(its -> its.role() == FloatSettings.Role.HIGH);
  }

  /** The first time, and each later one at which anything but a measured value changed. */
  NavigableSet<Long> moments(long firstMs, long lastMs) {
    NavigableSet<Long> all = new TreeSet<>(levelTrusted.changes(firstMs, lastMs));
    all.add(firstMs);
    traces.forEach(
        (id, trace) ->
            all.addAll(MEASURED.contains(id) ? Set.of() : trace.changes(firstMs, lastMs)));
    return all;
  }

  static String maintenance(PumpSettings pump) {
    return Owner.pump(pump.id()).pointId("maintenance");
  }

  static String tripped(PumpSettings pump) {
    return Owner.pump(pump.id()).pointId("tripped");
  }

  static String online(String device) {
    return Owner.Kind.DEVICE.of(device).pointId("online");
  }

  static String wet(FloatSettings which) {
    return Owner.Kind.FLOAT.of(which.id()).pointId("wet");
  }
}
