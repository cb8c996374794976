package dev.wetwell.historian.replay;

import dev.wetwell.controller.Control;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.history.JournalEntry;
import dev.wetwell.controller.point.Snapshot;
import dev.wetwell.controller.pump.Mode;
import dev.wetwell.controller.pump.Pump;
import dev.wetwell.controller.signal.Bit;
import dev.wetwell.foundation.text.Words;
import dev.wetwell.historian.incident.IncidentRecord;
import dev.wetwell.historian.incident.RecordedScan;
import dev.wetwell.historian.incident.RecordedScan.RecordedEvent;
import dev.wetwell.historian.incident.ScanEncoder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A record as a page draws it: the level, each pump and the events. Its size is bounded. */
public final class IncidentTimeline {
  /** Of events and of the pumps' changes together. */
  static final int MOST_ENTRIES = 3000;

  private static final int LONGEST_TEXT = 500;

  /** What a pump was doing. */
  public enum Doing {
    RUNNING,
    READY,
    TRIPPED,
    OFF,
    UNAVAILABLE,
    UNKNOWN
  }

  /**
   * It stands until the pump's next.
   *
   * @param reason as it was worded at this time; null where it is withheld
   */
  public record Change(long timeMs, Doing doing, @Nullable String reason) {}

  /** The level is NaN where it was not known. */
  public record Reading(long timeMs, double levelM) {}

  private final long detailFromMs;
  private final @Nullable UnaryOperator<Snapshot> withoutNames;
  private final LevelLine level = new LevelLine();
  private final Map<String, List<Change>> pumps = new LinkedHashMap<>();
  private final List<JournalEntry> events = new ArrayList<>();
  private final Review review;
  private final IncidentRecord.End end;
  private @Nullable Control control;
  private OptionalLong detailUntilMs = OptionalLong.empty();
  private long fromMs;
  private long toMs;
  private int entries;
  private boolean begun;

  /**
   * @param detailFromMs the pumps and the events are given from then on, as far as they fit
   * @param withoutNames if given, reasons are worded afresh from what it leaves of the station,
   *     since the recorded ones may name people. The events are as recorded either way
   */
  public IncidentTimeline(
      IncidentRecord record, long detailFromMs, @Nullable UnaryOperator<Snapshot> withoutNames) {
    this.detailFromMs = detailFromMs;
    this.withoutNames = withoutNames;
    fromMs = record.header().alarmEpochMs();
    toMs = fromMs;
    record.header().pumps().forEach(id -> pumps.put(id, new ArrayList<>()));
    RecordedFacts facts = new RecordedFacts();
    Reenactment play = new Reenactment(record.header(), facts, this::see);
    end = play.play(record);
    review = Review.of(facts, play);
  }

  public Review review() {
    return review;
  }

  public IncidentRecord.End end() {
    return end;
  }

  /** As the record begins; empty where this release refuses its station file. */
  public Optional<Control> control() {
    return Optional.ofNullable(control);
  }

  public long fromMs() {
    return fromMs;
  }

  public long toMs() {
    return toMs;
  }

  /** Where the pumps and the events stop, if not all of them fit. */
  public OptionalLong detailUntilMs() {
    return detailUntilMs;
  }

  public List<Reading> level() {
    return level.readings();
  }

  public Map<String, List<Change>> pumps() {
    return pumps;
  }

  public List<JournalEntry> events() {
    return events;
  }

  private void see(long timeMs, RecordedScan scan, @Nullable Snapshot station) {
    fromMs = begun ? fromMs : timeMs;
    toMs = timeMs;
    begun = true;
    RecordedScan.Remarks remarks = scan.remarks();
    if (station != null) {
      control = control == null ? station.control() : control;
      level.add(timeMs, station.state().level().level().elevationM());
    } else if (remarks != null) {
      level.add(timeMs, remarks.levelM());
    }
    if (entries >= MOST_ENTRIES) {
      detailUntilMs = OptionalLong.of(detailUntilMs.orElse(timeMs));
      return;
    }
    int place = 0;
    for (Map.Entry<String, List<Change>> pump : pumps.entrySet()) {
      String recorded = remarks == null ? null : remarks.reasons().get(pump.getKey());
      follow(pump.getValue(), timeMs, place++, recorded, station);
    }
    if (remarks != null && timeMs >= detailFromMs) {
      Stream.concat(remarks.notes().stream(), remarks.events().stream())
          .forEach(event -> add(timeMs, event));
    }
  }

  private void follow(
      List<Change> changes,
      long timeMs,
      int place,
      @Nullable String recorded,
      @Nullable Snapshot station) {
    Change was =
        changes.isEmpty()
            ? new Change(timeMs, Doing.UNKNOWN, null)
            : changes.get(changes.size() - 1);
    Doing doing = station == null ? Doing.UNKNOWN : doing(station, place);
    if (recorded == null && doing == was.doing()) {
      return;
    }
    String reason = recorded == null ? was.reason() : Words.shown(recorded, LONGEST_TEXT);
    if (withoutNames != null) {
      reason =
          station == null
              ? null
              : Words.shown(
                  station.control().reason(withoutNames.apply(station).state(), place),
                  LONGEST_TEXT);
    }
    if (doing == was.doing() && key(reason).equals(key(was.reason()))) {
      return;
    }
    if (timeMs < detailFromMs) {
      changes.clear();
    } else {
      entries++;
    }
    changes.add(new Change(timeMs, doing, reason));
  }

  private static String key(@Nullable String reason) {
    return reason == null ? "" : ScanEncoder.reasonKey(reason);
  }

  private static Doing doing(Snapshot station, int place) {
    Pump pump = station.state().lineup().pump(place);
    boolean powered =
        station.state().power().isLive() || !station.settings().pumps().get(place).isElectric();
    if (pump.motor().running() != Bit.OFF) {
      return pump.motor().running().isOn() ? Doing.RUNNING : Doing.UNKNOWN;
    }
    if (pump.mode() == Mode.OFF || pump.mode() == Mode.HELD_OUT) {
      return Doing.OFF;
    }
    if (pump.protection().lockout() != null) {
      return Doing.TRIPPED;
    }
    return pump.isAvailable() && powered ? Doing.READY : Doing.UNAVAILABLE;
  }

  private void add(long timeMs, RecordedEvent event) {
    RecordedScan.RecordedAudit by = event.audit();
    events.add(
        new JournalEntry(
            entries++,
            Instant.ofEpochMilli(timeMs),
            false,
            event.subject(),
            event.kind(),
            Words.shown(event.text(), LONGEST_TEXT),
            by == null ? null : new Event.Audit(by.who(), by.from(), by.carriedOut())));
  }
}
