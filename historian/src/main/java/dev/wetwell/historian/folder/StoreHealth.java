package dev.wetwell.historian.folder;

import dev.wetwell.controller.alarm.SystemFault;
import dev.wetwell.controller.scan.SystemFaults;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** How one store tells the station that it fails, has recovered, or found a damaged file. */
public final class StoreHealth {
  private static final Logger LOG = LoggerFactory.getLogger(StoreHealth.class);

  /** Damage is a single event. Its alarm is active this long, and then waits to be acknowledged. */
  private static final long DAMAGE_STANDS_MIN = 10;

  private final SystemFaults systemFaults;
  private final String store;
  private final AtomicBoolean failing = new AtomicBoolean();

  /** The store is named as the start of a sentence: "The journal". */
  public StoreHealth(SystemFaults systemFaults, String store) {
    this.systemFaults = systemFaults;
    this.store = store;
  }

  public void failed(Exception failure) {
    failed(cause(failure));
  }

  public void failed(String cause) {
    if (raise(cause)) {
      LOG.error("{} cannot be kept: {}. Pumping goes on, and it is tried again", store, cause);
    }
  }

  public boolean isFailing() {
    return failing.get();
  }

  public void works() {
    if (clear()) {
      LOG.info("{} can be kept again", store);
    }
  }

  /** Says what was damaged, and where it is now. */
  public void damaged(String what) {
    LOG.error("{}", what);
    systemFaults.raise(SystemFault.STORAGE_DAMAGED, store, what + ".");
    CompletableFuture.delayedExecutor(DAMAGE_STANDS_MIN, TimeUnit.MINUTES, Runnable::run)
        .execute(() -> systemFaults.clear(SystemFault.STORAGE_DAMAGED, store));
  }

  // The alarm comes before the log, which may lie on the disk that hangs. Both return whether the
  // state changed.

  private synchronized boolean raise(String cause) {
    systemFaults.raise(SystemFault.STORAGE_FAILED, store, store + ": " + cause + ".");
    return !failing.getAndSet(true);
  }

  private synchronized boolean clear() {
    systemFaults.clear(SystemFault.STORAGE_FAILED, store);
    return failing.getAndSet(false);
  }

  /** The JDK gives only a file's name for the commonest failures. */
  public static String cause(Exception failure) {
    String message = Objects.requireNonNullElse(failure.getMessage(), failure.toString());
    if (failure instanceof AccessDeniedException) {
      return message + ": permission denied";
    }
    if (failure instanceof FileAlreadyExistsException) {
      return message + ": something else has that name";
    }
    return failure instanceof NoSuchFileException ? message + ": no such file or folder" : message;
  }
}
