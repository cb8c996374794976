package dev.wetwell.historian.incident;

import static dev.wetwell.historian.incident.Bench.MINUTE_MS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.controller.alarm.Trouble;
import dev.wetwell.controller.scan.Troubles;
import dev.wetwell.historian.folder.DataFolder;
import dev.wetwell.historian.folder.StoreHealth;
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
    Bench bench = Bench.duplex();
    try (IncidentRecorder recorder = IncidentRecorder.start(folder, bench.source, bench.troubles)) {
      bench.loop.follow(recorder);
      bench.trip(0);
      while (!bench.troubles.present().containsKey(Trouble.STORAGE_FAILED)
          && !Thread.interrupted()) {
        LockSupport.parkNanos(1_000_000);
      }
      bench.run(MINUTE_MS);
      Files.delete(folder.incidents());
    }
    while (!bench.troubles.present().isEmpty() && !Thread.interrupted()) {
      LockSupport.parkNanos(1_000_000);
    }
    Replayed record = Replayed.only(folder.incidents());
    assertEquals(65, record.verdict().scans());
    assertEquals(Ending.STOPPED, record.verdict().ending());
    assertTrue(record.subjects("alarm").contains("storage_failed"));
  }

  @Test
  void aDiskThatStaysFullEndsTheRecordAndHoldsLittleMemory() throws Exception {
    Bench bench = Bench.duplex();
    RecordFile file = new RecordFile(root);
    AtomicBoolean full = new AtomicBoolean();
    Backlog backlog =
        new Backlog(
            part -> {
              if (full.get()) {
                throw new IOException("No space left on device");
              }
              if (part.bytes().length < Backlog.FULL_BYTES) {
                file.write(part);
              }
            },
            new StoreHealth(bench.troubles, "Incident records"),
            () -> 0);
    bench.loop.follow(new Recording(bench.source, backlog::add, backlog::hasRoom)::add);
    bench.trip(0);
    assertTrue(backlog.write());
    // As a write leaves it that the disk took only in part.
    Files.write(
        IncidentFolder.records(root).get(0), new byte[] {'B', 0, 0}, StandardOpenOption.APPEND);
    full.set(true);
    bench.run(MINUTE_MS);
    assertFalse(backlog.write());
    assertEquals(
        "Incident records: No space left on device.",
        bench.troubles.present().get(Trouble.STORAGE_FAILED));

    backlog.add(new Part(null, new byte[Backlog.FULL_BYTES], false));
    bench.run(3 * MINUTE_MS);
    full.set(false);
    assertTrue(backlog.write());
    assertEquals(Map.of(), bench.troubles.present());
    assertEquals(Ending.DISK_BEHIND, Replayed.only(root).verdict().ending());
    bench.run(10 * MINUTE_MS);
    assertTrue(backlog.write());
    assertEquals(Ending.OVER, Replayed.all(root).get(1).verdict().ending());
  }

  @Test
  void aWriteThatHangsAlarmsUntilItIsDone() throws Exception {
    Troubles troubles = new Troubles();
    AtomicLong nanos = new AtomicLong();
    Semaphore begun = new Semaphore(0);
    Semaphore done = new Semaphore(0);
    Backlog backlog =
        new Backlog(
            part -> {
              begun.release();
              done.acquireUninterruptibly();
            },
            new StoreHealth(troubles, "Incident records"),
            nanos::get);
    backlog.add(new Part(null, new byte[1], true));
    Thread writer = new Thread(backlog::write);
    writer.start();
    begun.acquire();
    nanos.set(9_000_000_000L);
    backlog.checkPace();
    assertEquals(Map.of(), troubles.present());
    nanos.set(11_000_000_000L);
    backlog.checkPace();
    assertEquals(Set.of(Trouble.STORAGE_FAILED), troubles.present().keySet());
    done.release();
    writer.join();
    assertEquals(Map.of(), troubles.present());
  }
}
