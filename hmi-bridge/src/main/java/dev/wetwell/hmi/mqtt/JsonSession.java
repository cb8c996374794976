package dev.wetwell.hmi.mqtt;

import dev.wetwell.config.telemetry.Deadbands;
import dev.wetwell.controller.point.Snapshot;
import dev.wetwell.controller.point.StationView;
import dev.wetwell.hmi.sample.PointJson;
import dev.wetwell.hmi.sample.Sample;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** What one connection says in the JSON format: every point, "online", changes, "offline". */
final class JsonSession {
  private static final long LOOK_MS = 50;

  private final BrokerLink link;
  private final StationView station;
  private final Changes changes;

  JsonSession(BrokerLink link, StationView station, Deadbands deadbands) {
    this.link = link;
    this.station = station;
    changes = new Changes(deadbands);
  }

  /** Returns once the service is closing; throws when the link fails. */
  void run() throws IOException, InterruptedException {
    if (!link.connect(
        new BrokerLink.Will(topic("status"), "offline".getBytes(StandardCharsets.UTF_8), true))) {
      return;
    }
    if (announce()) {
      link.working("Connected, and publishing JSON");
      while (link.pause(LOOK_MS)) {
        publishChanges();
      }
    }
    leave();
  }

  /** The points go first, so that "online" never vouches for those of an earlier connection. */
  private boolean announce() throws IOException, InterruptedException {
    while (!changes.covers(station.points())) {
      publishChanges();
      if (!link.awaitReceipts()) {
        return false;
      }
    }
    link.retain(topic("status"), "online");
    return link.awaitReceipts();
  }

  private void publishChanges() throws IOException, InterruptedException {
    int room = Math.max(0, BrokerLink.MOST_IN_FLIGHT - link.inFlight());
    Snapshot snapshot = station.snapshot();
    List<Sample> samples =
        station.points().stream().map(point -> Sample.of(point, snapshot)).toList();
    long nowMs = nowMs();
    for (Sample sample : changes.due(samples, nowMs).stream().limit(room).toList()) {
      link.retain(topic(sample.point().id()), PointJson.of(sample).toString());
      changes.sent(sample, nowMs);
    }
  }

  /** Without a receipt for "offline" we leave with no goodbye, and the will says it for us. */
  private void leave() throws IOException, InterruptedException {
    publishChanges();
    link.retain(topic("status"), "offline");
    link.leave();
  }

  private String topic(String path) {
    return "wetwell/" + station.stationId() + "/" + path;
  }

  private static long nowMs() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
  }
}
