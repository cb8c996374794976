package dev.wetwell.hmi.web.records;

import dev.wetwell.controller.history.History;
import dev.wetwell.controller.point.Snapshot;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.hmi.report.OperatingReport;
import dev.wetwell.hmi.report.ReportPeriod;
import dev.wetwell.hmi.report.ReportedStation;
import dev.wetwell.hmi.station.ServedStation;
import dev.wetwell.hmi.web.route.Exchange;
import dev.wetwell.hmi.web.route.Refusal;
import dev.wetwell.hmi.web.route.Route;
import io.javalin.http.Context;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;

/** The operating report, one at a time. */
public final class ReportRoute {
  private final ServedStation served;
  private final ConcurrencyLimit reports =
      new ConcurrencyLimit(1, 1, "Another report is being made; try again");

  private ReportRoute(ServedStation served) {
    this.served = served;
  }

  public static Route of(ServedStation served) {
    return Route.get("/api/v1/report", new ReportRoute(served)::answer);
  }

  private void answer(Context ctx) throws BadInput, Refusal, IOException {
    Snapshot scan = served.view().snapshot();
    ZoneId zone = scan.settings().zone();
    QueryParameters asked = new QueryParameters(ctx.queryParamMap(), zone, "from", "to");
    Instant from = asked.from().orElse(null);
    Instant to = asked.to().orElse(null);
    if (from != null && to != null && !from.isBefore(to)) {
      throw new BadInput("The period must begin before it ends");
    }
    History history = served.history();
    if (history == null) {
      throw new Refusal(
          409, "The station keeps no records, since it runs without a data folder or as a shadow");
    }
    OperatingReport report =
        reports.take(
            () ->
                OperatingReport.of(
                    ReportedStation.running(served.file(), scan, history),
                    ReportPeriod.choose(from, to, history, zone, scan.time()),
                    Exchange.audience(ctx)));
    Exchange.printedPage(ctx, report.fileName(), report.html());
  }
}
