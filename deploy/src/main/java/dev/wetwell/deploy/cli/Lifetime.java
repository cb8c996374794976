package dev.wetwell.deploy.cli;

import dev.wetwell.foundation.text.BadInput;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Keeps a command going until SIGTERM or Ctrl-C, and holds the JVM until it has shut down. */
public final class Lifetime {
  /**
   * After this the process ends whatever is stuck. Stopping the pumps comes first and is quicker.
   */
  private static final long TIDY_WITHIN_S = 8;

  private final CountDownLatch asked = new CountDownLatch(1);

  private Lifetime() {}

  /** A command's work, which returns its exit status. */
  public interface Work {
    int run(Lifetime lifetime) throws BadInput, IOException, InterruptedException;
  }

  public static int of(Work work) throws BadInput, IOException, InterruptedException {
    Lifetime lifetime = new Lifetime();
    CompletableFuture<Integer> status = new CompletableFuture<>();
    Thread hook =
        new Thread(
            () -> {
              if (!status.isDone()) {
                lifetime.end();
                // Halting is the only way for an orderly stop on a signal to give status 0.
                Runtime.getRuntime()
                    .halt(
                        status
                            .completeOnTimeout(
                                ExitStatus.STATION_FAILS, TIDY_WITHIN_S, TimeUnit.SECONDS)
                            .join());
              }
            },
            "shutdown");
    Runtime.getRuntime().addShutdownHook(hook);
    int result = ExitStatus.STATION_FAILS;
    try {
      result = work.run(lifetime);
      return result;
    } finally {
      Logs.flush();
      status.complete(result);
    }
  }

  void end() {
    asked.countDown();
  }

  /** Waits this long, unless the end comes first. Says whether to go on. */
  public boolean goesOnAfter(long waitMs) throws InterruptedException {
    return !asked.await(waitMs, TimeUnit.MILLISECONDS);
  }
}
