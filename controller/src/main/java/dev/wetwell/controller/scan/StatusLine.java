package dev.wetwell.controller.scan;

import java.time.Instant;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * What one part of the program, such as a protocol, reports about itself. Every account may read
 * it, so it must hold no secret.
 */
public final class StatusLine {
  private static final int MAX_TEXT_LENGTH = 300;

  /** A library's message may quote an address whole, with its password or its token. */
  private static final Pattern LOGIN = Pattern.compile("(?<=://)\\S*@");

  private static final Pattern QUERY = Pattern.compile("(://[^\\s?]*)\\?\\S*");

  /** How the part is doing. */
  public enum Condition {
    STARTING,
    WORKING,
    FAILING
  }

  /**
   * The latest that it said.
   *
   * @param since when it came into this condition
   * @param failures how often it has begun to fail
   */
  public record Status(Condition condition, String text, Instant since, long failures) {}

  private final String kind;
  private final String part;
  private final Supplier<Instant> clock;
  private final AtomicReference<Status> status;
  private final AtomicLong deliveries = new AtomicLong();

  public StatusLine(String kind, Supplier<Instant> clock) {
    this(kind, "", clock);
  }

  StatusLine(String kind, String peer, Supplier<Instant> clock) {
    this.kind = kind;
    part = withoutSecrets((kind + " " + peer).strip());
    this.clock = clock;
    status = new AtomicReference<>(new Status(Condition.STARTING, "", clock.get(), 0));
  }

  /** Such as "MQTT". */
  public String kind() {
    return kind;
  }

  /** Its kind, and the address or the person at its far end. */
  public String part() {
    return part;
  }

  public Status status() {
    return Objects.requireNonNull(status.get());
  }

  public void working(String how) {
    set(Condition.WORKING, how);
  }

  public void failing(String why) {
    set(Condition.FAILING, why);
  }

  /** Its far end has taken a message. */
  public void countDelivery() {
    deliveries.incrementAndGet();
  }

  /** How many have been counted; only a recipient's line counts any. */
  public long deliveries() {
    return deliveries.get();
  }

  private void set(Condition condition, String words) {
    String text = withoutSecrets(words);
    Instant now = clock.get();
    status.updateAndGet(
        before -> {
          boolean changed = before.condition() != condition;
          return new Status(
              condition,
              text,
              changed ? now : before.since(),
              before.failures() + (changed && condition == Condition.FAILING ? 1 : 0));
        });
  }

  private static String withoutSecrets(String words) {
    String text = QUERY.matcher(LOGIN.matcher(words).replaceAll("")).replaceAll("$1");
    return text.length() > MAX_TEXT_LENGTH ? text.substring(0, MAX_TEXT_LENGTH) + "…" : text;
  }
}
