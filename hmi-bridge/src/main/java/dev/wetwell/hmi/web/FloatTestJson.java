package dev.wetwell.hmi.web;

import dev.wetwell.controller.floattest.FloatProof;
import dev.wetwell.controller.floattest.FloatResult;
import dev.wetwell.controller.floattest.FloatTestGuide;
import dev.wetwell.controller.floattest.FloatTestRun;
import dev.wetwell.controller.floattest.FloatTestSettings;
import dev.wetwell.controller.floattest.FloatTesting;
import dev.wetwell.controller.point.Snapshot;
import dev.wetwell.controller.unit.Measure;
import dev.wetwell.foundation.json.Json;
import dev.wetwell.hmi.station.ServedStation;
import dev.wetwell.hmi.web.route.Exchange;
import dev.wetwell.hmi.web.route.Route;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The float test under way, each float's last result, and the schedule. It names nobody. */
final class FloatTestJson {
  private final Snapshot scan;

  private record Answer(
      FloatTestRun.Phase phase,
      boolean givenUp,
      String doing,
      String next,
      @Nullable String refusal,
      double tolerance,
      double floor,
      double ceiling,
      long limitS,
      @Nullable Instant scheduled,
      boolean overdue,
      @Nullable Outcome last,
      List<Row> floats) {}

  private record Outcome(Instant time, String text) {}

  private record Row(
      String id, double at, boolean inReach, @Nullable Seen seen, @Nullable Seen last) {}

  private record Seen(
      Instant time,
      double at,
      double rising,
      double falling,
      double error,
      FloatProof.Finding finding) {}

  private FloatTestJson(Snapshot scan) {
    this.scan = scan;
  }

  static Route route(ServedStation served) {
    return Route.get(
        "/api/v1/float-test",
        ctx -> Exchange.json(ctx, new FloatTestJson(served.view().snapshot()).answer()));
  }

  private Answer answer() {
    FloatTestSettings settings = scan.settings().routines().floatTest();
    FloatTesting testing = scan.state().routines().floatTest();
    FloatTestGuide guide = scan.control().floatTest(scan.state());
    Long scheduledAtMs = guide.scheduledAtWallMs();
    return new Answer(
        testing.phase(),
        testing.run().isGivenUp(),
        guide.doing(),
        guide.next(),
        guide.refusal(),
        level(settings.toleranceM()),
        level(settings.floorM()),
        level(settings.ceilingM()),
        settings.limitMs() / 1000,
        scheduledAtMs == null ? null : Instant.ofEpochMilli(scheduledAtMs),
        testing.isOverdue(settings, scan.state().nowMs()),
        testing.outcome().isEmpty()
            ? null
            : new Outcome(Instant.ofEpochMilli(testing.endedAtWallMs()), testing.outcome()),
        guide.floats().stream().map(this::row).toList());
  }

  private Row row(FloatTestGuide.Row its) {
    FloatProof seen = its.seen();
    FloatResult last = its.last();
    return new Row(
        its.id(),
        level(its.statedM()),
        its.inReach(),
        seen == null ? null : seen(seen, scan.time()),
        last == null ? null : seen(last.proof(), Instant.ofEpochMilli(last.atWallMs())));
  }

  private Seen seen(FloatProof proof, Instant time) {
    return new Seen(
        time,
        level(proof.statedM()),
        level(proof.risingM()),
        level(proof.fallingM()),
        level(proof.errorM()),
        proof.finding());
  }

  private double level(double metres) {
    return Json.rounded(scan.settings().units().fromSi(Measure.LEVEL, metres));
  }
}
