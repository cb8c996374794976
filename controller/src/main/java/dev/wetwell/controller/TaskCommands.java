package dev.wetwell.controller;

import static dev.wetwell.controller.CommandAnswer.STATION;
import static dev.wetwell.controller.CommandAnswer.done;
import static dev.wetwell.controller.CommandAnswer.invalid;
import static dev.wetwell.controller.CommandAnswer.refused;

import dev.wetwell.controller.command.Command;
import dev.wetwell.controller.command.CommandRequest;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.service.Interval;
import dev.wetwell.controller.service.Servicing;
import dev.wetwell.controller.service.Task;
import dev.wetwell.controller.service.TaskStatus;
import dev.wetwell.controller.signal.Times;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Adds, completes and removes the tasks. */
final class TaskCommands {
  private final ServiceTracker tracker;

  TaskCommands(ServiceTracker tracker) {
    this.tracker = tracker;
  }

  CommandAnswer add(NextState state, Command.AddTask add) {
    Interval interval = add.interval();
    long today = state.wallClock.day();
    long dueDay = add.dueDay().orElse(interval.days() > 0 ? today + interval.days() : Times.NEVER);
    Optional<String> mistake = mistake(add);
    if (mistake.isPresent()) {
      return invalid(mistake.get());
    }
    if (dueDay != Times.NEVER && !state.wallClock.isSet(state.nowMs)) {
      return unsetClock(state);
    }
    for (Task other : state.servicing.tasks()) {
      if (other.title().equalsIgnoreCase(add.title()) && Objects.equals(other.pump(), add.pump())) {
        return refused(subject(other), other.label() + " is task " + other.number() + " already");
      }
    }
    if (state.servicing.tasks().size() >= Servicing.MAX_TASKS) {
      return refused(
          STATION, "there are " + Servicing.MAX_TASKS + " tasks, which is the most; remove one");
    }
    Task task =
        new Task(
            state.servicing.lastNumber() + 1,
            add.title(),
            add.pump(),
            interval,
            add.repeats(),
            dueDay,
            baseline(state, add.pump()),
            null,
            0,
            false);
    state.servicing = state.servicing.with(task);
    return done(
        subject(task),
        "task %d added: %s, %s%s"
            .formatted(
                task.number(),
                task.label(),
                status(state, task).words(),
                task.repeats() ? ", and then every " + interval.words() : ""));
  }

  CommandAnswer complete(NextState state, Command.CompleteTask complete, CommandRequest request) {
    Task task = state.servicing.task(complete.task()).orElse(null);
    if (task == null) {
      return unknown(complete.task());
    }
    if (task.repeats() && task.interval().days() > 0 && !state.wallClock.isSet(state.nowMs)) {
      return unsetClock(state);
    }
    TaskStatus was = status(state, task);
    Task next = task.done(request.who(), baseline(state, task.pump()));
    state.servicing = task.repeats() ? state.servicing.with(next) : state.servicing.without(task);
    String again = task.repeats() ? ", and is next " + status(state, next).words() : "";
    ServiceCommands.enter(
        state,
        request,
        subject(task),
        Event.Kind.SERVICE,
        "task %s done%s; it was %s%s%s"
            .formatted(
                task.label(),
                was.isDue() ? "" : " early",
                was.words(),
                again,
                complete.note().isEmpty() ? "" : ". Note: " + complete.note()));
    return done(subject(task), "task " + task.label() + " is done" + again);
  }

  CommandAnswer remove(NextState state, long number, CommandRequest request) {
    Task task = state.servicing.task(number).orElse(null);
    if (task == null) {
      return unknown(number);
    }
    String text = "task " + task.label() + " removed";
    TaskStatus was = status(state, task);
    if (was.isDue()) {
      String undone = text + " without being done; it was " + was.words();
      ServiceCommands.enter(state, request, subject(task), Event.Kind.SERVICE, undone);
    }
    state.servicing = state.servicing.without(task);
    return done(subject(task), text);
  }

  private static Optional<String> mistake(Command.AddTask add) {
    Interval interval = add.interval();
    if (interval.isNone() && add.dueDay().isEmpty()) {
      return Optional.of("a task needs run hours, starts, days or a date, to fall due by");
    }
    if (interval.needsAPump() && add.pump() == null) {
      return Optional.of("a task that is due by run hours or starts needs a pump");
    }
    if (add.repeats() && interval.isNone()) {
      return Optional.of("a task that recurs needs run hours, starts or days, to recur by");
    }
    if (!add.repeats() && interval.days() > 0 && add.dueDay().isPresent()) {
      return Optional.of("a task that is done once takes days or a date, and not both");
    }
    return Optional.empty();
  }

  private Task.Baseline baseline(NextState state, @Nullable String pump) {
    TaskStatus.Usage usage = pump == null ? null : tracker.usage(state.lineup, pump, state.nowMs);
    return new Task.Baseline(
        state.wallClock.day(),
        state.nowMs,
        usage == null ? 0 : usage.runMs(),
        usage == null ? 0 : usage.starts());
  }

  private TaskStatus status(NextState state, Task task) {
    return tracker.tasks(state).stream()
        .filter(each -> each.task().number() == task.number())
        .findAny()
        .orElseThrow();
  }

  private static CommandAnswer unsetClock(NextState state) {
    return refused(
        STATION,
        "the station's clock shows %s, so no due date can be worked out; set the clock first"
            .formatted(TaskStatus.date(state.wallClock.day())));
  }

  private static CommandAnswer unknown(long number) {
    return invalid("there is no task " + number + "; it may have been done or removed");
  }

  private static String subject(Task task) {
    return Objects.requireNonNullElse(task.pump(), STATION);
  }
}
