package dev.wetwell.historian.incident;

import dev.wetwell.config.station.StationSource;
import dev.wetwell.config.station.WebhookAddresses;
import dev.wetwell.controller.Control;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.alarm.Alarm;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.signal.Output;
import dev.wetwell.controller.unit.UnitSystem;
import dev.wetwell.historian.format.RecordedNames;
import dev.wetwell.historian.format.StoredStation;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * What a record is of. It names things itself, so that its timeline needs no station file.
 *
 * @param zone the station's, which may have been only the machine's default
 * @param offsetS of that zone at the alarm, for a machine that does not know the zone
 * @param alarm the one that began the record
 * @param outputs their names, by slot
 * @param alarms every id, in the order of the recorded state
 */
public record RecordHeader(
    String station,
    String units,
    String zone,
    int offsetS,
    String alarm,
    long alarmEpochMs,
    List<String> pumps,
    List<String> outputs,
    List<String> alarms,
    StoredStation source) {
  public RecordHeader {
    Stream.of(station, units, zone, alarm, source).forEach(Objects::requireNonNull);
    pumps = List.copyOf(pumps);
    outputs = List.copyOf(outputs);
    alarms = List.copyOf(alarms);
  }

  public static RecordHeader of(StationSource source, Control control, String alarm, Instant time) {
    StationSettings settings = control.settings();
    return new RecordHeader(
        settings.id(),
        RecordedNames.word(settings.units().base()),
        settings.zone().getId(),
        settings.zone().getRules().getOffset(time).getTotalSeconds(),
        alarm,
        time.toEpochMilli(),
        settings.pumps().stream().map(PumpSettings::id).toList(),
        settings.outputs().stream().map(Output::name).toList(),
        control.alarms().stream().map(Alarm::id).toList(),
        StoredStation.of(WebhookAddresses.withheld(source)));
  }

  public UnitSystem unitSystem() {
    return UnitSystem.of(RecordedNames.constant(UnitSystem.Base.class, units));
  }

  public ZoneId zoneId() {
    try {
      return ZoneId.of(zone);
    } catch (DateTimeException unknownHere) {
      return ZoneOffset.ofTotalSeconds(offsetS);
    }
  }
}
