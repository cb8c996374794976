package dev.wetwell.config.station;

import dev.wetwell.config.telemetry.NotifySettings.Webhook;
import dev.wetwell.config.telemetry.WebhookFormat;
import dev.wetwell.config.yaml.Document;
import dev.wetwell.config.yaml.FlatValues;
import dev.wetwell.foundation.text.BadInput;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The one secret that a valid file can hold: a webhook's address is often its password. */
public final class WebhookAddresses {
  private static final Pattern KEY = Pattern.compile("(?i).*\\.webhook");
  private static final Pattern COMMENT_LINE = Pattern.compile("(?m)^[ \\t]*#.*");
  private static final Pattern ADDRESS = Pattern.compile("(?i)https?://[^\\s'\",}]+");
  private static final String WITHHELD = "https://withheld.invalid/";

  private WebhookAddresses() {}

  /** The same station, for a copy that is handed on. It runs alike, but reaches no webhook. */
  public static StationSource withheld(StationSource source) {
    String text = COMMENT_LINE.matcher(source.text()).replaceAll(WebhookAddresses::commentedOut);
    for (String address : secretAddresses(source)) {
      text = text.replace(address, WITHHELD).replace(address.replace("/", "\\/"), WITHHELD);
    }
    return new StationSource(source.name(), text, source.profiles(), source.safeValues());
  }

  static boolean isKey(String path) {
    return KEY.matcher(path).matches();
  }

  /** A recipient that is switched off by a comment still has a working address. */
  private static String commentedOut(MatchResult comment) {
    String line = comment.group();
    return Matcher.quoteReplacement(
        line.contains("webhook") ? ADDRESS.matcher(line).replaceAll(WITHHELD) : line);
  }

  /** Longest first, since one may begin with another. */
  static List<String> secretAddresses(StationSource source) {
    try {
      return FlatValues.of(new Document(source.name(), source.text())).entrySet().stream()
          .filter(entry -> isKey(entry.getKey()))
          .map(Map.Entry::getValue)
          .filter(address -> address.contains("://") && !isEverybodys(address))
          .sorted(Comparator.comparing(String::length).reversed())
          .toList();
    } catch (BadInput e) {
      throw new IllegalArgumentException("a station was read from this text", e);
    }
  }

  /** A service's fixed address is no secret, and may be all that tells the format. */
  private static boolean isEverybodys(String address) {
    return Webhook.address(address).flatMap(url -> WebhookFormat.of(url).server()).isPresent();
  }
}
