package dev.wetwell.deploy.run;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One protocol's thread, which starts it, keeps trying while it cannot, and closes it. */
public final class Publisher {
  private static final Logger LOG = LoggerFactory.getLogger(Publisher.class);

  @FunctionalInterface
  public interface Starter {
    /** Returns what closes it. A failure's message is a sentence for the log. */
    Runnable start() throws IOException;
  }

  private final String name;
  private final Starter starter;
  private final Duration retry;
  private final CountDownLatch closing = new CountDownLatch(1);
  private final Thread thread;

  private Publisher(String name, Starter starter, Duration retry) {
    this.name = name;
    this.starter = starter;
    this.retry = retry;
    thread = new Thread(this::serve, "telemetry " + name);
  }

  public static Publisher start(String name, Duration retry, Starter starter) {
    Publisher publisher = new Publisher(name, starter, retry);
    publisher.thread.setDaemon(true);
    publisher.thread.start();
    return publisher;
  }

  public void beginClosing() {
    closing.countDown();
  }

  public void awaitClosed(long untilNanos) throws InterruptedException {
    TimeUnit.NANOSECONDS.timedJoin(thread, untilNanos - System.nanoTime());
  }

  private void serve() {
    Runnable close = () -> {};
    try {
      close = started();
      closing.await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      close.run();
    }
  }

  private Runnable started() throws InterruptedException {
    boolean told = false;
    do {
      try {
        return starter.start();
      } catch (IOException | RuntimeException e) {
        if (!told) {
          LOG.error(
              "{} Control goes on, and {} is tried again every {} s.",
              e instanceof IOException ? e.getMessage() : e + ".",
              name,
              retry.toSeconds());
        }
        told = true;
      }
    } while (!closing.await(retry.toMillis(), TimeUnit.MILLISECONDS));
    return () -> {};
  }
}
