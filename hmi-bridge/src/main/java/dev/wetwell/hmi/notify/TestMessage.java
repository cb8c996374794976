package dev.wetwell.hmi.notify;

import dev.wetwell.config.telemetry.NotifySettings;
import dev.wetwell.config.telemetry.NotifySettings.Recipient;
import dev.wetwell.controller.alarm.Priority;
import dev.wetwell.hmi.notify.client.Connections;
import dev.wetwell.hmi.notify.mail.MailSender;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** A test that goes to every recipient at once, and is tried only once. */
public final class TestMessage {
  /** For e-mail: a token, a turn and the try. Only a name lookup that hangs should outlast it. */
  private static final long LONGEST_MS =
      2 * Channel.DEADLINE.toMillis() + MailSender.LONGEST_WAIT_MS;

  private TestMessage() {}

  /** For each recipient, why it failed, if it did. */
  public static Map<String, Optional<String>> send(NotifySettings settings) {
    Message message = new Message(settings.sender(), Instant.now(), List.of());
    ExecutorService workers = Notifier.workers();
    Map<String, CompletableFuture<Optional<String>>> tries = new LinkedHashMap<>();
    Function<Recipient, Channel> channels = Channel.together(settings.zone());
    Map<String, Recipient> all = new LinkedHashMap<>();
    settings.recipients().forEach(each -> all.put(each.name(), each));
    for (NotifySettings.ReportReader each : settings.reportReaders()) {
      all.putIfAbsent(each.name(), new Recipient(each.name(), each.email(), Priority.LOW, 0));
    }
    for (Recipient recipient : all.values()) {
      Channel channel = channels.apply(recipient);
      tries.put(
          recipient.name(),
          CompletableFuture.supplyAsync(() -> Notifier.attempt(channel, message), workers)
              .completeOnTimeout(
                  Optional.of(Connections.TOO_SLOW), LONGEST_MS, TimeUnit.MILLISECONDS));
    }
    workers.shutdown();
    Map<String, Optional<String>> outcomes = new LinkedHashMap<>();
    tries.forEach((name, outcome) -> outcomes.put(name, outcome.join()));
    return outcomes;
  }
}
