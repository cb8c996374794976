package dev.wetwell.hmi.notify;

import dev.wetwell.config.telemetry.NotifySettings;
import dev.wetwell.config.telemetry.NotifySettings.Recipient;
import dev.wetwell.controller.scan.StationClock;
import dev.wetwell.foundation.file.DurableFile;
import dev.wetwell.foundation.thread.Worker;
import dev.wetwell.hmi.notify.client.NotTaken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends alarms to people. Any thread may call it, and no call waits for a server or the disk. Each
 * recipient has at most one try under way, on a thread of its own, and so has the disk.
 */
public final class Notifier implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Notifier.class);
  private static final long TICK_MS = 250;
  private static final long STORE_AGAIN_MS = 30_000;

  /** Hears how each recipient's channel is doing. It must not wait. No text has a secret. */
  @FunctionalInterface
  public interface Health {
    /** The cause is null once messages are getting through, and given when they keep failing. */
    void changed(String recipient, @Nullable String cause);

    /** A message was delivered, or failed for the first time. */
    default void record(String text) {}

    /** The cause is null once the file can be written again. */
    default void storage(@Nullable String cause) {}
  }

  /** The server may have asked for a wait. */
  private record Failure(String cause, long askedMs) {}

  private final Map<String, Channel> channels = new LinkedHashMap<>();
  private final @Nullable Path file;
  private final Health health;
  private final StationClock clock;
  private final Executor workers;
  private final Escalation escalation;
  private final long clockAheadMs;
  private boolean unsaved;
  private boolean storing;
  private int tries;
  private long storeAtMs;
  private boolean closed;
  private volatile @Nullable Worker ticker;

  Notifier(
      NotifySettings settings,
      @Nullable Path dataDir,
      Health health,
      StationClock clock,
      Executor workers,
      Function<Recipient, Channel> channelTo) {
    this.health = health;
    this.clock = clock;
    this.workers = workers;
    settings.recipients().forEach(each -> channels.put(each.name(), channelTo.apply(each)));
    file = dataDir == null ? null : dataDir.resolve(EscalationFile.NAME);
    Escalation stored = new Escalation(settings);
    long resumeMs = 0;
    if (file != null) {
      try {
        resumeMs = EscalationFile.read(file, stored, channels.keySet());
      } catch (IOException e) {
        stored = new Escalation(settings);
        setAside(file, e, health);
      }
    }
    escalation = stored;
    escalation.incidents.keepOnly(channels.keySet()).forEach(this::tellLeftOpen);
    clockAheadMs = resumeMs - clock.nowMs();
    escalation.schedules.forEach(
        (name, schedule) -> {
          if (schedule.isFailing()) {
            health.changed(name, schedule.cause);
          }
        });
  }

  /** Goes on from what the data folder holds, if there is one. */
  public static Notifier start(NotifySettings settings, @Nullable Path dataDir, Health health) {
    return start(settings, dataDir, health, Channel.together(settings.zone()), unused -> {});
  }

  /** The source is called before each look at the timers, to bring the alarms up to date. */
  static Notifier start(
      NotifySettings settings,
      @Nullable Path dataDir,
      Health health,
      Function<Recipient, Channel> channels,
      Consumer<Notifier> source) {
    Notifier notifier =
        new Notifier(settings, dataDir, health, StationClock.system(0), workers(), channels);
    notifier.ticker =
        Worker.every(
                "notifications",
                TICK_MS,
                () -> {
                  source.accept(notifier);
                  notifier.tick();
                })
            .start();
    notifier.ticker.wake();
    return notifier;
  }

  /** Of an alarm that stands unacknowledged already, it only brings the lines up to date. */
  public synchronized void raised(AlarmNotice notice) {
    escalation.raised(notice, nowMs());
  }

  public synchronized void acknowledged(String key) {
    escalation.acknowledged(key);
  }

  public synchronized void cleared(String key) {
    escalation.cleared(key, nowMs());
  }

  /** It has cleared, but may be on its way back: while this is called, no return is told. */
  public synchronized void delayReturn(String key) {
    escalation.callout(key).ifPresent(callout -> callout.delayReturn(nowMs()));
  }

  /** Nothing more is sent of it, not even a return to normal. */
  public synchronized void withdrawn(String key) {
    escalation.withdrawn(key);
  }

  /** The alarms that it knows of, which include those from before a restart. */
  public synchronized Set<String> keys() {
    return Set.copyOf(escalation.callouts.keySet());
  }

  public synchronized boolean isActive(String key) {
    return escalation.callout(key).filter(callout -> callout.active).isPresent();
  }

  /** Whether it is active and unacknowledged. */
  public synchronized boolean isEscalating(String key) {
    return escalation.callout(key).filter(Callout::isEscalating).isPresent();
  }

  /** Whether all that it knew at its last tick is on disk, where there is one. */
  synchronized boolean isStored() {
    return file == null || (!unsaved && !storing);
  }

  synchronized boolean wasRaisedAt(String key, Instant time) {
    Callout callout = escalation.callouts.get(key);
    return callout != null && callout.notice.time().equals(time);
  }

  /**
   * Says how things stand now, for whatever is sent next of this alarm.
   *
   * @param remaining the worst that is wrong at its station, or empty; with it, the alarm's end is
   *     not called a return to normal
   */
  public synchronized void refresh(String key, List<String> lines, String remaining) {
    Callout callout = escalation.callouts.get(key);
    if (callout != null) {
      callout.notice = callout.notice.withLines(lines);
      callout.remaining = remaining;
    }
  }

  /**
   * Gives the disk, and tries under way, 2 s at most. What has not been delivered is sent after the
   * next start.
   */
  @Override
  public synchronized void close() {
    closed = true;
    if (ticker != null) {
      ticker.stop();
    }
    long untilNanos = System.nanoTime() + TimeUnit.SECONDS.toNanos(2);
    try {
      await(() -> !storing, untilNanos);
      store();
      if (tries > 0) {
        await(() -> !storing && tries == 0, untilNanos);
        store();
      }
      await(() -> !storing, untilNanos);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  synchronized void tick() {
    if (closed) {
      return;
    }
    long nowMs = nowMs();
    escalation.advance(nowMs, clock.wallTime());
    channels.forEach(
        (name, channel) ->
            escalation
                .take(name, channel.medium(), nowMs, clock.wallTime())
                .ifPresent(
                    message -> {
                      tries++;
                      workers.execute(
                          () -> recordOutcome(name, message, failure(channel, message)));
                    }));
    unsaved |= escalation.takeChange(nowMs);
    if (unsaved && nowMs >= storeAtMs) {
      store();
    }
  }

  static ExecutorService workers() {
    return Executors.newCachedThreadPool(Worker.threads("notifications"));
  }

  /** Returns why it failed, if it did. */
  static Optional<String> attempt(Channel channel, Message message) {
    return failure(channel, message).map(Failure::cause);
  }

  private static Optional<Failure> failure(Channel channel, Message message) {
    try {
      channel.send(message);
      return Optional.empty();
    } catch (IOException e) {
      String cause = String.valueOf(e.getMessage()).replaceFirst("\\.$", "");
      long askedMs = e instanceof NotTaken refusal ? refusal.retryAfter().toMillis() : 0;
      return Optional.of(new Failure(cause, askedMs));
    } catch (RuntimeException | LinkageError e) {
      return Optional.of(new Failure("sending failed with " + e.getClass().getName(), 0));
    }
  }

  private synchronized void recordOutcome(String name, Message message, Optional<Failure> failure) {
    tries--;
    notifyAll();
    if (failure.isEmpty()) {
      escalation.delivered(name, message, nowMs());
      health.record("sent to " + name + ": " + MessageText.summary(message));
      health.changed(name, null);
      return;
    }
    String cause = failure.get().cause();
    RecipientSchedule schedule = escalation.schedule(name);
    boolean first = schedule.failures == 0;
    escalation.failed(name, cause, failure.get().askedMs(), nowMs());
    if (first) {
      health.record(
          "not yet sent to " + name + ", since " + cause + ": " + MessageText.summary(message));
    }
    if (schedule.isFailing()) {
      health.changed(name, cause);
    }
  }

  private void tellLeftOpen(String recipient, long incidents) {
    String text =
        "%s is no longer a recipient, so resolve its open incidents (%d) at its service"
            .formatted(recipient, incidents);
    LOG.warn("{}", text);
    health.record(text);
    unsaved = true;
  }

  private void store() {
    Path target = file;
    if (target != null && !storing) {
      storing = true;
      unsaved = false;
      byte[] content = EscalationFile.write(escalation, nowMs());
      workers.execute(() -> write(target, content));
    }
  }

  private void write(Path target, byte[] content) {
    String cause = null;
    try {
      DurableFile.replace(target, content);
    } catch (IOException | RuntimeException e) {
      cause = EscalationFile.NAME + " cannot be written, so a restart may send alarms again.";
    }
    stored(cause);
  }

  private synchronized void stored(@Nullable String failure) {
    storing = false;
    if (failure != null) {
      unsaved = true;
      storeAtMs = nowMs() + STORE_AGAIN_MS;
    }
    health.storage(failure);
    notifyAll();
  }

  private void await(BooleanSupplier done, long untilNanos) throws InterruptedException {
    while (!done.getAsBoolean() && untilNanos - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, untilNanos - System.nanoTime());
    }
  }

  private long nowMs() {
    return clock.nowMs() + clockAheadMs;
  }

  private static void setAside(Path file, IOException cause, Health health) {
    String why = String.valueOf(cause.getMessage()).replace(file.toString(), "it");
    String text = file.getFileName() + " is not used (" + why + ")";
    try {
      Files.move(
          file,
          file.resolveSibling(file.getFileName() + ".unread"),
          StandardCopyOption.REPLACE_EXISTING);
    } catch (IOException e) {
      text += " and cannot be set aside";
    }
    LOG.warn("{}; unacknowledged alarms are sent anew", text);
    health.record(text + "; unacknowledged alarms are sent anew");
  }
}
