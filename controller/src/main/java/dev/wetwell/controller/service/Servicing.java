package dev.wetwell.controller.service;

import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.signal.Times;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What those who look after the station have set and done. A restart keeps all of it.
 *
 * @param lastNumber of any task so far
 * @param remindedAtMs when the alarm last told of the tasks that are due
 * @param pumps by id, of those that have any history
 * @param lead the id of the pump that somebody chose to lead; null while the pumps alternate
 */
public record Servicing(
    List<Task> tasks,
    long lastNumber,
    long remindedAtMs,
    Map<String, PumpHistory> pumps,
    @Nullable String lead) {
  public static final Servicing NONE = new Servicing(List.of(), 0, Times.LONG_AGO, Map.of(), null);
  public static final int MAX_TASKS = 60;
  public static final String DUE_ALARM = "service_due";
  public static final String DOUBT_ALARM = "service_uncertain";

  private static final long REMIND_EVERY_MS = 7 * 86_400_000L;
  private static final TaskStatus.Usage UNUSED = new TaskStatus.Usage(0, 0);

  public PumpHistory pump(String id) {
    return pumps.getOrDefault(id, PumpHistory.NONE);
  }

  /** Empty where it has none. */
  public String name(PumpSettings pump) {
    return pump(pump.id()).name(pump);
  }

  /** As people read it: "P1", or "P1 (North)". */
  public String label(PumpSettings pump) {
    return name(pump).isEmpty() ? pump.id() : pump.id() + " (" + name(pump) + ")";
  }

  public Optional<Task> task(long number) {
    return tasks.stream().filter(task -> task.number() == number).findAny();
  }

  /**
   * Each task as it stands.
   *
   * @param usage by a pump's id; null for one that the station does not have
   */
  public List<TaskStatus> statuses(
      Function<String, TaskStatus.@Nullable Usage> usage, long today, long nowMs) {
    List<TaskStatus> statuses = new ArrayList<>();
    for (Task task : tasks) {
      TaskStatus.Usage its = task.pump() == null ? UNUSED : usage.apply(task.pump());
      statuses.add(
          TaskStatus.of(task, Objects.requireNonNullElse(its, UNUSED), its == null, today, nowMs));
    }
    return statuses;
  }

  /** Notes which tasks are due. It reminds as each falls due, and weekly while any is. */
  public Servicing reminding(List<TaskStatus> statuses, long nowMs) {
    boolean changed = false;
    boolean remind = false;
    for (TaskStatus each : statuses) {
      changed |= each.isDue() != each.task().reminded();
      remind |=
          each.isDue() && (!each.task().reminded() || nowMs - remindedAtMs >= REMIND_EVERY_MS);
    }
    if (!changed && !remind) {
      return this;
    }
    List<Task> told = statuses.stream().map(each -> each.task().reminded(each.isDue())).toList();
    return new Servicing(told, lastNumber, remind ? nowMs : remindedAtMs, pumps, lead);
  }

  /** With the task, in place of any that has its number. */
  public Servicing with(Task task) {
    List<Task> all = new ArrayList<>(tasks);
    all.replaceAll(each -> each.number() == task.number() ? task : each);
    if (task.number() > lastNumber) {
      all.add(task);
    }
    return new Servicing(
        List.copyOf(all), Math.max(lastNumber, task.number()), remindedAtMs, pumps, lead);
  }

  public Servicing without(Task task) {
    return withTasks(tasks.stream().filter(each -> each.number() != task.number()).toList());
  }

  public Servicing withLead(@Nullable String pump) {
    return new Servicing(tasks, lastNumber, remindedAtMs, pumps, pump);
  }

  public Servicing with(String pump, PumpHistory history) {
    Map<String, PumpHistory> all = new HashMap<>(pumps);
    all.put(pump, history);
    return withPumps(all);
  }

  public Servicing started(String pump, long nowMs) {
    return with(pump, pump(pump).started(nowMs));
  }

  public Servicing afterOutage(long forMs) {
    Map<String, PumpHistory> all = new HashMap<>(pumps);
    all.replaceAll((id, history) -> history.afterOutage(forMs));
    return withPumps(all);
  }

  /** A new pump stands in this one's place, and its tasks count from now. */
  public Servicing replaced(
      String pump, TaskStatus.Usage old, long today, boolean clockIsSet, long nowMs) {
    Task.Baseline fresh = new Task.Baseline(today, nowMs, 0, 0);
    return with(pump, pump(pump).replaced(old, clockIsSet ? today : Times.NEVER))
        .changing(task -> pump.equals(task.pump()) ? task.begunAgain(fresh, clockIsSet) : task);
  }

  /** For a station file that may have been edited. A task outlasts its pump, and says so. */
  public Servicing fitted(List<PumpSettings> settings) {
    Map<String, PumpHistory> kept = new HashMap<>();
    boolean mayLead = false;
    for (PumpSettings pump : settings) {
      if (pumps.containsKey(pump.id())) {
        kept.put(pump.id(), pump(pump.id()).fitted(pump));
      }
      mayLead |= pump.id().equals(lead) && pump.servesStages();
    }
    List<String> ids = settings.stream().map(PumpSettings::id).toList();
    return withPumps(kept)
        .withLead(mayLead ? lead : null)
        .changing(
            task ->
                task.pump() == null || ids.contains(task.pump()) ? task : task.withoutCounters());
  }

  /** Without the tasks, whose titles are people's own words and which say who did them. */
  public Servicing withoutTasks() {
    return withTasks(List.of());
  }

  private Servicing changing(UnaryOperator<Task> change) {
    return withTasks(tasks.stream().map(change).toList());
  }

  private Servicing withTasks(List<Task> all) {
    return new Servicing(all, lastNumber, remindedAtMs, pumps, lead);
  }

  private Servicing withPumps(Map<String, PumpHistory> all) {
    return new Servicing(tasks, lastNumber, remindedAtMs, Map.copyOf(all), lead);
  }
}
