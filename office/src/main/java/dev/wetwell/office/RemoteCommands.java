package dev.wetwell.office;

import dev.wetwell.controller.command.CommandResult.Outcome;
import dev.wetwell.foundation.json.Json;
import dev.wetwell.hmi.gate.Action;
import dev.wetwell.hmi.web.route.Refusal;
import dev.wetwell.office.fleet.Payload;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Sends commands to stations, and waits for their answers. */
final class RemoteCommands {
  static final Duration TIMEOUT = Duration.ofSeconds(10);

  /** Well beyond the time-out, since the station's clock may differ from ours. */
  private static final Duration VALID = Duration.ofMinutes(1);

  /** Each holds one of the web server's threads. */
  private static final int MAX_WAITING = 8;

  interface Sender {
    void publish(String topic, String payload) throws IOException;
  }

  private record Request(
      String id, String expires, String by, String command, String alarm, String comment) {}

  private record Answer(boolean done, boolean unknown, String text) {}

  /** With its topic, so that no station can answer for another. */
  private record Awaited(String topic, String id) {}

  private final Sender sender;
  private final Duration timeout;
  private final Semaphore room = new Semaphore(MAX_WAITING);
  private final Map<Awaited, BlockingQueue<Answer>> awaited = new ConcurrentHashMap<>();

  RemoteCommands(Sender sender, Duration timeout) {
    this.sender = sender;
    this.timeout = timeout;
  }

  /** Gives the station's own words. */
  String acknowledge(String station, String alarm, String by, String comment)
      throws Refusal, InterruptedException {
    String id = UUID.randomUUID().toString();
    String expires = Instant.now().plus(VALID).toString();
    String command =
        Json.text(new Request(id, expires, by, Action.ACKNOWLEDGE.key(), alarm, comment));
    String topic = "wetwell/" + station + "/commands";
    Awaited key = new Awaited(topic + "/result", id);
    BlockingQueue<Answer> slot = new ArrayBlockingQueue<>(1);
    if (!room.tryAcquire()) {
      throw new Refusal(503, MAX_WAITING + " commands await their answers, so nothing was sent");
    }
    try {
      awaited.put(key, slot);
      sender.publish(topic, command);
      Answer answer = slot.poll(timeout.toMillis(), TimeUnit.MILLISECONDS);
      if (answer == null) {
        throw new Refusal(
            504,
            "the station gave no answer in %s s; it may still act, so watch the alarm's state"
                .formatted(timeout.toSeconds()));
      }
      if (answer.unknown()) {
        throw new Refusal(504, answer.text() + "; it may still act, so watch the alarm's state");
      }
      if (!answer.done()) {
        throw new Refusal(409, "the station refuses: " + answer.text());
      }
      return answer.text();
    } catch (IOException e) {
      throw new Refusal(503, "nothing was sent: " + e.getMessage());
    } finally {
      awaited.remove(key);
      room.release();
    }
  }

  /** A station answers a command that had no id with none, which is for somebody else. */
  void hear(String topic, Payload result) throws Payload.Malformed {
    BlockingQueue<Answer> slot =
        result.has("id") ? awaited.get(new Awaited(topic, result.text("id", 64))) : null;
    if (slot != null) {
      boolean unknown =
          result.has("outcome") && result.text("outcome", 32).equals(Outcome.UNKNOWN.key());
      slot.offer(new Answer(result.flag("done"), unknown, result.text("text", 500)));
    }
  }
}
