package dev.wetwell.hmi.notify;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import dev.wetwell.controller.alarm.Priority;
import dev.wetwell.foundation.file.DamagedFile;
import dev.wetwell.foundation.file.JsonFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The stored form of an {@link Escalation}. It holds no address and no secret. Numbers and flags
 * are boxed, so that a missing key fails and does not read as zero.
 *
 * @param incidents left out where there are none
 */
record EscalationFile(
    Long clockMs,
    Long testedDay,
    Map<String, Retries> recipients,
    List<Alarm> alarms,
    @Nullable List<Open> incidents) {
  static final String NAME = "notifications.json";
  private static final Gson GSON =
      new GsonBuilder()
          .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
          .disableHtmlEscaping()
          .create();
  private static final JsonFormat<EscalationFile> FORMAT =
      new JsonFormat<>(1, 16, GSON, EscalationFile.class);

  record Retries(Integer failures, String cause, Boolean testOwed) {}

  record Open(
      String id,
      String recipient,
      String alarm,
      Boolean acknowledged,
      Boolean superseded,
      Boolean ended) {

    static Open of(Incident its) {
      return new Open(
          its.id, its.recipient, its.alarm, its.acknowledged, its.superseded, its.ended);
    }

    Incident restore() {
      Stream.of(id, recipient, alarm).forEach(Objects::requireNonNull);
      Incident incident = new Incident(id, recipient, alarm);
      incident.acknowledged = acknowledged;
      incident.superseded = superseded;
      incident.ended = ended;
      return incident;
    }
  }

  record Alarm(
      String key,
      String station,
      String priority,
      String problem,
      String advice,
      List<String> lines,
      String time,
      Boolean active,
      Boolean acknowledged,
      Integer times,
      Long raisedMs,
      Long clearedMs,
      Long repeatedMs,
      List<String> owed,
      Map<String, Long> toldMs,
      @Nullable Boolean test) {

    static Alarm of(Callout callout) {
      AlarmNotice notice = callout.notice;
      return new Alarm(
          notice.key(),
          notice.station(),
          notice.priority().name(),
          notice.problem(),
          notice.advice(),
          notice.lines(),
          notice.time().toString(),
          callout.active,
          callout.acknowledged,
          callout.times,
          callout.raisedAtMs,
          callout.clearedAtMs,
          callout.repeatedAtMs,
          List.copyOf(callout.owed),
          callout.toldAtMs,
          notice.test() ? true : null);
    }

    Callout restore(Set<String> names) {
      Stream.of(key, station, problem, advice).forEach(Objects::requireNonNull);
      Priority rank = Priority.valueOf(priority);
      AlarmNotice notice =
          new AlarmNotice(
              key,
              station,
              rank,
              problem,
              advice,
              List.copyOf(lines),
              Instant.parse(time),
              Boolean.TRUE.equals(test));
      Callout callout = new Callout(notice, raisedMs);
      callout.active = active;
      callout.acknowledged = acknowledged;
      callout.times = Math.max(1, times);
      callout.clearedAtMs = clearedMs;
      callout.repeatedAtMs = repeatedMs;
      owed.stream().filter(names::contains).forEach(callout.owed::add);
      callout.toldAtMs.putAll(Map.copyOf(toldMs));
      callout.toldAtMs.keySet().retainAll(names);
      return callout;
    }
  }

  static byte[] write(Escalation escalation, long nowMs) {
    Map<String, Retries> recipients = new TreeMap<>();
    escalation.schedules.forEach(
        (name, its) -> recipients.put(name, new Retries(its.failures, its.cause, its.testOwed)));
    List<Alarm> alarms = escalation.callouts.values().stream().map(Alarm::of).toList();
    List<Open> incidents = escalation.incidents.all.stream().map(Open::of).toList();
    return FORMAT.seal(
        new EscalationFile(
            nowMs,
            escalation.testedDay,
            recipients,
            alarms,
            incidents.isEmpty() ? null : incidents));
  }

  /**
   * Fills a new escalation: all incidents, and the rest for these recipients only. Returns where
   * its clock resumes.
   */
  static long read(Path file, Escalation into, Set<String> names) throws IOException {
    try {
      return FORMAT.read(file).map(stored -> stored.restore(into, names)).orElse(0L);
    } catch (RuntimeException e) {
      throw new DamagedFile(file.toString(), "a value is missing or wrong");
    }
  }

  private long restore(Escalation into, Set<String> names) {
    into.testedDay = testedDay;
    for (String name : names) {
      Retries stored = recipients.get(name);
      if (stored != null) {
        RecipientSchedule schedule = into.schedule(name);
        schedule.failures = Math.max(0, stored.failures());
        schedule.cause = Objects.requireNonNull(stored.cause());
        schedule.testOwed = stored.testOwed();
      }
    }
    alarms.forEach(alarm -> into.callouts.put(alarm.key(), alarm.restore(names)));
    into.callouts
        .values()
        .forEach(callout -> callout.owed.forEach(name -> into.schedule(name).skipGathering()));
    Stream.ofNullable(incidents)
        .flatMap(List::stream)
        .map(Open::restore)
        .forEach(into.incidents.all::add);
    return clockMs;
  }
}
