package dev.wetwell.office;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.hmi.account.Accounts;
import dev.wetwell.hmi.web.route.Route;
import dev.wetwell.hmi.web.server.EventStreams;
import dev.wetwell.hmi.web.server.WebServer;
import dev.wetwell.office.fleet.Fleet;
import dev.wetwell.office.fleet.KnownStation;
import dev.wetwell.office.fleet.KnownStationsFile;
import dev.wetwell.office.settings.OfficeSettings;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A running office: its fleet, its broker, its notifications and its page. */
public final class OfficeService implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(OfficeService.class);
  private static final Duration ROUND = Duration.ofMillis(250);
  private static final int ROUNDS_TO_A_BEAT = 4;

  /** A longer gap is a machine that was suspended, and heard nothing meanwhile. */
  private static final long LONGEST_ROUND_MS = 2000;

  private final String name;
  private final OfficeAlarms callouts;
  private final Fleet fleet;
  private final BrokerMonitor broker;
  private final BrokerSubscriber follower;
  private final KnownStationsWriter keeper;
  private final EventStreams streams = new EventStreams();
  private final WebServer server;
  private long roundAtMs = nowMs();
  private long rounds;

  private OfficeService(OfficeSettings settings, Path dataDir) throws IOException, BadInput {
    name = settings.name();
    KnownStationsFile file = new KnownStationsFile(dataDir);
    List<KnownStation> known = file.read();
    callouts = new OfficeAlarms(settings.notifications(), dataDir);
    fleet = new Fleet(settings.stations(), known, settings.graceMs(), callouts);
    broker = new BrokerMonitor(settings.graceMs(), callouts);
    follower = new BrokerSubscriber(settings.broker(), fleet);
    keeper = new KnownStationsWriter(fleet, file);
    try {
      server =
          WebServer.start(
              settings.web(),
              Accounts.of(dataDir, note -> LOG.info("{}", note.text())),
              dataDir,
              new OfficeRoutes(fleet, broker, follower.orders(), streams, this::health).all());
    } catch (IOException e) {
      callouts.close();
      throw e;
    }
  }

  /** It does not wait for the broker. A failure's message is a sentence for the user. */
  public static OfficeService start(OfficeSettings settings, Path dataDir)
      throws IOException, BadInput {
    OfficeService office = new OfficeService(settings, dataDir);
    office.callouts.resume(office.fleet.silences(), office.broker);
    office.follower.start();
    office.keeper.start();
    office.server.every(ROUND, office::round);
    return office;
  }

  public URI address() {
    return server.address();
  }

  public List<Route> routes() {
    return server.routes();
  }

  @Override
  public void close() {
    server.close();
    follower.close();
    keeper.close();
    callouts.close();
  }

  private void round() {
    long nowMs = nowMs();
    long passedMs = Math.min(nowMs - roundAtMs, LONGEST_ROUND_MS);
    roundAtMs = nowMs;
    String outage = follower.outage();
    broker.passed(passedMs, outage);
    if (outage == null) {
      fleet.listened(passedMs, now());
    }
    JsonObject changes = fleet.takeChanges();
    String beat = EventStreams.event("beat", health());
    streams.send(
        () -> EventStreams.event("stations", fleet.all()) + beat,
        (changes.isEmpty() ? "" : EventStreams.event("stations", changes))
            + (rounds++ % ROUNDS_TO_A_BEAT == 0 ? beat : ""));
  }

  private JsonObject health() {
    JsonArray problems = new JsonArray();
    callouts.problems().forEach(problems::add);
    keeper.problem().ifPresent(problems::add);
    JsonObject json = new JsonObject();
    json.addProperty("time", now().toString());
    json.addProperty("name", name);
    json.add("broker", broker.json());
    json.add("problems", problems);
    json.addProperty("ignored", follower.ignored());
    return json;
  }

  private static Instant now() {
    return Instant.now().truncatedTo(ChronoUnit.MILLIS);
  }

  private static long nowMs() {
    return System.nanoTime() / 1_000_000;
  }
}
