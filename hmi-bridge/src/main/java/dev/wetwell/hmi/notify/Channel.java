package dev.wetwell.hmi.notify;

import dev.wetwell.config.telemetry.MailServer;
import dev.wetwell.config.telemetry.NotifySettings;
import dev.wetwell.hmi.notify.mail.MailSender;
import java.io.IOException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** The way to one recipient. */
@FunctionalInterface
interface Channel {
  Duration DEADLINE = Duration.ofSeconds(45);

  /** Returns once the server has taken it. A failure's message is for people, and has no secret. */
  void send(Message message) throws IOException;

  default Medium medium() {
    return Medium.MESSAGES;
  }

  static Channel to(NotifySettings.Route route, ZoneId zone, Duration deadline) {
    return route instanceof NotifySettings.Email email
        ? new MailChannel(email, zone, new MailSender(email.server(), deadline))
        : new WebhookChannel((NotifySettings.Webhook) route, zone, deadline);
  }

  /** For recipients that are sent to together, and so share the mail server's limits and token. */
  static Function<NotifySettings.Recipient, Channel> together(ZoneId zone) {
    return together(zone, mailSenders());
  }

  /** Gives each mail server its one sender, to any thread. */
  static Function<MailServer, MailSender> mailSenders() {
    Map<MailServer, MailSender> senders = new ConcurrentHashMap<>();
    return server -> senders.computeIfAbsent(server, each -> new MailSender(each, DEADLINE));
  }

  static Function<NotifySettings.Recipient, Channel> together(
      ZoneId zone, Function<MailServer, MailSender> senders) {
    return recipient ->
        recipient.route() instanceof NotifySettings.Email email
            ? new MailChannel(email, zone, senders.apply(email.server()))
            : to(recipient.route(), zone, DEADLINE);
  }
}
