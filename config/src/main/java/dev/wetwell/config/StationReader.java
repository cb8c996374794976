package dev.wetwell.config;

import dev.wetwell.config.control.AlarmsReader;
import dev.wetwell.config.control.ControlReader;
import dev.wetwell.config.control.FallbackReader;
import dev.wetwell.config.control.ProfilesReader;
import dev.wetwell.config.control.RoutinesReader;
import dev.wetwell.config.control.SpeedReader;
import dev.wetwell.config.design.DesignData;
import dev.wetwell.config.design.DesignReader;
import dev.wetwell.config.design.PipeworkReader;
import dev.wetwell.config.device.DeviceModels;
import dev.wetwell.config.device.DevicesReader;
import dev.wetwell.config.device.ReaderContext;
import dev.wetwell.config.device.Terminals;
import dev.wetwell.config.equipment.LevelReader;
import dev.wetwell.config.equipment.PanelReader;
import dev.wetwell.config.equipment.PowerReader;
import dev.wetwell.config.equipment.PumpReader;
import dev.wetwell.config.equipment.SiteReader;
import dev.wetwell.config.history.HistoryReader;
import dev.wetwell.config.history.HistorySettings;
import dev.wetwell.config.protocol.TelemetryReader;
import dev.wetwell.config.station.Station;
import dev.wetwell.config.telemetry.Telemetry;
import dev.wetwell.config.value.Ids;
import dev.wetwell.config.value.ScheduleReader;
import dev.wetwell.config.well.WellReader;
import dev.wetwell.config.yaml.Document;
import dev.wetwell.config.yaml.Keys;
import dev.wetwell.config.yaml.Kind;
import dev.wetwell.config.yaml.Section;
import dev.wetwell.config.yaml.Value;
import dev.wetwell.controller.Control;
import dev.wetwell.controller.PanelSettings;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.alarm.AlarmSettings;
import dev.wetwell.controller.demand.DemandSettings;
import dev.wetwell.controller.demand.Stage;
import dev.wetwell.controller.dispatch.DispatchSettings;
import dev.wetwell.controller.meter.MeterSettings;
import dev.wetwell.controller.power.PowerSettings;
import dev.wetwell.controller.profile.SetpointProfile;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.signal.Times;
import dev.wetwell.controller.unit.UnitSystem;
import dev.wetwell.controller.unit.VolumeUnit;
import dev.wetwell.foundation.quantity.Quantity;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.Words;
import dev.wetwell.hydraulics.curve.CurveFlows;
import dev.wetwell.hydraulics.curve.Pipework;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** Reads the sections of a station file, each after those that it is checked against. */
final class StationReader {

  private static final Kind.Choice VOLUME_UNITS =
      new Kind.Choice(Stream.of(VolumeUnit.values()).map(VolumeUnit::symbol).toList());

  private static final Keys STATION =
      new Keys()
          .key("id", Ids.KIND, "Names the station in MQTT topics")
          .key("name", new Kind.Text(100), "Its name for people; by default its id")
          .key("service", Kind.choice(Station.Service.class), "What it pumps")
          .key("units", Kind.choice(UnitSystem.Base.class), "si", "What people and SCADA see")
          .key("volume_unit", VOLUME_UNITS, "Of the volumes that they see; by default m3 or ft3")
          .key("time_zone", ScheduleReader.ZONE, "Of schedules; by default the machine's");

  static final Keys KEYS =
      new Keys()
          .key("version", Kind.whole(1, StationFile.VERSION), "1", "Of the file's format")
          .key("station", STATION, "Its id, service and units")
          .key("wet_well", WellReader.KEYS, "The storage and its limits")
          .key("devices", DevicesReader.KIND, "The I/O devices, each under its id")
          .key("level", LevelReader.KEYS, "Transducers, floats, and what to do without them")
          .key("pumps", PumpReader.KIND, "The pumps")
          .key("discharge", PipeworkReader.KEYS, "The pipework, for simulations and checks")
          .key("design", DesignReader.KEYS, "What the design checks need")
          .key("control", ControlReader.KEYS, "Stages, timers and limits")
          .key("power", PowerReader.KEYS, "The mains and a generator")
          .key("site", SiteReader.KEYS, "Gas, entry, racks and fans")
          .key("alarms", AlarmsReader.KEYS, "Alarm levels, delays and notes")
          .key("outputs", PanelReader.OUTPUTS, "Horn, beacon and heartbeat")
          .key("inputs", PanelReader.INPUTS, "The push buttons")
          .key("history", HistoryReader.KEYS, "How much is kept")
          .and(TelemetryReader.KEYS);

  private final Section file;
  private final Section station;
  private final String id;
  private final UnitSystem units;
  private final Station.Service service;
  private final WellReader well;
  private final ControlReader control;
  private final ReaderContext context;
  private final LevelReader level;
  private final List<PumpSettings> pumps = new ArrayList<>();
  private final List<Section> pumpKeys = new ArrayList<>();
  private final SiteReader site;
  private final PowerSettings power;
  private final DispatchSettings dispatch;
  private final List<SetpointProfile> profiles;
  private final DemandSettings demand;
  private final PanelSettings panel;

  StationReader(Value root, DeviceModels models, boolean wired) {
    file = root.section(KEYS);
    station = file.get("station").requiredSection();
    id = Ids.read(station.get("id"));
    units = units(station);
    service =
        station.get("service").choice(Station.Service.class).orElse(Station.Service.STORMWATER);
    well = new WellReader(file.get("wet_well"), units);
    control = new ControlReader(file.get("control"));
    Ids ids = new Ids();
    Value devices = file.get("devices");
    context = new ReaderContext(ids, new Terminals(devices, models, control.scanMs(), ids, wired));
    boolean variableSpeed = control.get("speed").isGiven();
    level = new LevelReader(file.get("level"), context, well, service);
    site = new SiteReader(file.get("site"), context);
    for (Value item : file.get("pumps").list()) {
      PumpReader pump = new PumpReader(item, context);
      pumps.add(pump.read(level, site, variableSpeed));
      pumpKeys.add(pump.keys());
    }
    power = PowerReader.read(file.get("power"), context.terminals(), pumpCount(), level);
    dispatch = control.dispatch(pumps, pumpCount());
    List<Stage> stages = control.readStages(stagePumpCount(), level);
    OptionalDouble lowCutoffM = control.lowCutoffM(level);
    profiles =
        new ProfilesReader(context, level)
            .read(
                control.get("profiles"),
                SetpointProfile.normal(stages, dispatch.maxRunning()),
                pumpCount(),
                lowCutoffM,
                power.generator() != null);
    demand = demand(stages, lowCutoffM);
    panel = PanelReader.read(file.get("outputs"), file.get("inputs"), context.terminals(), well);
  }

  /** The station, if the document has no problems. */
  Station station(Document document) throws BadInput {
    AlarmsReader alarms = new AlarmsReader(file.get("alarms"));
    AlarmSettings plain = alarms.read(level, control, demand.stages().size(), stagePumpCount());
    // Alarm ids come from the control logic, which needs valid pumps, stages and instruments.
    boolean listable =
        !pumps.isEmpty()
            && !demand.stages().isEmpty()
            && context.ids().allValid()
            && level.isWhole();
    StationSettings listed = listable ? settings(plain, Pipework.NONE) : null;
    List<String> alarmIds = listed == null ? List.of() : new Control(listed).alarmIds();
    AlarmSettings withSite = alarms.withSite(plain, alarmIds);
    Telemetry telemetry = TelemetryReader.read(file, listed, name(), zone());
    HistorySettings history = HistoryReader.read(file.get("history"));
    Pipework pipework = PipeworkReader.read(file.get("discharge"), pumpKeys, pumps, well);
    DesignData design = DesignReader.read(file.get("design"), pumpKeys, pumps, well);
    document.throwIfProblems();
    return new Station(
        service,
        settings(withSite, pipework),
        well.well(),
        pipework,
        design,
        context.terminals().wiring(),
        telemetry,
        history,
        document.notices());
  }

  private static UnitSystem units(Section station) {
    UnitSystem usual = UnitSystem.of(station.get("units").constant(UnitSystem.Base.class));
    Value volume = station.get("volume_unit");
    return volume.isGiven()
        ? volume
            .match(Words.either(VOLUME_UNITS.words()), StationReader::volumeUnit)
            .map(usual::with)
            .orElse(usual)
        : usual;
  }

  /** By any spelling that a volume in the file may have, such as "gallons" or "MG". */
  private static Optional<VolumeUnit> volumeUnit(String typed) {
    double sizeM3 = Quantity.VOLUME.findUnit(typed).orElse(Double.NaN);
    return Stream.of(VolumeUnit.values())
        .filter(unit -> Math.abs(sizeM3 / unit.sizeM3() - 1) < 1e-9)
        .findFirst();
  }

  private DemandSettings demand(List<Stage> stages, OptionalDouble lowCutoffM) {
    FallbackReader fallback = new FallbackReader(level, stages, stagePumps());
    double leadBandM =
        profiles.stream()
            .flatMap(profile -> profile.stages().stream().limit(1))
            .mapToDouble(lead -> lead.startM() - lead.stopM())
            .min()
            .orElse(Double.NaN);
    return new DemandSettings(
        stages,
        control.randomStart(leadBandM),
        lowCutoffM,
        fallback.backup(),
        control.get("spare_delay").durationMsOrOff().orElse(Times.NEVER),
        fallback.floatRunLimitMs(),
        fallback.whenLost());
  }

  /** The pumps that serve the stages. */
  private List<PumpSettings> stagePumps() {
    return pumps.stream().filter(pump -> pump.ownLevels() == null).toList();
  }

  private int stagePumpCount() {
    return pumps.isEmpty() ? ReaderContext.MAX_PUMPS : stagePumps().size();
  }

  /** Where the list was refused, as many as there could be. */
  private int pumpCount() {
    return pumps.isEmpty() ? ReaderContext.MAX_PUMPS : pumps.size();
  }

  private String name() {
    return station.get("name").is("") ? id : station.get("name").textOr(id);
  }

  private ZoneId zone() {
    return ScheduleReader.zone(station.get("time_zone"));
  }

  private StationSettings settings(AlarmSettings alarms, Pipework pipework) {
    Stage lead = demand.stages().get(0);
    return new StationSettings(
        id,
        name(),
        units,
        zone(),
        control.scanMs(),
        well.well(),
        level.settings(),
        demand,
        List.copyOf(pumps),
        dispatch,
        profiles,
        RoutinesReader.read(control, demand, alarms.lowLevelM(), stagePumps(), level),
        SpeedReader.read(
            control.get("speed"),
            profiles,
            stagePumps().stream().mapToDouble(PumpSettings::capacityM3s).average().orElse(1),
            level),
        power,
        site.settings(),
        new MeterSettings(
            well.well().overflowM(),
            control.capacityLoss(),
            CurveFlows.of(
                pipework,
                pumps.stream().map(PumpSettings::capacityM3s).toList(),
                (lead.startM() + lead.stopM()) / 2)),
        alarms,
        panel,
        context.terminals().devices(),
        context.terminals().inputs(),
        context.terminals().outputs());
  }
}
