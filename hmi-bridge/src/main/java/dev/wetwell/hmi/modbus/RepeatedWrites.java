package dev.wetwell.hmi.modbus;

import dev.wetwell.hmi.gate.Action;
import dev.wetwell.hmi.gate.Answer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Tells one client's fresh orders from the value that it writes again at every poll. A person may
 * well give an order twice, so only the third in a row is held back. Not for several threads.
 */
final class RepeatedWrites {
  private static final int TAKEN_IN_A_ROW = 2;
  private static final int MAX_SUBJECTS = 256;
  private static final long MINUTE_MS = 60_000;
  private static final long HOUR_MS = 60 * MINUTE_MS;

  private static final class Row {
    final CommandWrite order;
    long heardMs;
    long triedMs;
    int done;
    int failed;
    @Nullable Answer answer;

    Row(CommandWrite order) {
      this.order = order;
    }
  }

  /** The one heard longest ago is first. */
  private final Map<String, Row> rows = new LinkedHashMap<>();

  private final Map<String, Long> complainedMs = new LinkedHashMap<>();

  /** The gate's answer, now or from before; empty if the order is held back. */
  Optional<Answer> pass(CommandWrite order, boolean inForce, long nowMs, Supplier<Answer> gate) {
    Row row = rows.remove(order.subject());
    if (row == null || !row.order.equals(order) || nowMs - row.heardMs >= quietMs(order.action())) {
      row = new Row(order);
    }
    row.heardMs = nowMs;
    remember(rows, order.subject(), row);
    Answer before = row.answer;
    if (before != null && before.isDone() && inForce) {
      row.done = TAKEN_IN_A_ROW;
      return Optional.of(
          new Answer(Answer.Outcome.DONE, "this is in force already; nothing has changed"));
    }
    if (row.done >= TAKEN_IN_A_ROW) {
      return Optional.empty();
    }
    if (before != null && row.failed >= TAKEN_IN_A_ROW && nowMs - row.triedMs < MINUTE_MS) {
      return Optional.of(before);
    }
    Answer answer = gate.get();
    row.answer = answer;
    row.triedMs = nowMs;
    row.done += answer.isDone() ? 1 : 0;
    row.failed = answer.isDone() ? 0 : row.failed + 1;
    return Optional.of(answer);
  }

  /** The client has let go of this order, so the next is a fresh one. */
  void release(CommandWrite order) {
    rows.values().removeIf(row -> row.order.equals(order));
  }

  void release(String subject) {
    rows.remove(subject);
  }

  /** Whether the journal has not had this complaint in the last hour. */
  boolean isNews(String complaint, long nowMs) {
    Long last = complainedMs.get(complaint);
    boolean news = last == null || nowMs - last >= HOUR_MS;
    if (news) {
      remember(complainedMs, complaint, nowMs);
    }
    return news;
  }

  /** The pause that ends a row. New alarms come in minutes; a slow radio polls in tens of them. */
  private static long quietMs(Action action) {
    return action == Action.SILENCE || action == Action.ACKNOWLEDGE ? MINUTE_MS : HOUR_MS;
  }

  private static <V> void remember(Map<String, V> memory, String key, V value) {
    memory.put(key, value);
    if (memory.size() > MAX_SUBJECTS) {
      memory.remove(memory.keySet().iterator().next());
    }
  }
}
