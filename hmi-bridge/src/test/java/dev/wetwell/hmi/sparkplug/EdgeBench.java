package dev.wetwell.hmi.sparkplug;

import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.wetwell.config.telemetry.Deadbands;
import dev.wetwell.controller.command.CommandResult.Outcome;
import dev.wetwell.controller.point.Point;
import dev.wetwell.controller.point.Snapshot;
import dev.wetwell.controller.point.StationView;
import dev.wetwell.hmi.PointBench;
import dev.wetwell.hmi.broker.BrokerLink.Message;
import dev.wetwell.hmi.broker.BrokerLink.Will;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload.Metric;

/** An edge node on a virtual clock, with a link, a gate and a history that a test works. */
final class EdgeBench implements SessionLink, StationView, NodeCommands.Gate {
  static final String NODE = "spBv1.0/Utility/%s/lift";
  static final String SETPOINT = "stages/1/start";
  static final Duration DOUBT = Duration.ofMinutes(2);

  record Sent(String topic, Payload payload, int qos) {
    String type() {
      return topic.split("/", -1)[2];
    }

    Metric metric(String name) {
      return payload.getMetricsList().stream()
          .filter(metric -> metric.getName().equals(name))
          .findFirst()
          .orElseThrow();
    }

    long bdSeq() {
      return metric("bdSeq").getLongValue();
    }
  }

  final PointBench bench = new PointBench("lift");
  final FakeHistory trends = new FakeHistory();
  final List<Sent> sent = new ArrayList<>();
  final List<String> subscribed = new ArrayList<>();
  final List<String> written = new ArrayList<>();
  final List<String> refused = new ArrayList<>();
  private final Deque<Message> inbox = new ArrayDeque<>();
  String host;
  Path file;
  boolean writesOn;
  Executor reader = Runnable::run;
  IOException failure;
  int inFlight;
  long nowMs;
  long clockErrorMs;
  Instant stoppedAt;
  Sent will;
  EdgeNode node;
  EdgeSession session;
  EdgeSession.Phase phase;

  /** As after a restart: only the file and the history are left. */
  EdgeBench boot() {
    node =
        new EdgeNode(
            new NodeTopics("Utility", "lift"),
            host,
            this,
            new PointSampler(),
            trends,
            task -> reader.execute(task),
            new Deadbands(0.01, Map.of(), 500),
            new NodeCommands(this, writesOn),
            new NodeState(file, now()),
            DOUBT);
    return this;
  }

  EdgeBench connect() throws Exception {
    sent.clear();
    subscribed.clear();
    session = new EdgeSession(node, this, nowMs);
    session.connect();
    pass(200);
    return this;
  }

  void pass(long ms) throws Exception {
    for (long end = nowMs + ms; nowMs < end; ) {
      nowMs += ms > 10_000 ? 1000 : 50;
      phase = session.step(nowMs);
    }
  }

  Instant now() {
    return PointBench.TIME.plusMillis(nowMs + clockErrorMs);
  }

  void hear(String topic, byte[] payload, boolean retained) throws Exception {
    inbox.add(new Message(topic, payload, retained));
    pass(50);
  }

  void command(Payload.Builder payload) throws Exception {
    hear(NODE.formatted("NCMD"), payload.build().toByteArray(), false);
  }

  List<String> types() {
    return sent.stream().map(Sent::type).toList();
  }

  Sent last() {
    return sent.get(sent.size() - 1);
  }

  @Override
  public void connect(Will given) throws IOException {
    if (failure != null) {
      throw failure;
    }
    assertFalse(given.retained());
    will = new Sent(given.topic(), Payload.parseFrom(given.payload()), 1);
  }

  @Override
  public void subscribe(String topic) {
    subscribed.add(topic);
  }

  @Override
  public void publish(String topic, byte[] payload, int qos) throws IOException {
    sent.add(new Sent(topic, Payload.parseFrom(payload), qos));
  }

  @Override
  public int inFlight() {
    return inFlight;
  }

  @Override
  public Message poll() {
    return inbox.poll();
  }

  @Override
  public String stationId() {
    return bench.stationId();
  }

  @Override
  public List<Point> points() {
    return bench.points();
  }

  @Override
  public Snapshot snapshot() {
    return new Snapshot(null, null, stoppedAt == null ? now() : stoppedAt, 0);
  }

  @Override
  public boolean mayWrite(String point) {
    return point.equals(SETPOINT);
  }

  @Override
  public void write(String point, Object value) {
    written.add(point + " " + value);
  }

  @Override
  public void refuse(String what, Outcome outcome, String why) {
    refused.add(why);
  }
}
