package dev.wetwell.hmi.sparkplug;

import dev.wetwell.controller.history.History;
import dev.wetwell.controller.point.Point;
import dev.wetwell.controller.point.Snapshot;
import dev.wetwell.hmi.broker.BrokerLink.Message;
import dev.wetwell.hmi.broker.BrokerLink.Will;
import dev.wetwell.hmi.broker.ChangeFilter;
import dev.wetwell.hmi.sample.Sample;
import java.io.IOException;
import java.net.ConnectException;
import java.net.NoRouteToHostException;
import java.net.SocketTimeoutException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload.Metric;
import org.jspecify.annotations.Nullable;

/** The rules of one connection, from CONNECT to NDEATH. It has no thread and no clock. */
final class EdgeSession {
  static final long REBIRTH_MS = 5000;
  static final int REBIRTHS_AT_ONCE = 3;
  static final int MAX_IN_FLIGHT = 8;
  private static final int MAX_HEARD_PER_STEP = 16;
  private static final int AT_MOST_ONCE = 0;
  private static final int AT_LEAST_ONCE = 1;

  enum Phase {
    CONNECTING,
    SUBSCRIBING,
    AWAITING_HOST,
    BORN,
    /** The primary host went offline: the caller is to leave, and to connect again. */
    HOST_LEFT
  }

  private final EdgeNode node;
  private final SessionLink link;
  private final int bdSeq;
  private final @Nullable PrimaryHost host;
  private final Set<Point> backfilled = new LinkedHashSet<>();
  private final Delivery delivery;
  private Phase phase = Phase.CONNECTING;
  private ChangeFilter changes;
  private @Nullable Backfill backfill;
  private int seq;
  private boolean rebirthWanted;
  private long rebirthAllowedMs = Long.MIN_VALUE;

  EdgeSession(EdgeNode node, SessionLink link, long nowMs) {
    this.node = node;
    this.link = link;
    bdSeq = node.state().bdSeq();
    String hostId = node.primaryHost();
    host = hostId == null ? null : new PrimaryHost(hostId);
    changes = new ChangeFilter(node.deadbands());
    delivery = new Delivery(node.state(), node.detectionTime(), nowMs);
  }

  void connect() throws IOException, InterruptedException {
    try {
      link.connect(new Will(node.topics().death(), death(), false));
    } catch (IOException e) {
      if (!neverReached(e)) {
        node.state().spendBdSeq();
      }
      throw e;
    }
    node.state().spendBdSeq();
  }

  /** Does what is due. Throws when the connection has failed. */
  Phase step(long nowMs) throws IOException, InterruptedException {
    int inFlight = link.inFlight();
    if (phase == Phase.CONNECTING && inFlight == 0) {
      subscribe();
    } else if (phase == Phase.SUBSCRIBING && inFlight == 0) {
      phase = Phase.AWAITING_HOST;
    }
    if (phase == Phase.AWAITING_HOST || phase == Phase.BORN) {
      listen();
    }
    if (phase == Phase.AWAITING_HOST && (host == null || host.isOnline())) {
      beginBackfill(birth(nowMs));
      phase = Phase.BORN;
    } else if (phase == Phase.BORN && inFlight < MAX_IN_FLIGHT) {
      report(nowMs);
    }
    return phase;
  }

  /** Whether the birth and the backfill are done. */
  boolean isSteady() {
    return phase == Phase.BORN && backfill == null;
  }

  /** Before a deliberate disconnect, at which the broker discards the will. */
  void publishDeath() throws IOException, InterruptedException {
    link.publish(node.topics().death(), death(), AT_LEAST_ONCE);
  }

  private void subscribe() throws IOException {
    node.state().save();
    link.subscribe(node.topics().command());
    if (host != null) {
      link.subscribe(host.topic());
    }
    phase = Phase.SUBSCRIBING;
  }

  private void listen() {
    for (int heard = 0; heard < MAX_HEARD_PER_STEP; heard++) {
      Message message = link.poll();
      if (message == null) {
        return;
      }
      if (host != null && message.topic().equals(host.topic())) {
        host.hear(message.payload());
        if (phase == Phase.BORN && !host.isOnline()) {
          phase = Phase.HOST_LEFT;
          return;
        }
      } else if (message.topic().equals(node.topics().command())) {
        Instant now = node.station().snapshot().time();
        rebirthWanted |= node.commands().hear(message.payload(), message.retained(), now);
      }
    }
  }

  /** No data goes between a request for a rebirth and its answer. */
  private void report(long nowMs) throws IOException, InterruptedException {
    if (rebirthWanted) {
      if (nowMs >= rebirthAllowedMs) {
        long earliest = nowMs - (REBIRTHS_AT_ONCE - 1) * REBIRTH_MS;
        rebirthAllowedMs = Math.max(rebirthAllowedMs, earliest) + REBIRTH_MS;
        birth(nowMs);
      }
      return;
    }
    Snapshot snapshot = node.station().snapshot();
    List<Sample> due =
        changes.due(node.sampler().of(node.station().points(), snapshot, nowMs), nowMs);
    sendCurrent(due, snapshot, nowMs);
    // Only into an idle connection, so that a change waits behind one message at most.
    if (backfill != null && due.isEmpty() && link.inFlight() == 0) {
      sendPast(backfill, snapshot, nowMs);
    }
    delivery.sent(backfill == null ? snapshot.time() : backfill.reached(), nowMs);
  }

  /** Returns the time of the scan that it published. */
  private Instant birth(long nowMs) throws IOException, InterruptedException {
    Snapshot snapshot = node.station().snapshot();
    long time = snapshot.time().toEpochMilli();
    List<Metric> metrics = new ArrayList<>();
    metrics.add(SparkplugMetrics.bdSeq(bdSeq).setTimestamp(time).build());
    metrics.add(SparkplugMetrics.rebirth().setTimestamp(time).build());
    changes = new ChangeFilter(node.deadbands());
    for (Sample sample : node.sampler().of(node.station().points(), snapshot, nowMs)) {
      metrics.add(
          SparkplugMetrics.described(sample, node.commands().isWritable(sample.point().id())));
      changes.sent(sample, nowMs);
    }
    rebirthWanted = false;
    seq = 0;
    send(node.topics().birth(), metrics, snapshot);
    return snapshot.time();
  }

  private void beginBackfill(Instant born) {
    History history = node.history();
    NodeState state = node.state();
    if (state.delivered().isAfter(born)) {
      // The clock has been set back.
      state.delivered(born.minus(node.detectionTime()));
    }
    if (history != null && state.noteBirth(born)) {
      backfill =
          new Backfill(history, node.station().points(), node.reader(), state.delivered(), born);
    }
  }

  /** It ends with the present, for a subscriber that takes the last value it heard as current. */
  private void sendPast(Backfill past, Snapshot snapshot, long nowMs)
      throws IOException, InterruptedException {
    List<Sample> some = past.next(nowMs);
    if (!some.isEmpty()) {
      send(
          node.topics().data(), some.stream().map(SparkplugMetrics::historical).toList(), snapshot);
      some.forEach(sample -> backfilled.add(sample.point()));
    }
    if (past.isDone()) {
      backfill = null;
      sendCurrent(node.sampler().of(backfilled, snapshot, nowMs), snapshot, nowMs);
    }
  }

  private void sendCurrent(List<Sample> samples, Snapshot snapshot, long nowMs)
      throws IOException, InterruptedException {
    if (!samples.isEmpty()) {
      send(
          node.topics().data(), samples.stream().map(SparkplugMetrics::current).toList(), snapshot);
      samples.forEach(sample -> changes.sent(sample, nowMs));
    }
  }

  private void send(String topic, List<Metric> metrics, Snapshot snapshot)
      throws IOException, InterruptedException {
    Payload.Builder payload =
        Payload.newBuilder().setTimestamp(snapshot.time().toEpochMilli()).setSeq(seq);
    link.publish(topic, payload.addAllMetrics(metrics).build().toByteArray(), AT_MOST_ONCE);
    seq = (seq + 1) % 256;
  }

  /** Whether a try ended before there was a socket to send a CONNECT on. */
  private static boolean neverReached(@Nullable Throwable failure) {
    return failure != null
        && (failure instanceof ConnectException
            || failure instanceof NoRouteToHostException
            || failure instanceof SocketTimeoutException
            || neverReached(failure.getCause()));
  }

  private byte[] death() {
    return Payload.newBuilder().addMetrics(SparkplugMetrics.bdSeq(bdSeq)).build().toByteArray();
  }
}
