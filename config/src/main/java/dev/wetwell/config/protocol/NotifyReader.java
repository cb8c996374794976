package dev.wetwell.config.protocol;

import dev.wetwell.config.telemetry.MailServer;
import dev.wetwell.config.telemetry.NotifySettings;
import dev.wetwell.config.telemetry.NotifySettings.Email;
import dev.wetwell.config.telemetry.NotifySettings.Recipient;
import dev.wetwell.config.telemetry.NotifySettings.ReportReader;
import dev.wetwell.config.telemetry.NotifySettings.Route;
import dev.wetwell.config.telemetry.WebhookFormat;
import dev.wetwell.config.value.ScheduleReader;
import dev.wetwell.config.value.SecretReader;
import dev.wetwell.config.yaml.Keys;
import dev.wetwell.config.yaml.Kind;
import dev.wetwell.config.yaml.Section;
import dev.wetwell.config.yaml.Value;
import dev.wetwell.controller.alarm.Priority;
import dev.wetwell.controller.calendar.Schedule;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads {@code notifications}, of a station or an office. */
public final class NotifyReader {

  private static final long MIN_REMIND_MS = 60_000;
  private static final Kind URL = Kind.like("https://example.org/hook");
  private static final Kind PHONE = Kind.like("+12025550100");
  private static final Keys RECIPIENT =
      new Keys()
          .key("email", MailServerReader.EMAIL, "One address")
          .key("short", Kind.FLAG, "false", "One line of at most 160 characters")
          .secret("webhook", Kind.anyOf(URL, SecretReader.KEYS), "An address, or where one is kept")
          .key("format", Kind.choice(WebhookFormat.class), "The service; by default, the address's")
          .secret("token", SecretReader.KEYS, "Where the service's token or routing key is kept")
          .secret("user", SecretReader.KEYS, "Where Pushover's user or group key is kept")
          .key("account", Kind.like("AC0123456789"), "The Twilio account's SID")
          .key("from", PHONE, "The account's number that texts or calls")
          .key("to", PHONE, "The number that is texted or called")
          .key("ca", SecretReader.PATH, "A PEM file of the authorities to trust")
          .key("priority", Kind.choice(Priority.class), "medium", "The lowest that is sent")
          .key("after", Kind.TIME, "0 s", "How long the alarm must stand unacknowledged first");

  private static final Kind.Choice REPORT =
      new Kind.Choice(List.of("true", "false", "yes", "no", "on", "off", "only"));

  /** An office's. */
  public static final Keys KEYS = keys(RECIPIENT);

  static final Keys STATION_KEYS =
      keys(
          RECIPIENT.key(
              "report", REPORT, "false", "Whether it is mailed the monthly report, or only that"));

  private NotifyReader() {}

  private static Keys keys(Keys recipient) {
    return new Keys()
        .key("email", MailServerReader.KEYS, "The mail server")
        .key("recipients", new Kind.Named("recipients", 32, recipient), "Each under a name")
        .key("remind", Kind.orOff(Kind.TIME), "1 h", "How often an alarm is sent again")
        .key("test", Kind.orOff(ScheduleReader.JOB), "When a test message is sent");
  }

  /** Of an office. Null where the section is not given. */
  public static @Nullable NotifySettings read(Value value, String sender, ZoneId zone) {
    return read(value, sender, zone, false);
  }

  static @Nullable NotifySettings ofStation(Value value, String sender, ZoneId zone) {
    return read(value, sender, zone, true);
  }

  private static @Nullable NotifySettings read(
      Value value, String sender, ZoneId zone, boolean hasReport) {
    if (!value.isGiven()) {
      return null;
    }
    Section keys = value.section();
    MailServer server =
        keys.get("email").isGiven() ? MailServerReader.read(keys.get("email")) : null;
    Map<String, Value> named = keys.get("recipients").named();
    if (named.isEmpty()) {
      keys.get("recipients").refuse("at least one, such as on-call: {email: duty@example.org}");
    }
    List<Recipient> recipients = new ArrayList<>();
    List<ReportReader> readers = new ArrayList<>();
    named.forEach(
        (name, entry) -> {
          Recipient recipient = recipient(name, entry, server);
          Section its = entry.section();
          if (hasReport) {
            reportReader(recipient, its).ifPresent(readers::add);
          }
          if (!hasReport || !its.get("report").is("only")) {
            recipients.add(recipient);
          }
        });
    if (!recipients.isEmpty() && recipients.stream().allMatch(each -> each.afterMs() > 0)) {
      keys.get("recipients").notice("every recipient has after, so nobody is told at once");
    }
    return new NotifySettings(
        sender,
        List.copyOf(recipients),
        remindMs(keys.get("remind")),
        test(keys.get("test")),
        zone,
        List.copyOf(readers));
  }

  private static Optional<ReportReader> reportReader(Recipient recipient, Section keys) {
    Value report = keys.get("report");
    if (report.word().isEmpty() || report.is("false", "no", "off")) {
      return Optional.empty();
    }
    if (recipient.route() instanceof Email email && !email.brief()) {
      return Optional.of(new ReportReader(recipient.name(), email));
    }
    report.report("it is only for e-mail that is not short, since the report is attached");
    return Optional.empty();
  }

  private static long remindMs(Value value) {
    if (value.is("off", "none", "no", "false")) {
      return 0;
    }
    long remindMs = value.durationMs();
    if (remindMs < MIN_REMIND_MS) {
      value.refuse("at least 1 min, or off");
    }
    return remindMs;
  }

  private static @Nullable Schedule test(Value value) {
    if (!value.isGiven() || value.is("off", "none", "no", "false")) {
      return null;
    }
    Schedule schedule = ScheduleReader.job(value.section());
    if (schedule == null) {
      value.refuse("a time, as in {days: mon, at: 09:00}");
    }
    return schedule;
  }

  private static Recipient recipient(String name, Value entry, @Nullable MailServer server) {
    Section keys = entry.section();
    if (!name.matches("[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N} _.-]{0,39}")) {
      entry.report("expected a name of at most 40 letters, digits, spaces, dots and dashes");
    }
    boolean byMail = keys.get("email").isGiven();
    if (byMail == (keys.get("webhook").isGiven() || keys.get("format").isGiven())) {
      entry.report("expected either email or webhook, or a format such as pushover");
    } else if (byMail && server == null) {
      entry.report(
          "e-mail needs a mail server; add email, with server and from, beside recipients");
    }
    List<String> ofWebhooks =
        Stream.concat(Stream.of("token", "ca"), WebhookReader.SERVICE_KEYS.stream()).toList();
    for (String key : byMail ? ofWebhooks : List.of("short")) {
      if (keys.get(key).isGiven()) {
        keys.get(key).report("it is only for " + (byMail ? "a webhook" : "e-mail"));
      }
    }
    Route route =
        byMail && server != null
            ? new Email(
                server, MailServerReader.mailbox(keys.get("email")), keys.get("short").flag())
            : WebhookReader.read(keys);
    return new Recipient(
        name, route, keys.get("priority").constant(Priority.class), keys.get("after").durationMs());
  }
}
