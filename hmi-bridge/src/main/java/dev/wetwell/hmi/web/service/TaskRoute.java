package dev.wetwell.hmi.web.service;

import dev.wetwell.controller.calendar.WallClock;
import dev.wetwell.controller.point.Snapshot;
import dev.wetwell.controller.point.StationView;
import dev.wetwell.controller.service.Task;
import dev.wetwell.controller.service.TaskStatus;
import dev.wetwell.foundation.json.Json;
import dev.wetwell.hmi.audience.Audience;
import dev.wetwell.hmi.web.route.Exchange;
import dev.wetwell.hmi.web.route.Route;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The tasks, with those that are due first and then those that are nearest to it. */
public final class TaskRoute {
  record Tasks(String today, boolean withheld, List<Row> tasks) {}

  record Row(
      long task,
      String title,
      @Nullable String pump,
      boolean repeat,
      long runHours,
      long starts,
      long days,
      @Nullable String date,
      boolean due,
      double share,
      String status,
      String caution,
      @Nullable String doneBy,
      @Nullable String doneOn) {}

  private TaskRoute() {}

  public static Route of(StationView view) {
    return Route.get(
        "/api/v1/tasks",
        ctx -> {
          Audience audience = Exchange.audience(ctx);
          Exchange.json(ctx, tasks(audience.view(view.snapshot()), audience.sees(false, true)));
        });
  }

  private static Tasks tasks(Snapshot now, boolean withheld) {
    LocalDate today = LocalDate.ofInstant(now.time(), now.settings().zone());
    return new Tasks(
        today.toString(),
        withheld,
        now.control().retained(now.state()).tasks(today).stream()
            .sorted(
                Comparator.comparing(TaskStatus::isDue).thenComparing(TaskStatus::share).reversed())
            .map(TaskRoute::row)
            .toList());
  }

  private static Row row(TaskStatus status) {
    Task task = status.task();
    return new Row(
        task.number(),
        task.title(),
        task.pump(),
        task.repeats(),
        task.interval().runHours(),
        task.interval().starts(),
        task.interval().days(),
        task.isDated() ? TaskStatus.date(task.dueDay()) : null,
        status.isDue(),
        Json.rounded(status.share()),
        status.words(),
        status.caution(),
        task.doneBy(),
        task.doneBy() == null || !WallClock.isPlausible(task.doneDay())
            ? null
            : TaskStatus.date(task.doneDay()));
  }
}
