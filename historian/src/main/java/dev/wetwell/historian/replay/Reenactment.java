package dev.wetwell.historian.replay;

import com.google.gson.JsonObject;
import dev.wetwell.controller.ActiveSettings;
import dev.wetwell.controller.point.Snapshot;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.historian.incident.IncidentRecord;
import dev.wetwell.historian.incident.RecordHeader;
import dev.wetwell.historian.incident.RecordedScan;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Gives the station as it was at each of a record's scans. A record holds the state only once a
 * minute, so today's logic fills in the rest, for as long as it decides as the live run did.
 */
final class Reenactment {
  /** More than a clock is slewed by in the time of a record. */
  private static final long CLOCK_SET_MS = 5000;

  /** Is shown each scan. */
  interface Watcher {
    /**
     * Comes once for each scan, in their order.
     *
     * @param timeMs goes on from the first scan's wall time, whatever the clock did later
     * @param station null where it is not known
     */
    void see(long timeMs, RecordedScan scan, @Nullable Snapshot station);
  }

  private final RecordHeader header;
  private final List<Watcher> watchers;
  private @Nullable JsonObject recordedState;
  private @Nullable Rerun rerun;
  private @Nullable RecordedScan last;
  private @Nullable String refusal;
  private long offsetMs;
  private boolean inStep;
  private boolean everOutOfStep;
  private boolean clockWasSet;

  Reenactment(RecordHeader header, Watcher... watchers) {
    this.header = header;
    this.watchers = List.of(watchers);
  }

  IncidentRecord.End play(IncidentRecord record) {
    return record.read(state -> recordedState = state, this::onScan);
  }

  /** Sentences on how far the result can be relied on. */
  List<String> caveats() {
    List<String> all = new ArrayList<>();
    if (refusal != null) {
      all.add(refusal);
    } else if (everOutOfStep) {
      all.add(
          "This release would not decide all of it as the station did, so the account and the pumps' states may be up to a minute late, and miss what was briefer.");
    }
    if (clockWasSet) {
      all.add(
          "The clock was set during this record. Times here go on as it stood at the beginning.");
    }
    return all;
  }

  private void onScan(RecordedScan scan) {
    if (last == null) {
      Objects.requireNonNull(recordedState);
      offsetMs = scan.wallMs() - scan.image().nowMs();
    } else if (scan.number() != last.number() + 1) {
      throw new IllegalArgumentException("scans are missing");
    }
    last = scan;
    long timeMs = scan.image().nowMs() + offsetMs;
    clockWasSet |= Math.abs(scan.wallMs() - timeMs) > CLOCK_SET_MS;
    Snapshot station = refusal == null ? station(scan, timeMs) : null;
    everOutOfStep |= !inStep;
    watchers.forEach(watcher -> watcher.see(timeMs, scan, station));
  }

  private @Nullable Snapshot station(RecordedScan scan, long timeMs) {
    JsonObject given = recordedState;
    recordedState = null;
    try {
      Snapshot before = null;
      if (given != null) {
        if (rerun == null) {
          rerun = new Rerun(header, given, Objects.requireNonNull(scan.remarks()), this::differs);
        } else {
          rerun.resume(given);
        }
        inStep = true;
        before = snapshot(rerun, timeMs);
      }
      if (rerun == null || !inStep) {
        return null;
      }
      rerun.scan(scan);
      return inStep ? snapshot(rerun, timeMs) : before;
    } catch (BadInput e) {
      refusal =
          "This release refuses the recorded station file, so it can give neither an account nor the pumps' states from there on. \"wetwell replay\" says why.";
    } catch (RuntimeException e) {
      inStep = false;
    }
    return null;
  }

  private void differs(String subject, Severity severity, String text) {
    inStep &= severity != Severity.DECISION;
  }

  private static Snapshot snapshot(Rerun of, long timeMs) {
    return new Snapshot(
        ActiveSettings.ofFile(of.control()), of.state(), Instant.ofEpochMilli(timeMs), 0);
  }
}
