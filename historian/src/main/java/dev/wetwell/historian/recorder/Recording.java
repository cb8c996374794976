package dev.wetwell.historian.recorder;

import static dev.wetwell.historian.incident.IncidentRecord.LARGEST_RECORD;

import dev.wetwell.config.station.StationSource;
import dev.wetwell.controller.scan.Scan;
import dev.wetwell.historian.incident.IncidentRecord;
import dev.wetwell.historian.incident.RecordEnding;
import dev.wetwell.historian.incident.RecordFrame;
import dev.wetwell.historian.incident.RecordHeader;
import dev.wetwell.historian.incident.RecordedScan;
import dev.wetwell.historian.incident.ScanBatch;
import dev.wetwell.historian.incident.ScanEncoder;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decides which scans go into which record. It keeps the station's time, and touches no disk. */
final class Recording {

  private static final Logger LOG = LoggerFactory.getLogger(Recording.class);
  private static final long BATCH_MS = 2000;
  private static final int BATCH_BYTES = 64 << 10;
  private static final long SYNC_MS = 30_000;

  /** Left at a record's end for its last scans, its last state and its ending. */
  private static final int CLOSING_BYTES = 256 << 10;

  /** Between a record that ended early and the one that takes its incident up again. */
  private static final long RESUME_MS = 60_000;

  private final StationSource source;
  private final Consumer<RecordChunk> disk;
  private final BooleanSupplier diskHasRoom;
  private final PreTriggerBuffer preTrigger = new PreTriggerBuffer();
  private final WriteBudget budget = new WriteBudget();
  private ScanEncoder encoder = new ScanEncoder();
  private @Nullable IncidentTrigger trigger;
  private @Nullable ScanBatch batch;
  private @Nullable Scan last;

  /** Of the incident that is under way, whether or not a record of it is open. */
  private @Nullable RecordHeader incident;

  private boolean open;
  private long recordBytes;
  private long nowMs;
  private long syncAtMs;
  private long resumeAtMs;

  Recording(StationSource source, Consumer<RecordChunk> disk, BooleanSupplier diskHasRoom) {
    this.source = source;
    this.disk = disk;
    this.diskHasRoom = diskHasRoom;
  }

  void add(Scan scan) {
    if (last != null && scan.number() != last.number() + 1) {
      breakOff(RecordEnding.SCANS_LOST);
    }
    if (trigger == null) {
      trigger = new IncidentTrigger(scan.after().control(), scan.before());
    }
    nowMs = scan.step().state().nowMs();
    List<String> risen = trigger.risen(scan.step().state());
    budget.advance(nowMs, risen);
    take(scan, risen);
    if (trigger.isOver(nowMs)) {
      incident = null;
      end(RecordEnding.OVER);
    } else if (!open) {
      beginIfDue(scan, risen);
    } else if (recordBytes > LARGEST_RECORD - CLOSING_BYTES) {
      end(RecordEnding.FULL);
    } else if (budget.isSpent()) {
      end(RecordEnding.ALLOWANCE_SPENT);
    } else if (!diskHasRoom.getAsBoolean()) {
      end(RecordEnding.DISK_BEHIND);
    }
    if (open) {
      budget.recorded(risen);
    }
  }

  /** Ends the open record and empties the buffer, at a gap in the scans or a stop. */
  void breakOff(RecordEnding ending) {
    end(ending);
    abandon();
  }

  /** Leaves the open record unfinished, and starts afresh. */
  void abandon() {
    open = false;
    batch = null;
    last = null;
    preTrigger.forget();
  }

  private void take(Scan scan, List<String> risen) {
    if (preTrigger.wantsState(nowMs)) {
      closeBatch();
      preTrigger.beginStretch(nowMs);
      keep(RecordFrame.ofJson(RecordFrame.STATE, scan.before()));
      // A record may begin here, so the next scan repeats the inputs, setpoints and reasons.
      encoder = new ScanEncoder();
    }
    RecordedScan recorded = encoder.of(scan, risen);
    if (batch == null) {
      batch = new ScanBatch(recorded);
    } else {
      batch.add(recorded);
    }
    last = scan;
    if (!risen.isEmpty() || nowMs - batch.beganMs() >= BATCH_MS || batch.size() >= BATCH_BYTES) {
      closeBatch();
    }
  }

  private void beginIfDue(Scan scan, List<String> risen) {
    if (!risen.isEmpty()) {
      incident = RecordHeader.of(source, scan.after().control(), risen.get(0), scan.after().time());
    }
    if (incident == null || (risen.isEmpty() && nowMs < resumeAtMs)) {
      return;
    }
    resumeAtMs = nowMs + RESUME_MS;
    if (!budget.letsBegin() || !diskHasRoom.getAsBoolean()) {
      LOG.debug("There is no room for a record of {}", incident.alarm());
      return;
    }
    closeBatch();
    ByteArrayOutputStream opening = new ByteArrayOutputStream();
    opening.writeBytes(IncidentRecord.firstLine());
    opening.writeBytes(RecordFrame.ofJson(RecordFrame.HEADER, incident));
    preTrigger.writeTo(opening);
    open = true;
    recordBytes = 0;
    send(new RecordChunk(incident, opening.toByteArray(), true));
  }

  private void end(RecordEnding ending) {
    if (open && last != null) {
      closeBatch();
      send(
          new RecordChunk(null, RecordFrame.ofJson(RecordFrame.STATE, last.step().state()), false));
      send(new RecordChunk(null, RecordFrame.ofJson(RecordFrame.ENDING, ending), true));
      open = false;
      resumeAtMs = nowMs + RESUME_MS;
      if (ending != RecordEnding.OVER && ending != RecordEnding.STOPPED) {
        LOG.warn("An incident record ends early. {}", ending.sentence());
      }
    }
  }

  private void closeBatch() {
    if (batch != null) {
      keep(batch.frame());
      batch = null;
    }
  }

  private void keep(byte[] frame) {
    preTrigger.add(frame);
    if (open) {
      send(new RecordChunk(null, frame, nowMs >= syncAtMs));
    }
  }

  private void send(RecordChunk chunk) {
    recordBytes += chunk.bytes().length;
    budget.spend(chunk.bytes().length + (chunk.sync() ? WriteBudget.SYNC_BYTES : 0));
    if (chunk.sync()) {
      syncAtMs = nowMs + SYNC_MS;
    }
    disk.accept(chunk);
  }
}
