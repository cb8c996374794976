package dev.wetwell.office;

import dev.wetwell.foundation.thread.Worker;
import dev.wetwell.office.fleet.Fleet;
import dev.wetwell.office.fleet.KnownStation;
import dev.wetwell.office.fleet.KnownStationsFile;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Stores the known stations when they change, on its own thread, so that a slow disk stops nothing.
 */
final class KnownStationsWriter implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(KnownStationsWriter.class);
  private static final long EVERY_MS = 2000;
  private static final String PROBLEM =
      "The list of stations cannot be stored, so after a restart the office may not miss some.";

  private final Fleet fleet;
  private final KnownStationsFile file;
  private final Worker writer = Worker.every("office stations", EVERY_MS, this::store);
  private List<KnownStation> stored = List.of();
  private volatile boolean failing;

  KnownStationsWriter(Fleet fleet, KnownStationsFile file) {
    this.fleet = fleet;
    this.file = file;
  }

  void start() {
    writer.start();
  }

  Optional<String> problem() {
    return failing ? Optional.of(PROBLEM) : Optional.empty();
  }

  @Override
  public void close() {
    writer.stop();
    store();
  }

  private synchronized void store() {
    List<KnownStation> known = fleet.known();
    try {
      if (!known.equals(stored)) {
        file.write(known);
        stored = known;
      }
      failing = false;
    } catch (IOException e) {
      if (!failing) {
        LOG.warn("{} {}", PROBLEM, e.getMessage());
      }
      failing = true;
    }
  }
}
