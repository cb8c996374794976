package dev.wetwell.historian.recorder;

import static dev.wetwell.historian.recorder.IncidentBench.MINUTE_MS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.controller.alarm.SystemFault;
import dev.wetwell.controller.scan.SystemFaults;
import dev.wetwell.historian.folder.DataFolder;
import dev.wetwell.historian.folder.StoreHealth;
import dev.wetwell.historian.incident.IncidentFolder;
import dev.wetwell.historian.incident.RecordEnding;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The recorder's threads, and disks that fail. */
@Timeout(60)
class RecorderTest {
  @TempDir Path root;

  @Test
  void aFolderThatCannotBeWrittenAlarmsAndTheRecordIsWholeOnceItCan() throws Exception {
    DataFolder folder = new DataFolder(root);
    Files.writeString(folder.incidents(), "in the way");
    IncidentBench bench = IncidentBench.duplex();
    try (IncidentRecorder recorder =
        IncidentRecorder.start(folder, bench.source, bench.systemFaults)) {
      bench.loop.follow(recorder);
      bench.trip(0);
      while (!bench.systemFaults.present().containsKey(SystemFault.STORAGE_FAILED)
          && !Thread.interrupted()) {
        LockSupport.parkNanos(1_000_000);
      }
      bench.run(MINUTE_MS);
      Files.delete(folder.incidents());
    }
    while (!bench.systemFaults.present().isEmpty() && !Thread.interrupted()) {
      LockSupport.parkNanos(1_000_000);
    }
    Replayed record = Replayed.only(folder.incidents());
    assertEquals(65, record.verdict().scans());
    assertEquals(RecordEnding.STOPPED, record.verdict().ending());
    assertTrue(record.subjects("alarm").contains("storage_failed"));
  }

  @Test
  void aDiskThatStaysFullEndsTheRecordAndHoldsLittleMemory() throws Exception {
    IncidentBench bench = IncidentBench.duplex();
    RecordFile file = new RecordFile(root);
    AtomicBoolean full = new AtomicBoolean();
    IncidentQueue queue =
        new IncidentQueue(
            part -> {
              if (full.get()) {
                throw new IOException("No space left on device");
              }
              if (part.bytes().length < IncidentQueue.FULL_BYTES) {
                file.write(part);
              }
            },
            new StoreHealth(bench.systemFaults, "Incident records"),
            () -> 0);
    bench.loop.follow(new Recording(bench.source, queue::add, queue::hasRoom)::add);
    bench.trip(0);
    assertTrue(queue.write());
    // As a write leaves it that the disk took only in part.
    Files.write(
        IncidentFolder.records(root).get(0), new byte[] {'B', 0, 0}, StandardOpenOption.APPEND);
    full.set(true);
    bench.run(MINUTE_MS);
    assertFalse(queue.write());
    assertEquals(
        "Incident records: No space left on device.",
        bench.systemFaults.present().get(SystemFault.STORAGE_FAILED));

    queue.add(new RecordChunk(null, new byte[IncidentQueue.FULL_BYTES], false));
    bench.run(3 * MINUTE_MS);
    full.set(false);
    assertTrue(queue.write());
    assertEquals(Map.of(), bench.systemFaults.present());
    assertEquals(RecordEnding.DISK_BEHIND, Replayed.only(root).verdict().ending());
    bench.run(10 * MINUTE_MS);
    assertTrue(queue.write());
    assertEquals(RecordEnding.OVER, Replayed.all(root).get(1).verdict().ending());
  }

  @Test
  void aWriteThatHangsAlarmsUntilItIsDone() throws Exception {
    SystemFaults systemFaults = new SystemFaults();
    AtomicLong nanos = new AtomicLong();
    Semaphore begun = new Semaphore(0);
    Semaphore done = new Semaphore(0);
    IncidentQueue queue =
        new IncidentQueue(
            part -> {
              begun.release();
              done.acquireUninterruptibly();
            },
            new StoreHealth(systemFaults, "Incident records"),
            nanos::get);
    queue.add(new RecordChunk(null, new byte[1], true));
    Thread writer = new Thread(queue::write);
    writer.start();
    begun.acquire();
    nanos.set(9_000_000_000L);
    queue.checkForHang();
    assertEquals(Map.of(), systemFaults.present());
    nanos.set(11_000_000_000L);
    queue.checkForHang();
    assertEquals(Set.of(SystemFault.STORAGE_FAILED), systemFaults.present().keySet());
    done.release();
    writer.join();
    assertEquals(Map.of(), systemFaults.present());
  }
}
