package dev.wetwell.historian.recorder;

import dev.wetwell.config.station.StationSource;
import dev.wetwell.controller.scan.Scan;
import dev.wetwell.controller.scan.SystemFaults;
import dev.wetwell.foundation.thread.Worker;
import dev.wetwell.historian.folder.DataFolder;
import dev.wetwell.historian.folder.StoreHealth;
import dev.wetwell.historian.incident.RecordEnding;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Records the scans around each high-water, overflow or pump-failure alarm. The scan only queues;
 * one thread packs, and another writes, so that a slow disk costs no scan.
 */
public final class IncidentRecorder implements Consumer<Scan>, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(IncidentRecorder.class);
  private static final int MAX_WAITING_SCANS = 2048;
  private static final int HURRY_AT_SCANS = 128;
  private static final long PACK_EVERY_MS = 200;
  private static final long RETRY_MS = 2000;
  private static final long CLOSE_MS = 3000;

  private final Queue<Scan> scans = new ConcurrentLinkedQueue<>();
  private final AtomicInteger waiting = new AtomicInteger();
  private final Worker packer = new Worker("incident-packer", this::pack);
  private final Worker writer = new Worker("incident-writer", this::write);
  private final IncidentQueue queue;
  private final Recording recording;
  private volatile boolean lostTheLatest;

  private boolean errorLogged;

  private IncidentRecorder(
      IncidentQueue.Disk disk, StationSource source, SystemFaults systemFaults) {
    queue =
        new IncidentQueue(
            disk, new StoreHealth(systemFaults, "Incident records"), System::nanoTime);
    recording = new Recording(source, queue::add, queue::hasRoom);
  }

  /** Returns at once. The folder is not touched until there is an incident. */
  public static IncidentRecorder start(
      DataFolder folder, StationSource source, SystemFaults systemFaults) {
    IncidentQueue.Disk disk = new RecordFile(folder.incidents())::write;
    IncidentRecorder recorder = new IncidentRecorder(disk, source, systemFaults);
    recorder.packer.start();
    recorder.writer.start();
    return recorder;
  }

  /** For the scan's thread, with every scan. It neither blocks nor throws. */
  @Override
  public void accept(Scan scan) {
    lostTheLatest = waiting.get() >= MAX_WAITING_SCANS;
    if (!lostTheLatest) {
      scans.add(scan);
      if (waiting.incrementAndGet() == HURRY_AT_SCANS) {
        packer.wake();
      }
    }
  }

  /** For a scan on a virtual clock, which would otherwise outrun the recorder. */
  public void awaitRoom() throws InterruptedException {
    while (waiting.get() >= MAX_WAITING_SCANS / 2) {
      packer.wake();
      Thread.sleep(1);
    }
  }

  /** Ends the open record, and waits up to 3 s for the disk to take it. */
  @Override
  public void close() {
    packer.stop();
    writer.join(CLOSE_MS);
  }

  private void pack(Worker self) throws InterruptedException {
    try {
      while (self.pause(PACK_EVERY_MS)) {
        packWaiting();
        queue.checkForHang();
      }
      packWaiting();
      recording.breakOff(lostTheLatest ? RecordEnding.SCANS_LOST : RecordEnding.STOPPED);
    } finally {
      writer.stop();
    }
  }

  private void packWaiting() {
    for (Scan scan = scans.poll(); scan != null; scan = scans.poll()) {
      waiting.decrementAndGet();
      try {
        recording.add(scan);
      } catch (RuntimeException e) {
        if (!errorLogged) {
          LOG.error("A scan could not be recorded", e);
        }
        errorLogged = true;
        recording.abandon();
      }
    }
  }

  private void write(Worker self) throws InterruptedException {
    while (!self.isStopping()) {
      self.pause(queue.write() ? PACK_EVERY_MS : RETRY_MS);
    }
    if (!queue.write()) {
      LOG.warn("The end of an incident record is lost");
    }
  }
}
