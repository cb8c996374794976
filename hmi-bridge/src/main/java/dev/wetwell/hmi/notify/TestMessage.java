package dev.wetwell.hmi.notify;

import dev.wetwell.config.telemetry.NotifySettings;
import dev.wetwell.config.telemetry.NotifySettings.Recipient;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;

/** A test that goes to every recipient at once, and is tried only once. */
public final class TestMessage {
  private TestMessage() {}

  /** For each recipient, why it failed, if it did. */
  public static Map<String, Optional<String>> send(NotifySettings settings) {
    Message message = new Message(settings.sender(), Instant.now(), List.of());
    ExecutorService workers = Notifier.workers();
    Map<String, CompletableFuture<Optional<String>>> tries = new LinkedHashMap<>();
    for (Recipient recipient : settings.recipients()) {
      Channel channel = Channel.to(recipient.route(), settings.zone(), Channel.DEADLINE);
      tries.put(
          recipient.name(),
          CompletableFuture.supplyAsync(() -> Notifier.attempt(channel, message), workers)
              .completeOnTimeout(
                  Optional.of(Connections.TOO_SLOW),
                  Channel.DEADLINE.toSeconds() + 5,
                  TimeUnit.SECONDS));
    }
    workers.shutdown();
    Map<String, Optional<String>> outcomes = new LinkedHashMap<>();
    tries.forEach((name, outcome) -> outcomes.put(name, outcome.join()));
    return outcomes;
  }
}
