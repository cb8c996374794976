package dev.wetwell.hmi.modbus;

import dev.wetwell.controller.command.CommandResult;
import dev.wetwell.controller.command.CommandResult.Outcome;
import dev.wetwell.controller.point.PointIds;
import dev.wetwell.controller.pump.Mode;
import dev.wetwell.hmi.gate.Action;
import dev.wetwell.hmi.gate.ActionCall;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Tells one client's new commands from the value that it writes again at every poll. A person may
 * well give a command twice, so only the third in a row is held back, and never one that stops a
 * pump. Not for several threads.
 */
final class RepeatedWrites {
  private static final int TAKEN_IN_A_ROW = 2;
  private static final int MAX_SUBJECTS = 256;
  private static final long MINUTE_MS = 60_000;
  private static final long HOUR_MS = 60 * MINUTE_MS;

  /**
   * What the station shows of a command that may be a repeat.
   *
   * @param inForce the answer to a repeat, while the command is in force
   * @param insistsForMs for this long after it was carried out, a repeat that finds it undone is
   *     carried out again
   * @param unhindered whether nothing would refuse it now, whatever did before
   */
  record Standing(@Nullable CommandResult inForce, long insistsForMs, boolean unhindered) {
    static Standing of(boolean inForce) {
      return new Standing(
          inForce
              ? new CommandResult(Outcome.DONE, "this is in force already; nothing has changed")
              : null,
          0,
          false);
    }
  }

  private static final class Series {
    final ActionCall call;
    long writtenMs;
    long triedMs;
    long doneMs;
    int done;
    int failed;
    @Nullable CommandResult answer;

    Series(ActionCall call) {
      this.call = call;
    }
  }

  /** By subject, the least recently written first. */
  private final Map<String, Series> bySubject = new LinkedHashMap<>();

  private final Map<String, Long> complainedMs = new LinkedHashMap<>();

  /** The gate's answer, now or from before; empty if the command is held back. */
  Optional<CommandResult> pass(
      ActionCall call, Standing standing, long nowMs, Supplier<CommandResult> gate) {
    String subject = subject(call);
    Series series = bySubject.remove(subject);
    if (series == null
        || !series.call.equals(call)
        || nowMs - series.writtenMs >= quietMs(call.action())) {
      series = new Series(call);
    }
    series.writtenMs = nowMs;
    remember(bySubject, subject, series);
    CommandResult before = series.answer;
    if (before != null && before.carriedOut() && standing.inForce() != null) {
      series.done = TAKEN_IN_A_ROW;
      return Optional.of(standing.inForce());
    }
    if (series.done >= TAKEN_IN_A_ROW && nowMs - series.doneMs >= standing.insistsForMs()) {
      return Optional.empty();
    }
    if (before != null
        && !standing.unhindered()
        && series.failed >= TAKEN_IN_A_ROW
        && nowMs - series.triedMs < MINUTE_MS) {
      return Optional.of(before);
    }
    CommandResult answer = gate.get();
    series.answer = answer;
    series.triedMs = nowMs;
    series.doneMs = answer.carriedOut() ? nowMs : series.doneMs;
    series.done = Math.min(TAKEN_IN_A_ROW, series.done + (answer.carriedOut() ? 1 : 0));
    series.failed = answer.carriedOut() ? 0 : series.failed + 1;
    return Optional.of(answer);
  }

  /** The client has stopped writing this command, so the next one counts as new. */
  void release(ActionCall call) {
    bySubject.values().removeIf(series -> series.call.equals(call));
  }

  void release(String subject) {
    bySubject.remove(subject);
  }

  /** Whether the journal has not had this complaint in the last hour. */
  boolean shouldJournal(String complaint, long nowMs) {
    Long last = complainedMs.get(complaint);
    boolean news = last == null || nowMs - last >= HOUR_MS;
    if (news) {
      remember(complainedMs, complaint, nowMs);
    }
    return news;
  }

  /** What points read while this command is in force; empty for one that acts once. */
  static Map<?, ?> pointValues(ActionCall call) {
    Map<String, ?> given = call.arguments();
    return switch (call.action()) {
      case HOLD_OUT ->
          Map.of(PointIds.pumpMode(String.valueOf(given.get("pump"))), Mode.HELD_OUT.key());
      case SET_SETPOINTS -> given.get("values") instanceof Map<?, ?> values ? values : Map.of();
      default -> call.pointValues();
    };
  }

  /** Commands with one subject undo each other. */
  private static String subject(ActionCall call) {
    String points =
        pointValues(call).keySet().stream().map(String::valueOf).collect(Collectors.joining(" "));
    return switch (call.action()) {
      case SHELVE, UNSHELVE -> "shelving " + call.arguments().get("alarm");
      case SET_MAINTENANCE -> "maintenance " + call.arguments().get("pump");
      case SET_OUT_OF_SERVICE -> "service " + call.arguments().get("alarm");
      default -> points.isEmpty() ? call.toString() : points;
    };
  }

  /**
   * The pause that ends a series. New alarms come in minutes; a slow radio polls in tens of them.
   */
  private static long quietMs(Action action) {
    return action == Action.SILENCE || action == Action.ACKNOWLEDGE ? MINUTE_MS : HOUR_MS;
  }

  private static <V> void remember(Map<String, V> map, String key, V value) {
    map.put(key, value);
    if (map.size() > MAX_SUBJECTS) {
      map.remove(map.keySet().iterator().next());
    }
  }
}
