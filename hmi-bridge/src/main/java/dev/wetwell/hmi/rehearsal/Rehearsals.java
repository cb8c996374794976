package dev.wetwell.hmi.rehearsal;

import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Lets one rehearsal run at a time, and keeps only the latest. Any thread may call it. */
public final class Rehearsals {
  /** Another is running. The message is for the user. */
  public static final class Busy extends Exception {
    private static final long serialVersionUID = 1;

    private Busy(String who) {
      super(
          "A rehearsal by " + who + " is running, and only one runs at a time; try again shortly");
    }
  }

  private final LongSupplier clockMs;
  private @Nullable RehearsalRun latest;

  /** The clock is monotonic. */
  public Rehearsals(LongSupplier clockMs) {
    this.clockMs = clockMs;
  }

  public synchronized RehearsalRun start(String who, Rehearsal rehearsal) throws Busy {
    if (latest != null && latest.isRunning()) {
      throw new Busy(latest.who());
    }
    latest = RehearsalRun.start(who, rehearsal, clockMs);
    return latest;
  }

  public synchronized Optional<RehearsalRun> find(String id) {
    return Optional.ofNullable(latest).filter(run -> run.id().equals(id));
  }
}
