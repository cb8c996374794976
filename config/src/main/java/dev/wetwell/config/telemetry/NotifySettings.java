package dev.wetwell.config.telemetry;

import dev.wetwell.controller.alarm.Priority;
import dev.wetwell.controller.calendar.Schedule;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Who is told of alarms, and how.
 *
 * @param sender the name of the station or the office, which a test bears
 * @param recipients those who are sent alarms
 * @param remindMs how often an unacknowledged alarm is sent again; 0 for never
 * @param zone of the test's schedule and of the times in messages
 */
public record NotifySettings(
    String sender,
    List<Recipient> recipients,
    long remindMs,
    @Nullable Schedule test,
    ZoneId zone,
    List<ReportReader> reportReaders) {

  /** With no monthly report. */
  public NotifySettings(
      String sender,
      List<Recipient> recipients,
      long remindMs,
      @Nullable Schedule test,
      ZoneId zone) {
    this(sender, recipients, remindMs, test, zone, List.of());
  }

  /** One who is mailed the operating report each month. */
  public record ReportReader(String name, Email email) {}

  /**
   * One person or system.
   *
   * @param least the lowest priority that is sent
   * @param afterMs how long an alarm must stand unacknowledged first
   */
  public record Recipient(String name, Route route, Priority least, long afterMs) {}

  /** The way to a recipient. */
  public sealed interface Route permits Email, Webhook {}

  /** A mailbox, which if {@code brief} is sent one line. */
  public record Email(MailServer server, String address, boolean brief) implements Route {}

  /** A Twilio account, one of its numbers, and the number that it texts or calls. */
  public record Phone(String account, String from, String to) {}

  /**
   * It has one of {@code url} and {@code secretUrl}.
   *
   * @param format null where it goes by an address that is a secret
   * @param user Pushover's key for a person or a group
   */
  public record Webhook(
      @Nullable WebhookFormat format,
      @Nullable String url,
      @Nullable Secret secretUrl,
      @Nullable Secret token,
      @Nullable Secret user,
      @Nullable Phone phone,
      @Nullable Path ca)
      implements Route {
    public static final String ADDRESS =
        "an https:// address with no user name (http:// only to this machine)";

    /** Empty unless the text is {@link #ADDRESS}. */
    public static Optional<URI> address(String text) {
      try {
        URI url = new URI(text);
        String host = url.getHost();
        boolean local = host != null && host.matches("(?i)localhost|127(\\.\\d{1,3}){3}|\\[::1]");
        boolean safe =
            "https".equalsIgnoreCase(url.getScheme())
                || (local && "http".equalsIgnoreCase(url.getScheme()));
        return safe && host != null && url.getUserInfo() == null && url.getPort() <= 65_535
            ? Optional.of(url)
            : Optional.empty();
      } catch (URISyntaxException e) {
        return Optional.empty();
      }
    }

    @Override
    public String toString() {
      return "a webhook";
    }
  }
}
