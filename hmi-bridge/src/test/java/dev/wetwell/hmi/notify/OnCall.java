package dev.wetwell.hmi.notify;

import dev.wetwell.config.StationFile;
import dev.wetwell.config.station.Station;
import dev.wetwell.config.telemetry.NotifySettings;
import dev.wetwell.config.telemetry.NotifySettings.Recipient;
import dev.wetwell.controller.alarm.Priority;
import dev.wetwell.controller.scan.StationClock;
import dev.wetwell.foundation.text.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A notifier on a virtual clock, which starts on a Monday at midnight, and the phones it rings. */
final class OnCall implements StationClock, Notifier.Health {
  static final Instant MONDAY = Instant.parse("2026-06-01T00:00:00Z");
  static final String TWO =
      """
      email: {server: localhost, from: station@example.org}
      recipients:
        duty: {email: duty@example.org}
        chief: {email: chief@example.org, priority: high, after: 15 min}
      """;

  final List<String> sent = new ArrayList<>();
  final List<Message> messages = new ArrayList<>();
  final List<String> journal = new ArrayList<>();
  final Map<String, String> failing = new HashMap<>();
  final Set<String> dead = new HashSet<>();
  final NotifySettings settings;
  Function<Recipient, Channel> channels = this::phone;
  Runnable eachSecond = () -> {};
  @Nullable String storage;
  long seconds;
  long wallAheadS;
  Notifier notifier;
  private final @Nullable Path dataDir;

  OnCall(String section, @Nullable Path dataDir) throws IOException, BadInput {
    this.dataDir = dataDir;
    settings = Objects.requireNonNull(station(section).telemetry().notifications());
    notifier = new Notifier(settings, dataDir, this, this, Runnable::run, channels);
  }

  static Station station(String section) throws IOException, BadInput {
    String text = Files.readString(Path.of("../config/examples/highway.yaml"));
    return StationFile.parse("station.yaml", text + "notifications:\n" + section.indent(2));
  }

  static AlarmNotice notice(String key, Priority priority) {
    return new AlarmNotice(
        key,
        "Mill Lane",
        priority,
        "The well is high.",
        "Go and look.",
        List.of("Level: 3.10 m"),
        MONDAY);
  }

  void raise(String key, Priority priority) {
    notifier.raised(notice(key, priority));
  }

  /** As after a kill: the old one is not closed. */
  void restart() {
    failing.clear();
    notifier = new Notifier(settings, dataDir, this, this, Runnable::run, channels);
  }

  void until(long endS) {
    for (; seconds < endS; seconds++) {
      eachSecond.run();
      notifier.tick();
    }
  }

  private Channel phone(Recipient recipient) {
    return message -> {
      if (dead.contains(recipient.name())) {
        throw new IOException("no answer");
      }
      messages.add(message);
      sent.add(seconds + " " + recipient.name() + " " + MessageText.summary(message));
    };
  }

  @Override
  public long nowMs() {
    return 1000 * seconds;
  }

  @Override
  public Instant wallTime() {
    return MONDAY.plusSeconds(seconds + wallAheadS);
  }

  @Override
  public void changed(String recipient, @Nullable String cause) {
    failing.compute(recipient, (name, before) -> cause);
  }

  @Override
  public void record(String text) {
    journal.add(text);
  }

  @Override
  public void storage(@Nullable String cause) {
    storage = cause;
  }
}
