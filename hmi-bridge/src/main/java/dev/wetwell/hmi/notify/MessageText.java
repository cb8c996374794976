package dev.wetwell.hmi.notify;

import static dev.wetwell.hmi.notify.client.Lines.cut;
import static dev.wetwell.hmi.notify.client.Lines.oneLine;

import dev.wetwell.controller.alarm.Priority;
import dev.wetwell.foundation.json.Json;
import dev.wetwell.hmi.notify.Message.Item;
import dev.wetwell.hmi.notify.Message.News;
import dev.wetwell.hmi.notify.format.Bulletin;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A message in words. Text from the site is kept to one line wherever it is put. */
final class MessageText {
  private static final int MAX_IN_FULL = 20;
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss z", Locale.ENGLISH);

  /** What a webhook is sent. */
  record Body(
      String sender, Instant time, boolean test, String subject, String text, List<Alarm> alarms) {}

  record Alarm(
      String id,
      String station,
      News news,
      Priority priority,
      String problem,
      String advice,
      List<String> lines,
      Instant raised,
      boolean acknowledged,
      @Nullable String remaining) {}

  private MessageText() {}

  static String subject(Message message) {
    return message.items().isEmpty() ? test(message) : ShortText.subject(message.items());
  }

  /** One text message's worth. */
  static String brief(Message message) {
    return message.items().isEmpty() ? test(message) : ShortText.brief(message.items());
  }

  static String body(Message message, ZoneId zone) {
    int more = untold(message);
    return String.join("\n", paragraphs(message, zone))
        + (more > 0 ? "\nAnd " + more + " more.\n" : "");
  }

  /** For a webhook's format to choose from. */
  static Bulletin bulletin(Message message, ZoneId zone) {
    Optional<AlarmNotice> worst = message.items().stream().findFirst().map(Item::notice);
    return new Bulletin(
        message.purpose(),
        oneLine(worst.map(AlarmNotice::station).orElse(message.sender())),
        worst.map(AlarmNotice::time).orElse(message.time()),
        message.items().stream()
            .filter(Item::isCall)
            .map(item -> item.notice().priority())
            .max(Comparator.naturalOrder())
            .orElse(null),
        subject(message),
        brief(message),
        paragraphs(message, zone),
        untold(message),
        // Every test has one key, so that the next resolves any that was left open.
        message.incident() == null ? Incident.id(message.sender()) : message.incident().id,
        json(message, zone));
  }

  static String json(Message message, ZoneId zone) {
    // Chat services take <...> in this field for a link or a mention.
    String text = body(message, zone).replace('<', '‹').replace('>', '›');
    List<Alarm> alarms = message.items().stream().map(MessageText::alarm).toList();
    return Json.text(
        new Body(
            message.sender(),
            message.time(),
            message.items().stream().allMatch(item -> item.notice().test()),
            subject(message),
            text,
            alarms));
  }

  private static Alarm alarm(Item item) {
    AlarmNotice notice = item.notice();
    return new Alarm(
        notice.key(),
        notice.station(),
        item.news(),
        notice.priority(),
        notice.problem(),
        notice.advice(),
        notice.lines(),
        notice.time(),
        item.acknowledged(),
        item.isNotAllClear() ? item.remaining() : null);
  }

  /** For the journal. */
  static String summary(Message message) {
    if (message.incident() != null && message.items().isEmpty()) {
      boolean resolved = message.purpose() == Bulletin.Purpose.RESOLVE_INCIDENT;
      return message.incident().alarm + (resolved ? " (resolved)" : " (acknowledged)");
    }
    String all =
        message.items().stream()
            .map(
                item ->
                    item.notice().key()
                        + " ("
                        + Json.word(item.news()).replace('_', ' ')
                        + (item.notice().test() ? ", a test)" : ")"))
            .collect(Collectors.joining(", "));
    return all.isEmpty() ? "a test" : cut(all, 600);
  }

  /** The words that a message about it begins with. */
  static String lead(Item item) {
    return switch (item.news()) {
      case ALARM -> item.notice().priority().name();
      case REMINDER -> "STILL " + item.notice().priority().name();
      case CAME_AND_WENT -> item.isNotAllClear() ? "NOT ALL CLEAR" : "CAME AND WENT";
      case NORMAL -> item.isNotAllClear() ? "NOT ALL CLEAR" : "BACK TO NORMAL";
    };
  }

  /** What stands between the station's name and the news. */
  static String joint(Item item) {
    return item.isCall() || item.isNotAllClear() ? ": " : ", was: ";
  }

  /** What matters most: the alarm, or if that has ended, what is still wrong. */
  static String news(Item item) {
    return oneLine(item.isNotAllClear() ? item.remaining() : item.notice().problem());
  }

  private static String test(Message message) {
    return "TEST " + cut(oneLine(message.sender()), 100) + ": alarms can reach you.";
  }

  private static List<String> paragraphs(Message message, ZoneId zone) {
    if (message.items().isEmpty()) {
      return List.of(test(message) + "\nSent: " + TIME.format(message.time().atZone(zone)) + "\n");
    }
    return message.items().stream().limit(MAX_IN_FULL).map(item -> paragraph(item, zone)).toList();
  }

  private static int untold(Message message) {
    return Math.max(0, message.items().size() - MAX_IN_FULL);
  }

  private static String paragraph(Item item, ZoneId zone) {
    AlarmNotice notice = item.notice();
    List<String> lines = new ArrayList<>();
    lines.add(lead(item) + " " + oneLine(notice.station()) + joint(item) + news(item));
    if (item.isNotAllClear()) {
      lines.add("Ended: " + notice.problem());
    } else if (item.isCall() && item.cleared()) {
      lines.add("It has just cleared, and may come back.");
    }
    lines.addAll(notice.lines());
    lines.add(
        "Raised: "
            + TIME.format(notice.time().atZone(zone))
            + (item.times() > 1 ? " (" + item.times() + " times lately)" : ""));
    if (item.news() != News.NORMAL) {
      lines.add("What to do: " + notice.advice());
    }
    if (item.isCall()) {
      lines.add(item.acknowledged() ? "It has been acknowledged." : "Nobody has acknowledged it.");
    }
    return lines.stream().map(line -> oneLine(line) + "\n").collect(Collectors.joining());
  }
}
