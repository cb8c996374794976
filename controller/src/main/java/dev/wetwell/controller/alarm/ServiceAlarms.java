package dev.wetwell.controller.alarm;

import dev.wetwell.controller.service.Servicing;
import dev.wetwell.controller.service.TaskStatus;
import dev.wetwell.controller.signal.Bit;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The reminders of the tasks. */
final class ServiceAlarms {
  private static final int MAX_LISTED = 5;

  private ServiceAlarms() {}

  static void declare(AlarmList alarms) {
    AlarmCondition anyTask = (now, active) -> Bit.of(!now.tasks().isEmpty());
    alarms
        .add(Servicing.DUE_ALARM, 48, Priority.LOW, any(TaskStatus::isDue))
        .says("Service is due.", "Do the work, and mark it as done under Tasks.")
        .detailed(now -> listed(now, TaskStatus::isDue))
        .oneOf(anyTask)
        .reminder();
    alarms
        .add(Servicing.DOUBT_ALARM, 49, Priority.LOW, any(TaskStatus::isInDoubt))
        .says(
            "It is not certain when a task is due.",
            "Set the station's clock if it is wrong; otherwise remove the task and add it again.")
        .detailed(now -> listed(now, TaskStatus::isInDoubt))
        .oneOf(anyTask)
        .reminder();
  }

  private static AlarmCondition any(Predicate<TaskStatus> which) {
    return (now, active) -> Bit.of(now.tasks().stream().anyMatch(which));
  }

  /** Those that have just fallen due come first. */
  private static String listed(AlarmInputs now, Predicate<TaskStatus> which) {
    List<TaskStatus> all = now.tasks().stream().filter(which).toList();
    return all.stream()
            .sorted(Comparator.comparing(each -> each.task().reminded()))
            .limit(MAX_LISTED)
            .map(
                each ->
                    " %s is %s. %s".formatted(each.task().label(), each.words(), each.caution()))
            .map(String::stripTrailing)
            .collect(Collectors.joining())
        + (all.size() > MAX_LISTED ? " There are " + all.size() + " in all." : "");
  }
}
