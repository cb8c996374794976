package dev.wetwell.hmi.mqtt;

import dev.wetwell.hmi.broker.BrokerLink;
import java.time.Instant;
import java.util.Arrays;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Carries out commands on a thread of its own, since the gate may wait for the scan and the disk.
 */
final class CommandWorker implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(CommandWorker.class);
  private static final int MAX_WAITING = 32;
  private static final long LOOK_MS = 200;

  private final BlockingQueue<BrokerLink.Message> waiting = new ArrayBlockingQueue<>(MAX_WAITING);
  private final BlockingQueue<String> results = new ArrayBlockingQueue<>(4 * MAX_WAITING);
  private final AtomicLong overrun = new AtomicLong();
  private final MqttCommands commands;
  private volatile boolean closed;

  CommandWorker(MqttCommands commands) {
    this.commands = commands;
    Thread thread = new Thread(this::run, "mqtt commands");
    thread.setDaemon(true);
    thread.start();
  }

  /** Never waits. An empty message is how a retained one is cleared, and is no command. */
  void offer(BrokerLink.Message message) {
    int kept = Math.min(message.payload().length, MqttCommands.LONGEST + 1);
    if (kept > 0
        && !waiting.offer(
            new BrokerLink.Message(
                message.topic(), Arrays.copyOf(message.payload(), kept), message.retained()))) {
      overrun.incrementAndGet();
    }
  }

  @Nullable String nextResult() {
    return results.poll();
  }

  @Override
  public void close() {
    closed = true;
  }

  private void run() {
    while (!closed) {
      try {
        BrokerLink.Message message = waiting.poll(LOOK_MS, TimeUnit.MILLISECONDS);
        if (message != null && !closed) {
          tell(commands.take(message, Instant.now()));
        }
        long lost = overrun.getAndSet(0);
        if (lost > 0) {
          tell(commands.overrun(lost));
        }
      } catch (InterruptedException e) {
        return;
      } catch (RuntimeException e) {
        LOG.error("Cannot carry out an MQTT command", e);
      }
    }
  }

  private void tell(String result) {
    while (!results.offer(result)) {
      results.poll();
    }
  }
}
