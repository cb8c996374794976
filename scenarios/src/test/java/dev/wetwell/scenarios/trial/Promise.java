package dev.wetwell.scenarios.trial;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a person would take from a pump's reason. It knows the words, and nothing of the logic.
 *
 * @param level where the pump switches, in the units shown; NaN if none is named
 * @param onlyThere whether it names nothing else that would switch the pump
 * @param dueMs when the countdown that it leads with ends
 * @param soonestMs when the first of all its countdowns may end, as they are rounded up
 */
record Promise(
    String text,
    double level,
    boolean onlyThere,
    Timer timer,
    long dueMs,
    long slackMs,
    long soonestMs) {

  /** What happens when the countdown ends. */
  enum Timer {
    NONE(""),
    /** The pump starts or stops then. */
    SWITCHES(
        "(?:waiting, |for the stop stagger, |its timed run starts in |on a timed cycle, |finish its pump-down in |stops in )(%s)(?: left| of the start stagger left| of the power-on delay left)?(?:$|;|, as |, if the water )"),
    /** It does by then. */
    SWITCHES_BY(
        "(?:for at most |is shut, within |for the high float, until )(%s)(?! after it drops|, until every| \\d)"),
    /** It does then, unless the reason takes that back. */
    SWITCHES_IF("(?:starts|stops) in (%s) if "),
    RESTED("resting, (%s) of its"),
    RETRIED("^locked out by .* retried in (%s)"),
    MODE_ENDS("(?:in Hand|held out) by [^,]+, (%s) left"),
    /** It hands over to another pump no sooner. */
    HANDS_OVER("may hand over in (%s)");

    private final Pattern words;

    Timer(String words) {
      this.words = Pattern.compile(words.formatted(TIME));
    }
  }

  static final long NEVER = Long.MAX_VALUE / 2;
  static final Promise NONE = new Promise("", Double.NaN, false, Timer.NONE, NEVER, 0, NEVER);

  private static final String TIME = "\\d+ h(?: \\d+ min)?+|\\d+ min(?: \\d+ s)?+|\\d+ s\\b";
  private static final Pattern COUNTDOWN =
      Pattern.compile("(?<!enough for |m for |ft for |\\d|min |h )(" + TIME + ")");
  private static final Pattern LEVEL =
      Pattern.compile(
          "(when the level rises to|until the level falls to|or at once at) (-?[\\d.]+) (?:m|ft)");

  /** The same sentences come again and again, and matching them costs more than a scan. */
  private static final Map<String, Promise> PARSED = new ConcurrentHashMap<>();

  private static final int MAX_PARSED = 50_000;

  static Promise read(String text, long nowMs) {
    if (PARSED.size() > MAX_PARSED) {
      PARSED.clear();
    }
    Promise said = PARSED.computeIfAbsent(text, Promise::parse);
    return new Promise(
        text,
        said.level,
        said.onlyThere,
        said.timer,
        said.dueMs == NEVER ? NEVER : nowMs + said.dueMs,
        said.slackMs,
        said.soonestMs == NEVER ? NEVER : nowMs + said.soonestMs);
  }

  /** Its times count from zero. */
  private static Promise parse(String text) {
    Matcher level = LEVEL.matcher(text);
    boolean named = level.find();
    double at = named ? Double.parseDouble(level.group(2)) : Double.NaN;
    boolean onlyThere = named && !level.group(1).startsWith("or") && !text.contains("sooner while");
    long soonestMs =
        COUNTDOWN
            .matcher(text)
            .results()
            .mapToLong(each -> millis(each.group(1)) - slackMs(each.group(1)))
            .min()
            .orElse(NEVER);
    for (Timer timer : soonestMs == NEVER ? new Timer[0] : Timer.values()) {
      Matcher time = timer.words.matcher(text);
      if (timer != Timer.NONE && time.find()) {
        String left = time.group(1);
        return new Promise(text, at, onlyThere, timer, millis(left), slackMs(left), soonestMs);
      }
    }
    return new Promise(text, at, onlyThere, Timer.NONE, NEVER, 0, soonestMs);
  }

  /** A countdown that goes on is held to the soonest end that it has named, or it could slip. */
  Promise noLaterThan(Promise earlier) {
    return timer == earlier.timer && !isProvisional() && earlier.dueMs < dueMs
        ? new Promise(text, level, onlyThere, timer, earlier.dueMs, slackMs, soonestMs)
        : this;
  }

  /** Whether its countdown cannot have ended yet. */
  boolean isEarly(long nowMs) {
    return nowMs <= dueMs - slackMs;
  }

  /** Whether it rests on a condition, or on a run that a stage may come to share. */
  boolean isProvisional() {
    return timer == Timer.SWITCHES_IF
        || timer == Timer.SWITCHES_BY
        || Stream.of("for the high float", "to flush", "for a pump-down").anyMatch(text::contains);
  }

  private static long slackMs(String time) {
    return time.contains("h") ? 60_000 : 1000;
  }

  private static long millis(String time) {
    String[] words = time.split(" ", -1);
    long seconds = 0;
    for (int place = 0; place < words.length; place += 2) {
      String unit = words[place + 1];
      seconds +=
          Long.parseLong(words[place]) * (unit.equals("h") ? 3600 : unit.equals("min") ? 60 : 1);
    }
    return seconds * 1000;
  }
}
