package dev.wetwell.deploy.services;

import dev.wetwell.controller.alarm.Alarm;
import dev.wetwell.controller.command.CommandResult;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.history.History;
import dev.wetwell.controller.history.Overflow;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.Words;
import dev.wetwell.historian.folder.DataFolder;
import dev.wetwell.historian.folder.StoreHealth;
import dev.wetwell.historian.incident.IncidentIndex;
import dev.wetwell.historian.incident.IncidentRecord;
import dev.wetwell.hmi.account.Role;
import dev.wetwell.hmi.audience.Audience;
import dev.wetwell.hmi.station.ServedStation;
import dev.wetwell.hmi.web.records.ConcurrencyLimit;
import dev.wetwell.hmi.web.records.QueryParameters;
import dev.wetwell.hmi.web.route.Exchange;
import dev.wetwell.hmi.web.route.Refusal;
import dev.wetwell.hmi.web.route.Route;
import dev.wetwell.hmi.web.server.LongDownload;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The incident records: their list, each as the page draws it, and each as a file. */
final class IncidentRoutes {
  private static final String PATH = "/api/v1/incidents";
  private static final Duration LONGEST_DOWNLOAD = Duration.ofMinutes(30);

  /** It has either a problem, or the rest. An overflow is by the history. */
  private record Row(
      String name,
      long bytes,
      @Nullable String alarm,
      @Nullable String message,
      @Nullable Instant alarmTime,
      @Nullable Instant from,
      @Nullable Instant to,
      boolean overflowed,
      @Nullable String problem) {}

  private final ServedStation station;
  private final IncidentIndex index;

  // Together they take at most four of the server's threads, and one processor.
  private final ConcurrencyLimit readings =
      new ConcurrencyLimit(1, 2, "Another incident record is being read; try again");
  private final ConcurrencyLimit downloads =
      new ConcurrencyLimit(1, 0, "Another record is being downloaded; try again");

  private IncidentRoutes(ServedStation station, DataFolder folder) {
    this.station = station;
    index = new IncidentIndex(folder.incidents());
  }

  static List<Route> of(ServedStation station, DataFolder folder) {
    IncidentRoutes routes = new IncidentRoutes(station, folder);
    return List.of(
        Route.get(PATH, routes::list),
        Route.get(PATH + "/{name}", routes::show),
        // It holds the station file, and people's names.
        new Route(HandlerType.GET, PATH + "/{name}/file", Role.ENGINEER, routes::download));
  }

  private void list(Context ctx) throws BadInput, Refusal, IOException {
    Exchange.json(ctx, Map.of("incidents", readings.take(() -> rows(Exchange.audience(ctx)))));
  }

  private List<Row> rows(Audience audience) throws Refusal {
    List<IncidentIndex.Listing> all;
    try {
      all = index.list();
    } catch (IOException e) {
      throw unreadable(e, audience);
    }
    List<Overflow> spills = spills();
    List<Alarm> alarms = station.view().snapshot().control().alarms();
    List<Row> rows = new ArrayList<>();
    for (IncidentIndex.Listing each : all) {
      IncidentRecord.Extent extent = each.extent();
      if (extent == null) {
        String problem = audience.cause(String.valueOf(each.problem()));
        rows.add(new Row(each.name(), each.bytes(), null, null, null, null, null, false, problem));
        continue;
      }
      Instant from = Instant.ofEpochMilli(extent.fromMs());
      Instant to = Instant.ofEpochMilli(extent.toMs());
      rows.add(
          new Row(
              each.name(),
              each.bytes(),
              each.alarm(),
              IncidentAnswer.message(alarms, String.valueOf(each.alarm())),
              Instant.ofEpochMilli(each.alarmEpochMs()),
              from,
              to,
              spills.stream()
                  .anyMatch(
                      spill ->
                          !spill.began().isAfter(to)
                              && !spill.began().plusMillis(spill.durationMs()).isBefore(from)),
              null));
    }
    return rows;
  }

  private List<Overflow> spills() {
    History history = station.history();
    try {
      return history == null ? List.of() : history.overflows(Instant.MIN, Instant.MAX);
    } catch (History.Unavailable e) {
      // Records matter most when the history has failed, and each tells of its own overflows.
      return List.of();
    }
  }

  private void show(Context ctx) throws BadInput, Refusal, IOException {
    Instant detailFrom =
        new QueryParameters(
                ctx.queryParamMap(), station.view().snapshot().settings().zone(), "from")
            .from()
            .orElse(Instant.EPOCH);
    Audience audience = Exchange.audience(ctx);
    Exchange.json(
        ctx,
        readings.take(
            () -> IncidentAnswer.of(open(ctx), detailFrom, audience, station.view().snapshot())));
  }

  private IncidentRecord open(Context ctx) throws Refusal {
    byte[] bytes = bytes(ctx);
    try {
      return IncidentRecord.open(ctx.pathParam("name"), bytes);
    } catch (IOException e) {
      throw new Refusal(409, String.valueOf(e.getMessage()));
    }
  }

  private void download(Context ctx) throws BadInput, Refusal, IOException {
    downloads.take(
        () -> {
          byte[] bytes = bytes(ctx);
          String name = ctx.pathParam("name").replaceAll("[^\\w.-]", "_");
          CommandResult result =
              station
                  .gate()
                  .carryOutJob(
                      Exchange.caller(ctx),
                      Role.ENGINEER,
                      "an incident record",
                      Event.Kind.COMMAND,
                      () ->
                          new CommandResult(
                              CommandResult.Outcome.DONE,
                              "began to download incident record " + name));
          if (!result.carriedOut()) {
            throw new Refusal(409, result.text());
          }
          LongDownload out =
              LongDownload.begin(ctx, "application/octet-stream", name, LONGEST_DOWNLOAD);
          out.write(bytes);
          out.flush();
          return ctx;
        });
  }

  private byte[] bytes(Context ctx) throws Refusal {
    String name = ctx.pathParam("name");
    try {
      return index
          .bytes(name)
          .orElseThrow(
              () ->
                  new Refusal(
                      404,
                      "There is no incident record "
                          + Words.quoted(name)
                          + ". The oldest make room for new ones"));
    } catch (IOException e) {
      throw unreadable(e, Exchange.audience(ctx));
    }
  }

  private static Refusal unreadable(IOException failure, Audience audience) {
    return new Refusal(
        503, "The incident records cannot be read. " + audience.cause(StoreHealth.cause(failure)));
  }
}
