package dev.wetwell.deploy.services;

import dev.wetwell.controller.Control;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.alarm.Alarm;
import dev.wetwell.controller.alarm.Priority;
import dev.wetwell.controller.demand.Stage;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.history.JournalEntry;
import dev.wetwell.controller.point.Snapshot;
import dev.wetwell.controller.unit.Measure;
import dev.wetwell.controller.unit.UnitSystem;
import dev.wetwell.historian.incident.IncidentRecord;
import dev.wetwell.historian.incident.RecordEnding;
import dev.wetwell.historian.incident.RecordHeader;
import dev.wetwell.historian.replay.IncidentTimeline;
import dev.wetwell.historian.replay.Review;
import dev.wetwell.hmi.audience.Audience;
import dev.wetwell.hmi.audience.JournalView;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One incident record for the page, in the units that the station had then.
 *
 * @param level pairs of epoch milliseconds and a level, which is null where it was not known
 * @param detailUntil where the pumps and the events stop, if not all of them fit
 */
record IncidentAnswer(
    String name,
    String alarm,
    @Nullable String message,
    Instant alarmTime,
    Instant from,
    Instant to,
    RecordEnding ending,
    String endingText,
    @Nullable String damage,
    Review account,
    String levelUnit,
    List<Mark> marks,
    List<List<Number>> level,
    List<Lane> pumps,
    List<Entry> events,
    @Nullable Instant detailUntil) {

  /** A level to compare with, as the record begins. */
  record Mark(String label, double value, boolean limit) {}

  record Lane(String id, List<Change> changes) {}

  record Change(Instant time, IncidentTimeline.Doing doing, @Nullable String reason) {}

  /** The priority is that of an alarm as it is raised. */
  record Entry(
      Instant time, String subject, String kind, String text, @Nullable Priority priority) {}

  static IncidentAnswer of(
      IncidentRecord record, Instant detailFrom, Audience audience, Snapshot now) {
    IncidentTimeline timeline =
        new IncidentTimeline(
            record,
            detailFrom.toEpochMilli(),
            audience == Audience.LOGGED_IN ? null : audience::view);
    RecordHeader header = record.header();
    UnitSystem units = header.unitSystem();
    List<Alarm> alarms = timeline.control().orElse(now.control()).alarms();
    JournalView journal = new JournalView(audience, alarms);
    return new IncidentAnswer(
        record.name(),
        header.alarm(),
        message(alarms, header.alarm()),
        Instant.ofEpochMilli(header.alarmEpochMs()),
        Instant.ofEpochMilli(timeline.fromMs()),
        Instant.ofEpochMilli(timeline.toMs()),
        timeline.end().ending(),
        timeline.end().ending().sentence(),
        timeline.end().damage(),
        timeline.review(),
        units.symbol(Measure.LEVEL),
        timeline.control().map(Control::settings).map(then -> marks(then, units)).orElse(List.of()),
        timeline.level().stream()
            .map(each -> List.<Number>of(each.timeMs(), shown(units, each.levelM())))
            .toList(),
        timeline.pumps().entrySet().stream()
            .map(
                pump ->
                    new Lane(
                        pump.getKey(),
                        pump.getValue().stream().map(IncidentAnswer::change).toList()))
            .toList(),
        timeline.events().stream()
            .filter(event -> journal.shows(event.kind()))
            .map(event -> entry(journal.of(event), alarms))
            .toList(),
        timeline.detailUntilMs().stream().mapToObj(Instant::ofEpochMilli).findFirst().orElse(null));
  }

  /** Null for an alarm that is not among these. */
  static @Nullable String message(List<Alarm> alarms, String id) {
    return alarm(alarms, id).map(Alarm::message).orElse(null);
  }

  private static Optional<Alarm> alarm(List<Alarm> alarms, String id) {
    return alarms.stream().filter(alarm -> alarm.id().equals(id)).findFirst();
  }

  private static Change change(IncidentTimeline.Change change) {
    return new Change(Instant.ofEpochMilli(change.timeMs()), change.doing(), change.reason());
  }

  private static Entry entry(JournalEntry event, List<Alarm> alarms) {
    boolean raised = event.kind().equals(Event.Kind.ALARM.key());
    return new Entry(
        event.time(),
        event.subject(),
        event.kind(),
        event.text(),
        raised ? alarm(alarms, event.subject()).map(Alarm::priority).orElse(null) : null);
  }

  private static List<Mark> marks(StationSettings settings, UnitSystem units) {
    List<Mark> marks = new ArrayList<>();
    marks.add(new Mark("Overflow", shown(units, settings.meter().overflowM()), true));
    marks.add(new Mark("High", shown(units, settings.alarms().highLevelM()), true));
    List<Stage> stages = settings.demand().stages();
    for (int place = 0; place < stages.size(); place++) {
      if (place == 0 || place == stages.size() - 1) {
        marks.add(
            new Mark("Start " + (place + 1), shown(units, stages.get(place).startM()), false));
      }
    }
    return marks.stream().filter(mark -> Double.isFinite(mark.value())).toList();
  }

  private static double shown(UnitSystem units, double levelM) {
    return Math.rint(units.fromSi(Measure.LEVEL, levelM) * 1000) / 1000;
  }
}
